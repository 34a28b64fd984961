import { parseExactJson } from '../wire/exact-json.ts';
import { isRecord } from '../wire/field.ts';
import { checkLength, counted } from './limits.ts';

/**
 * A value in a Mustache or Velocity template. Java's integers are bigints, and its doubles are numbers. A template sees
 * nothing but these values and the methods in our tables, so it cannot reach JavaScript's objects or run code.
 */
export type Value = null | boolean | string | bigint | number | Value[] | ValueMap | Bean;
export type ValueMap = Map<string, Value>;

/** Java's methods, by name. */
export type Methods<Self> = Readonly<Record<string, (self: Self, ...args: Value[]) => Value>>;

/** An object that is not a string, a number or a collection: the request, a tool, a map's entry. */
export abstract class Bean {
  /** Calls a method. Returns `undefined` if the object has none of that name. */
  abstract call(name: string, args: readonly Value[]): Value | undefined;
  /** Looks up a property that has no getter. */
  abstract get(name: string): Value;
  abstract toString(): string;
  /** The items that `#foreach` visits. */
  items(): Value[] {
    return [];
  }
}

/** An object with fixed properties, which also have getters such as `getPath()`. */
export class Properties extends Bean {
  readonly #values: ValueMap;
  readonly #text: (() => string) | undefined;

  constructor(values: Record<string, Value>, text?: () => string) {
    super();
    this.#values = new Map(Object.entries(values));
    this.#text = text;
  }

  call(name: string): Value | undefined {
    return this.#values.get(name.replace(/^(?:get|is)(.)/, (_all, first: string) => first.toLowerCase()));
  }

  get(): null {
    return null;
  }

  toString(): string {
    return this.#text?.() ?? toJson(this.#values);
  }
}

/** Headers, whose names are also found in another case: clients differ in it, and HTTP/2 has only lower case. */
export class HeaderMap extends Map<string, Value> {
  override get(name: string): Value | undefined {
    const lower = name.toLowerCase();
    return super.get(name) ?? [...this].find(([key]) => key.toLowerCase() === lower)?.[1];
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }
}

export function findMethod<Self>(methods: Methods<Self>, name: string): Methods<Self>[string] | undefined {
  return Object.hasOwn(methods, name) ? methods[name] : undefined;
}

export function isNumber(value: Value | undefined): value is bigint | number {
  return typeof value === 'bigint' || typeof value === 'number';
}

/** Converts parsed JSON. With `hasIntegers`, a number without a fraction is one of Java's integers. */
export function fromJson(json: unknown, hasIntegers = true): Value {
  if (Array.isArray(json)) return json.map((item) => fromJson(item, hasIntegers));
  if (isRecord(json)) return new Map(Object.entries(json).map(([key, item]) => [key, fromJson(item, hasIntegers)]));
  return hasIntegers && Number.isSafeInteger(json) ? BigInt(json as number) : ((json ?? null) as Value);
}

export function parseValue(text: string): Value {
  return fromJson(parseExactJson(text, /^-?\d{1,400}$/), false);
}

export function joinTexts<Item>(items: Iterable<Item>, toItemText: (item: Item) => string, separator: string): string {
  const parts = [];
  let length = 0;
  for (const item of items) {
    const part = toItemText(item);
    checkLength((length += part.length + separator.length));
    parts.push(part);
  }
  return counted(parts.join(separator));
}

/** What Java's `String.valueOf` gives. */
export function toText(value: Value | undefined = null): string {
  if (typeof value === 'number') return doubleText(value);
  if (Array.isArray(value)) return `[${joinTexts(value, toText, ', ')}]`;
  if (value instanceof Map) return `{${joinTexts(value, ([key, item]) => `${key}=${toText(item)}`, ', ')}}`;
  return String(value);
}

export function toJson(value: Value): string {
  if (Array.isArray(value)) return `[${joinTexts(value, toJson, ',')}]`;
  if (value instanceof Map) return `{${joinTexts(value, ([key, item]) => `${toJson(key)}:${toJson(item)}`, ',')}}`;
  return typeof value === 'string' || value instanceof Bean ? JSON.stringify(String(value)) : toText(value);
}

function doubleText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return Number.isInteger(value) ? value.toFixed(1) : String(value);
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E');
}

/** Converts a value as Velocity does for arithmetic. Returns `null` if it is not a number. */
export function toNumber(value: Value | undefined): bigint | number | null {
  if (isNumber(value)) return value;
  const text = toText(value).trim();
  if (/^[+-]?\d{1,400}$/.test(text)) return BigInt(text);
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : null;
}

/** Converts the argument of a method to an `int`. */
export function toInt(value: Value | undefined): number {
  const number = toNumber(value);
  if (number === null) throw new Error(`${toText(value)} is not a number`);
  return Math.trunc(Number(number));
}

export function isEqual(one: Value | undefined = null, other: Value | undefined = null): boolean {
  if (one === null || other === null) return one === other;
  if (isNumber(one) || isNumber(other)) {
    const [left, right] = [toNumber(one), toNumber(other)];
    if (left !== null && right !== null) return left <= right && left >= right;
  }
  return toText(one) === toText(other);
}
