import type RandExp from 'randexp';
import { seededRandom } from '../fluent/seeded-random.ts';
import { JavaRegex } from '../matching/regex/java-regex.ts';
import { loadLibrary } from '../wire/library.ts';
import { largest, type Schema, smallest } from './schema.ts';

const MAX_LENGTH = 100_000;
const PATTERN_ATTEMPTS = 60;

const suffix = (variant: number): string => (variant === 0 ? '' : String(variant));
const day = (variant: number): string => new Date(Date.UTC(2018, 10, 13 + variant)).toISOString().slice(0, 10);
const url = (variant: number): string => `https://example.com/${suffix(variant)}`;

/** A value for each format. Those that MockServer has are its values. `variant` tells the items of a set apart. */
const FORMATS = new Map<string, (variant: number) => string>(
  Object.entries({
    email: (variant: number) => `some_email${suffix(variant)}@mockserver.com`,
    uuid: (variant: number) => `3fa85f64-5717-4562-b3fc-${(0x2c963f66afa6 + variant).toString(16)}`,
    date: day,
    'date-time': (variant: number) => `${day(variant)}T20:20:39+00:00`,
    time: (variant: number) => `20:20:${10 + ((29 + variant) % 50)}+00:00`,
    duration: (variant: number) => `P${variant + 1}D`,
    byte: (variant: number) => Buffer.from(`some_byte_value${suffix(variant)}`).toString('base64'),
    hostname: (variant: number) => `www${suffix(variant)}.example.com`,
    ipv4: (variant: number) => `192.0.2.${variant + 1}`,
    ipv6: (variant: number) => `2001:db8::${variant + 1}`,
    uri: url,
    url,
    iri: url,
    'uri-reference': url,
    'uri-template': url,
    'json-pointer': (variant: number) => `/items/${variant}`,
    'relative-json-pointer': (variant: number) => `0/items/${variant}`,
    int32: String,
    int64: String,
  }),
);

export function sampleString(parts: readonly Schema[], variant: number): string {
  const [min, max] = [Math.min(largest(parts, 'minLength', 0), MAX_LENGTH), smallest(parts, 'maxLength')];
  const formatted = parts.map(({ format = '' }) => FORMATS.get(format)?.(variant)).find((text) => text !== undefined);
  const end = suffix(variant);
  const plain = 'some_string_value'.padEnd(min - end.length, 'x').slice(0, Math.max(max - end.length, 0)) + end;
  const patterns = parts.flatMap(({ pattern }) =>
    pattern === undefined ? [] : new JavaRegex(pattern, { flags: '', isSearch: true }),
  );
  const fits = (text: string): boolean =>
    text.length >= min && text.length <= max && patterns.every((pattern) => pattern.test(text));
  const usual =
    formatted === undefined
      ? [plain]
      : [formatted, formatted.replace('+00:00', 'Z'), formatted.replace(/^some_email|mockserver|ample/g, 'a')];
  return usual.find(fits) ?? fromPattern(patterns, min, variant, fits) ?? formatted ?? plain;
}

function fromPattern(
  [pattern]: readonly JavaRegex[],
  min: number,
  variant: number,
  fits: (text: string) => boolean,
): string | undefined {
  if (!pattern) return undefined;
  const source = String(pattern).replace(/\\p\{(\w+)\}/g, (_all, name: string) =>
    /^(?:N|Digit)/.test(name) ? '\\d' : /^(?:Lu|Upper)/.test(name) ? 'A' : 'a',
  );
  if (repetitionsOf(source) > MAX_LENGTH * 1000) return undefined;
  const random = seededRandom(variant);
  try {
    const generator = new (loadLibrary('randexp') as typeof RandExp)(source);
    for (let attempt = 0; attempt < PATTERN_ATTEMPTS; attempt++) {
      // The attempts differ in how often an open repetition repeats: a few times, up to the least length, or beyond.
      generator.max = [8, min + 1, 2, 2 * min][attempt % 4] as number;
      generator.randInt = (low, high) => low + Math.floor(random() * (high - low + 1));
      const text = generator.gen();
      const found = [text, text.padEnd(min, text.at(-1))].find((candidate) => candidate !== '' && fits(candidate));
      if (found !== undefined) return found;
    }
  } catch {
    // The library reads only JavaScript's patterns. The caller warns of a sample that does not fit.
  }
  return undefined;
}

/** How often the nested counts of a pattern can repeat a character. */
function repetitionsOf(pattern: string): number {
  const counts = [...pattern.matchAll(/(\))?\{(?:\d+,)?(\d+),?\}/g)];
  const ofGroups = counts.reduce((product, [, group, count]) => product * (group ? Number(count) + 1 : 1), 1);
  return ofGroups * Math.max(1, ...counts.map(([, group, count]) => (group ? 1 : Number(count)))) * 100;
}

export function sampleNumber(parts: readonly Schema[], isInteger: boolean, variant: number): number {
  const [min, above] = [largest(parts, 'minimum', -Infinity), largest(parts, 'exclusiveMinimum', -Infinity)];
  const [max, below] = [smallest(parts, 'maximum'), smallest(parts, 'exclusiveMaximum')];
  const divisors = [...parts.flatMap(({ multipleOf }) => multipleOf || []), ...(isInteger ? [1] : [])];
  const isMultiple = (value: number, divisor: number): boolean =>
    Math.abs(value / divisor - Math.round(value / divisor)) < 1e-9;
  const fits = (value: number): boolean =>
    value >= min &&
    value > above &&
    value <= max &&
    value < below &&
    divisors.every((divisor) => isMultiple(value, divisor));
  const [low, high] = [Math.max(min, above), Math.min(max, below)];
  const step = divisors.length > 0 ? Math.max(...divisors) : Math.min(1, (high - low) / 10) || 1;
  const usual = isInteger ? 0 : 1.1;
  const nearest = Math.min(Math.max(usual, low), high);
  const start = divisors.length > 0 ? Math.round(nearest / step) * step : nearest;
  const candidates = [1, -1].flatMap((direction) =>
    Array.from({ length: variant + 100 }, (_, at) => start + direction * (direction > 0 ? at : at + 1) * step),
  );
  const valid = candidates.map((value) => (isInteger ? Math.round(value) : Number(value.toPrecision(15)))).filter(fits);
  return valid[variant] ?? valid[0] ?? usual;
}
