import { findMethod, typeName } from './access.ts';
import { isDecimalObject, isNumeric, toBoolean, toNumeric } from './coerce.ts';
import { entriesOf, isMap, isPlainObject, MapEntry, MapView, unbox } from './collections.ts';
import { ELException } from './errors.ts';
import { toText } from './print.ts';

/** EL's `==`, which converts one operand to the type of the other. */
export function equals(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left === 'string' && typeof right === 'string') return false;
  const a = unbox(left);
  const b = unbox(right);
  if (a === null || b === null) return a === b;
  if (isNumeric(a) || isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  if (typeof a === 'string' || typeof b === 'string') return toComparedText(a) === toComparedText(b);
  return javaEquals(a, b);
}

/** An object with a method `name` stands for an enum constant, which Java compares to a string by that name. */
function toComparedText(value: unknown): string {
  const name = typeof value === 'object' && value !== null ? findMethod(value, 'name') : null;
  return toText(name ? name.call(value) : value);
}

/** Java's `equals`, which converts nothing. */
export function javaEquals(left: unknown, right: unknown): boolean {
  const a = unbox(left);
  const b = unbox(right);
  if (a === b) return true;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a !== 'object' || a === null || b === null) return false;
  const method = findMethod(a, 'equals');
  return method ? method.call(a, b) === true : haveSameContent(a, b);
}

function haveSameContent(a: object, b: unknown): boolean {
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (a instanceof Intl.Locale) return b instanceof Intl.Locale && a.toString() === b.toString();
  if (a instanceof MapEntry) return b instanceof MapEntry && javaEquals(a.key, b.key) && javaEquals(a.value, b.value);
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, at) => javaEquals(x, b[at]));
  if (a instanceof Set) return b instanceof Set && haveSameItems([...a], [...b]);
  return isMap(a) && isMap(b) && haveSameItems(entriesOf(a), entriesOf(b));
}

function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item) => indexOf(b, item) >= 0);
}

export function indexOf(items: readonly unknown[], wanted: unknown): number {
  return items.findIndex((item) => javaEquals(wanted, item));
}

/** The order of two values that are not null, as `<` and sorting see it: negative, zero or positive. */
export function compare(left: unknown, right: unknown): number {
  const a = unbox(left);
  const b = unbox(right);
  if (a === b) return 0;
  if (isNumeric(a) || isNumeric(b) || isDecimalObject(a)) return compareNumbers(a, b);
  if (typeof a === 'string' || typeof b === 'string') return sign(toText(a), toText(b));
  if ((typeof a === 'boolean' && typeof b === 'boolean') || (a instanceof Date && b instanceof Date)) {
    return sign(Number(a), Number(b));
  }
  const method = typeof a === 'object' && a !== null ? findMethod(a, 'compareTo') : null;
  if (method) return Number(method.call(a, b));
  throw new ELException(`Cannot compare a value of type ${typeName(a)} to one of type ${typeName(b)}`);
}

function compareNumbers(left: unknown, right: unknown): number {
  const a = toNumeric(left).valueOf();
  const b = toNumeric(right).valueOf();
  // As in `Double.compareTo`, NaN equals itself and is greater than all else.
  return sign(a, b) || Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function sign<T extends string | number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function less(left: unknown, right: unknown): boolean {
  return left !== null && right !== null && order(left, right) < 0;
}

export function greater(left: unknown, right: unknown): boolean {
  return less(right, left);
}

export function lessOrEqual(left: unknown, right: unknown): boolean {
  return left === right || (left !== null && right !== null && order(left, right) <= 0);
}

export function greaterOrEqual(left: unknown, right: unknown): boolean {
  return lessOrEqual(right, left);
}

function order(left: unknown, right: unknown): number {
  // Two different numbers are the common case.
  return (typeof left === 'number' && typeof right === 'number' && left - right) || compare(left, right);
}

/** EL's `empty`: `null`, the empty string, and a collection or map without items. */
export function isEmpty(value: unknown): boolean {
  const plain = unbox(value);
  if (typeof plain !== 'object' || plain === null) return plain === null || plain === '';
  if (Array.isArray(plain) || plain instanceof Uint8Array) return plain.length === 0;
  if (plain instanceof Map || plain instanceof Set) return plain.size === 0;
  if (plain instanceof MapView) return Array.from(plain.keys()).length === 0;
  if (!isPlainObject(plain)) return false;
  for (const key in plain) if (Object.hasOwn(plain, key)) return false;
  return true;
}
