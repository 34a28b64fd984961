import { Markup } from './markup.ts';
import { WholeDouble } from './whole-double.ts';

/** What iterating over a map gives. */
export class MapEntry {
  readonly key: unknown;
  readonly value: unknown;

  constructor(key: unknown, value: unknown) {
    this.key = key;
    this.value = value ?? null;
  }
}

/** A map that looks its values up when asked, for implicit objects such as `param`. EL calls only these methods. */
export abstract class MapView {
  /** The value, or `null`. */
  abstract get(key: string): unknown;
  abstract keys(): Iterable<string>;
  /** Left out if the map is read-only. */
  set?(key: string, value: unknown): void;
  delete?(key: string): void;
}

export type PlainObject = Record<string, unknown>;

/** The values that behave as a `java.util.Map`. */
export type AnyMap = Map<unknown, unknown> | MapView | PlainObject;

export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Parsers of queries and database drivers make objects whose prototype is an empty object without a prototype.
  return prototype === null || prototype === Object.prototype || !('constructor' in (prototype as object));
}

export function isMap(value: unknown): value is AnyMap {
  return value instanceof Map || value instanceof MapView || isPlainObject(value);
}

export function entriesOf(map: AnyMap): MapEntry[] {
  if (map instanceof Map) return Array.from(map, ([key, value]) => new MapEntry(key, value));
  if (map instanceof MapView) return Array.from(map.keys(), (key) => new MapEntry(key, map.get(key)));
  return Object.entries(map)
    .filter(([, value]) => typeof value !== 'function')
    .map(([key, value]) => new MapEntry(key, value));
}

/**
 * The items of an array, a set or any other iterable object, or the entries of a map. An array is returned as it is.
 * Null for a value that is no collection, which includes strings.
 */
export function iterate(value: unknown): readonly unknown[] | null {
  if (Array.isArray(value)) return value as unknown[];
  if (typeof value !== 'object' || value === null) return null;
  if (value instanceof Map || value instanceof MapView) return entriesOf(value);
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>);
  return isPlainObject(value) ? entriesOf(value) : null;
}

/** The string or number in one of EL's boxes. Any other value is returned as it is. */
export function unbox(value: unknown): unknown {
  if (typeof value !== 'object') return value ?? null;
  if (value instanceof Markup) return value.text;
  return value instanceof WholeDouble ? value.value : value;
}
