import { findMethod, typeName } from './access.ts';
import { unbox } from './collections.ts';
import { ELException, quote } from './errors.ts';
import { Markup } from './markup.ts';
import { double, WholeDouble } from './whole-double.ts';

/** A long is a safe integer or a bigint. A double is any other number, or a `WholeDouble`. */
export type Numeric = number | bigint | WholeDouble;

/** A client's digits become a bigint only up to this length, since the time to convert them grows quickly. */
const MAX_DIGITS = 400;
const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|Infinity)$/;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof WholeDouble;
}

export function isLong(value: Numeric): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

/** An integer in the form that EL keeps it in: a number wherever that is exact. */
export function long(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** EL's coercion to a number, which keeps longs and doubles apart. `null` and the empty string are 0. */
export function toNumeric(value: unknown): Numeric {
  if (isNumeric(value)) return value;
  const plain = unbox(value);
  if (plain === null || plain === '') return 0;
  if (typeof plain === 'string') {
    if (INTEGER.test(plain) && plain.length <= MAX_DIGITS)
      return plain.length < 16 ? Number(plain) : long(BigInt(plain));
    if (DECIMAL.test(plain.trim())) return double(Number(plain));
  } else if (isDecimalObject(plain)) return double(plain.toNumber());
  throw cannotConvert(plain, 'a number');
}

/** Whether a value stands for a `BigDecimal`, as those of decimal.js and its kin do. */
export function isDecimalObject(value: unknown): value is { toNumber(): number } {
  return typeof value === 'object' && value !== null && findMethod(value, 'toNumber') !== null;
}

/** EL's coercion to a number. */
export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : Number(toNumeric(value));
}

/** EL's coercion to an `int` or a `long`, which drops a fraction. */
export function toInteger(value: unknown): number {
  return Math.trunc(toNumber(value)) || 0;
}

/** EL's coercion to a boolean: `null` is false, and a string is true if it is `true` in any case. */
export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const plain = unbox(value);
  if (plain === null) return false;
  if (typeof plain === 'string') return plain.toLowerCase() === 'true';
  throw cannotConvert(plain, 'a boolean. Compare it, or test it with "not empty"');
}

export function cannotConvert(value: unknown, target: string): ELException {
  const plain = unbox(value);
  const shown = typeof plain === 'string' ? quote(plain) : `a value of type ${typeName(plain)}`;
  return new ELException(`Cannot convert ${shown} to ${target}`);
}

/** A value as the application's code expects it. A collection that holds one of EL's boxes is copied without them. */
export function toJavaScript(value: unknown): unknown {
  if (Array.isArray(value)) return value.some(isBox) ? value.map(unbox) : value;
  if (value instanceof Map && Array.from(value.values()).some(isBox)) {
    return new Map(Array.from(value, ([key, item]) => [key, unbox(item)]));
  }
  return unbox(value);
}

function isBox(value: unknown): boolean {
  return value instanceof Markup || value instanceof WholeDouble;
}

/** Converts a key to an index below `length`. */
export function checkIndex(key: unknown, length: number): number {
  const index = toInteger(key);
  if (index >= 0 && index < length) return index;
  throw new ELException(`Index ${index} is out of bounds for length ${length}`);
}
