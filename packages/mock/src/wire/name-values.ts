import { type Field, isRecord } from './field.ts';
import { checkParseSize } from './parse-limits.ts';

/** Names and values, in order and with repeats. */
export type Pairs = readonly (readonly [name: string, value: string])[];

/** Reads `{name: values}` or `[{name, values}]`. `keyMatchStyle` is an option, unless it has a list of values. */
export function readNameValues(field: Field): { name: Field; values: Field[] }[] {
  if (field.isBlank) return [];
  if (isRecord(field.value)) {
    return Object.keys(field.value)
      .filter((key) => key !== 'keyMatchStyle' || Array.isArray(field.get(key).value))
      .map((key) => ({ name: field.get(key).withValue(key), values: field.get(key).items() }));
  }
  if (!Array.isArray(field.value)) field.mustBe('an object, or an array of {name, values}');
  return field.items().map((item) => {
    item.only('name', 'values', 'value');
    return { name: item.get('name'), values: [...item.get('values').items(), ...item.get('value').items()] };
  });
}

export function readPairs(field: Field): Pairs {
  return readNameValues(field).flatMap(({ name, values }) =>
    values.map((value) => [name.text(), value.text()] as const),
  );
}

export function groupPairs(pairs: Pairs): Record<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [name, value] of pairs) {
    const values = groups.get(name);
    if (values) values.push(value);
    else groups.set(name, [value]);
  }
  return Object.fromEntries(groups);
}

/** Returns the values of a header, ignoring the case of header names. `name` must be in lower case. */
export function valuesOf(pairs: Pairs, name: string): string[] {
  return pairs.filter(([key]) => key.toLowerCase() === name).map(([, value]) => value);
}

export function parseForm(text: string): Pairs {
  // `URLSearchParams` would take 30 bytes of heap for each plus sign.
  const spaced = text.includes('+')
    ? Buffer.from(Buffer.from(text).map((byte) => (byte === 0x2b ? 0x20 : byte))).toString()
    : text;
  return [...new URLSearchParams(`?${checkParseSize(spaced, 'form')}`)];
}
