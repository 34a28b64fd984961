import { randomUUID } from 'node:crypto';
import { isRecord } from './field.ts';
import { replaceNumbers } from './json-document.ts';
import { parseJson } from './parse-limits.ts';

const LONG_INTEGER = /^-?\d{16,400}$/;

/** Parses JSON. The integers that `exact` matches become bigints: by default those that a number could round. */
export function parseExactJson(text: string, exact = LONG_INTEGER): unknown {
  const plain = parseJson(text);
  if (exact === LONG_INTEGER && !/\d{16}/.test(text)) return plain;
  const mark = randomUUID().slice(0, 8);
  const marked = replaceNumbers(text, (number) => (exact.test(number) ? `"${mark}${number}"` : number));
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

/** As `JSON.stringify`, for a value that may hold bigints. */
export function stringifyExact(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(stringifyExact).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([key, item]) => `${JSON.stringify(key)}:${stringifyExact(item)}`).join()}}`;
}
