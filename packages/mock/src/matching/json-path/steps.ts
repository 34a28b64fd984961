import { isRecord } from '../../wire/field.ts';

/** One step of a path: from a value, and the document that holds it, to the values that the step selects. */
export type Step = (value: unknown, root: unknown) => unknown[];

const isNumber = (value: unknown): value is number => typeof value === 'number';
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const lengthOf = (value: unknown): unknown[] => (typeof value === 'object' && value ? [childrenOf(value).length] : []);

function aggregate(compute: (numbers: number[]) => number): Step {
  return (value) => {
    const numbers = Array.isArray(value) ? value.filter(isNumber) : [];
    return numbers.length === 0 ? [] : [compute(numbers)];
  };
}

/** Jayway's functions that take no arguments. */
export const FUNCTIONS = new Map<string, Step>([
  ['length', lengthOf],
  ['size', lengthOf],
  ['keys', (value) => (isRecord(value) ? [Object.keys(value)] : [])],
  ['min', aggregate((numbers) => numbers.reduce((one, other) => Math.min(one, other)))],
  ['max', aggregate((numbers) => numbers.reduce((one, other) => Math.max(one, other)))],
  ['sum', aggregate(sum)],
  ['avg', aggregate((numbers) => sum(numbers) / numbers.length)],
]);

export function childrenOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [];
}

/** A value and all that is nested in it. */
export function descendantsOf(value: unknown): unknown[] {
  const found = [value];
  for (const next of found) for (const child of childrenOf(next)) found.push(child);
  return found;
}

export function membersNamed(names: readonly string[]): Step {
  return (value) =>
    isRecord(value) ? names.filter((name) => Object.hasOwn(value, name)).map((name) => value[name]) : [];
}

export function itemsAt(indexes: readonly number[]): Step {
  return (value) =>
    Array.isArray(value) ? indexes.map((index): unknown => value.at(index)).filter((item) => item !== undefined) : [];
}

export function itemsBetween(start: number | undefined, end: number | undefined): Step {
  return (value) => (Array.isArray(value) ? (value as unknown[]).slice(start, end) : []);
}

/** A filter tests each item of an array. Unlike in RFC 9535, it tests an object itself, not the object's members. */
export function filteredBy(test: (value: unknown, root: unknown) => boolean): Step {
  return (value, root) =>
    (Array.isArray(value) ? (value as unknown[]) : isRecord(value) ? [value] : []).filter((item) => test(item, root));
}
