import { stringifyExact } from '../wire/exact-json.ts';

/** A media type without its parameters, in lower case. */
export function essenceOf(type: string): string {
  return type.replace(/;.*/s, '').trim().toLowerCase();
}

export const isJsonType = (type: string): boolean => /[/+]json$/.test(essenceOf(type));
export const isXmlType = (type: string): boolean => /[/+]xml$/.test(essenceOf(type));

/** Finds the most specific of `ranges`, such as `image/png`, `image/*` or the range of all types, that covers `type`. */
export function findRange<Item>(
  ranges: readonly (readonly [range: string, item: Item])[],
  type: string,
): Item | undefined {
  const essence = essenceOf(type);
  const names = [essence, essence.replace(/\/.*\+/, '/*+'), essence.replace(/\/.*/, '/*'), '*/*'];
  return names.flatMap((name) => ranges.filter(([range]) => essenceOf(range) === name))[0]?.[1];
}

/** Chooses the type that an `Accept` header likes best. Of equals the first wins, also when none is acceptable. */
export function negotiate(types: readonly string[], accept: string): number {
  const ranges = accept.split(',').map((range) => [range, Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1)] as const);
  const qualities = types.map((type) => findRange(ranges, type) || 0);
  return qualities.indexOf(Math.max(...qualities));
}

/** Writes a value as plain text: a string as it is, and anything else as JSON. */
export function toText(value: unknown): string {
  return typeof value === 'string' ? value : stringifyExact(value);
}
