import { isCredential } from '../wire/credentials.ts';
import { isRecord, show } from '../wire/field.ts';
import { replaceNumbers } from '../wire/json-document.ts';
import { parseLenientJson } from '../wire/lenient-json.ts';
import { checkParseSize } from '../wire/parse-limits.ts';
import { findUnpaired } from './find-unpaired.ts';
import { JavaRegex } from './regex/java-regex.ts';

const LONG_INTEGER = '\0integer ';

const isLongInteger = (value: unknown): boolean => typeof value === 'string' && value.startsWith(LONG_INTEGER);
const isString = (value: unknown): value is string => typeof value === 'string' && !isLongInteger(value);

const PLACEHOLDERS = new Map<string, (value: unknown) => boolean>([
  ['ignore', (value) => value !== undefined],
  ['ignore-element', () => true],
  ['any-string', isString],
  ['any-number', (value) => typeof value === 'number' || isLongInteger(value)],
  ['any-boolean', (value) => typeof value === 'boolean'],
]);

/** One of JsonUnit's placeholders, which stands in an expected document for the values that it accepts. */
class Placeholder {
  readonly accepts: (value: unknown) => boolean;
  readonly #text: string;

  constructor(text: string, name: string, rest: string) {
    const regex = name === 'regex' ? new JavaRegex(rest, { flags: '' }) : null;
    const accepts = regex ? (value: unknown): boolean => isString(value) && regex.test(value) : PLACEHOLDERS.get(name);
    if (!accepts || (!regex && rest !== '')) throw new Error(`the placeholder ${text} is not supported`);
    this.accepts = accepts;
    this.#text = text;
  }

  toJSON(): string {
    return this.#text;
  }
}

/** Parses JSON for comparison. Integers that are too long for a double become tagged strings, so they stay distinct. */
export function parseForComparison(text: string): unknown {
  const tagLongInteger = (number: string): string =>
    /^-?\d{16,}$/.test(number) ? JSON.stringify(LONG_INTEGER + number) : number;
  return parseLenientJson(checkParseSize(text, 'JSON'), (json) =>
    JSON.parse(/\d{16}/.test(json) ? replaceNumbers(json, tagLongInteger) : json),
  );
}

/** Compiles the placeholders in an expected document. Throws if one is not supported. */
export function withPlaceholders(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withPlaceholders);
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withPlaceholders(inner)]));
  const found = typeof value === 'string' ? /^[$#]\{json-unit\.([^}]*)\}(.*)$/s.exec(value) : null;
  return found ? new Placeholder(found[0], String(found[1]), String(found[2])) : value;
}

/** Returns the first difference, or `null`. Extra fields, extra items and item order count only if `isStrict`. */
export function jsonDifference(expected: unknown, actual: unknown, isStrict: boolean, at = '$'): string | null {
  if (expected instanceof Placeholder) {
    if (expected.accepts(actual)) return null;
  } else if (Array.isArray(expected) && Array.isArray(actual)) {
    return arrayDifference(expected, actual, isStrict, at);
  } else if (isRecord(expected) && isRecord(actual)) {
    const own = (object: Record<string, unknown>, key: string): unknown =>
      Object.hasOwn(object, key) ? object[key] : undefined;
    for (const key of Object.keys(isStrict ? { ...expected, ...actual } : expected)) {
      const difference = jsonDifference(own(expected, key), own(actual, key), isStrict, `${at}.${key}`);
      if (difference !== null) return isCredential(key) ? `${at}.${key} differs (not shown)` : difference;
    }
    return null;
  }
  return expected === actual ? null : `at ${at} expected ${showValue(expected)}, got ${showValue(actual)}`;
}

function showValue(value: unknown): string {
  return show(value).replace(/"\\u0000integer (-?\d+)"/g, '$1');
}

function arrayDifference(expected: unknown[], actual: unknown[], isStrict: boolean, at: string): string | null {
  if (isStrict) {
    if (expected.length !== actual.length) return `at ${at} expected ${expected.length} items, got ${actual.length}`;
    const differences = expected.map((item, index) => jsonDifference(item, actual[index], true, `${at}[${index}]`));
    return differences.find((difference) => difference !== null) ?? null;
  }
  const missing = findUnpaired(expected, actual, (one, other) => jsonDifference(one, other, false) === null);
  return missing < 0
    ? null
    : `at ${at} expected an item like ${showValue(expected[missing])}, got ${showValue(actual)}`;
}
