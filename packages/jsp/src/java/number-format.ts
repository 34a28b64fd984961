import { BoundedCache } from './bounded-cache.ts';
import { type Decimal, fractionDigits, groupDigits, integerDigits, roundHalfEven } from './decimal.ts';
import type { JavaLocale } from './locale.ts';
import { type Affixes, type NumberPattern, parseNumberPattern } from './number-pattern.ts';
import { type Currency, currencyOf, localizeDigits, numberSymbolsOf, toAsciiDigits } from './number-symbols.ts';

export const NUMBER_STYLES = ['number', 'currency', 'percent'] as const;
export type NumberStyle = (typeof NUMBER_STYLES)[number];

const currencyPatterns = new BoundedCache<NumberPattern>();

/** The pattern of `NumberFormat.getNumberInstance` and its kin. */
export function numberStylePattern(locale: JavaLocale, style: NumberStyle): NumberPattern {
  if (style === 'number') return parseNumberPattern('#,##0.###');
  if (style === 'percent') return parseNumberPattern(numberSymbolsOf(locale).percentPattern);
  return currencyPatterns.get(locale.name, () => {
    const digits = currencyOf(locale).fractionDigits;
    const pattern = parseNumberPattern(numberSymbolsOf(locale).currencyPattern);
    return { ...pattern, minFractionDigits: digits, maxFractionDigits: digits };
  });
}

/** Java's `DecimalFormat.format`. The default currency is the locale's. */
export function formatNumber(
  value: number | bigint,
  pattern: NumberPattern,
  locale: JavaLocale,
  currency?: Currency,
): string {
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  const { prefix, suffix } = localizeAffixes(isNegative ? pattern.negative : pattern.positive, locale, currency);
  const scaled = typeof value === 'bigint' ? value * BigInt(pattern.multiplier) : value * pattern.multiplier;
  if (scaled === Infinity || scaled === -Infinity) return `${prefix}∞${suffix}`;
  const digits = pattern.minExponentDigits > 0 ? scientific(scaled, pattern, locale) : fixed(scaled, pattern, locale);
  return prefix + localizeDigits(digits, numberSymbolsOf(locale)) + suffix;
}

function localizeAffixes({ prefix, suffix }: Affixes, locale: JavaLocale, currency: Currency | undefined): Affixes {
  const localize = (piece: string): string => {
    if (piece.startsWith("'")) return piece === "''" ? "'" : piece.slice(1, -1).replaceAll("''", "'");
    if (piece.startsWith('¤')) return (currency ?? currencyOf(locale))[piece === '¤' ? 'symbol' : 'code'];
    return numberSymbolsOf(locale)[piece === '-' ? 'minus' : 'percent'];
  };
  const signs = /''|'(?:[^']|'')*'|¤¤?|[-%]/g;
  return { prefix: prefix && prefix.replace(signs, localize), suffix: suffix && suffix.replace(signs, localize) };
}

function separatorsOf({ isCurrency }: NumberPattern, locale: JavaLocale): { decimal: string; group: string } {
  const symbols = numberSymbolsOf(locale);
  return isCurrency ? { decimal: symbols.currencyDecimal, group: symbols.currencyGroup } : symbols;
}

function fixed(value: number | bigint, pattern: NumberPattern, locale: JavaLocale): string {
  const { decimal, group } = separatorsOf(pattern, locale);
  const rounded = roundHalfEven(value, ({ point }) => point + pattern.maxFractionDigits);
  const all = integerDigits(rounded).padStart(pattern.minIntegerDigits, '0');
  const fraction = fractionDigits(rounded).padEnd(pattern.minFractionDigits, '0');
  const integer = all.slice(Math.max(0, all.length - pattern.maxIntegerDigits)) || (fraction === '' ? '0' : '');
  const grouped = pattern.groupSize > 0 ? groupDigits(integer, pattern.groupSize, group) : integer;
  return fraction === '' && !pattern.alwaysShowsPoint ? grouped : grouped + decimal + fraction;
}

function scientific(value: number | bigint, pattern: NumberPattern, locale: JavaLocale): string {
  const rounded = roundHalfEven(value, () => pattern.maxIntegerDigits + pattern.maxFractionDigits);
  const integerCount = integerDigitCount(rounded, pattern);
  const exponent = rounded.digits === '' ? 0 : rounded.point - integerCount;
  const digits = rounded.digits.padEnd(
    Math.max(integerCount, pattern.minIntegerDigits + pattern.minFractionDigits),
    '0',
  );
  const point = digits.length > integerCount || pattern.alwaysShowsPoint ? separatorsOf(pattern, locale).decimal : '';
  const sign = exponent < 0 ? numberSymbolsOf(locale).minus : '';
  const power = String(Math.abs(exponent)).padStart(pattern.minExponentDigits, '0');
  return `${digits.slice(0, integerCount)}${point}${digits.slice(integerCount)}E${sign}${power}`;
}

/** With a pattern such as `##0.#E0`, the exponent is a multiple of the most integer digits. */
function integerDigitCount({ digits, point }: Decimal, { minIntegerDigits, maxIntegerDigits }: NumberPattern): number {
  if (maxIntegerDigits <= 1 || maxIntegerDigits <= minIntegerDigits) return minIntegerDigits;
  return digits === '' ? 1 : point - Math.floor((point - 1) / maxIntegerDigits) * maxIntegerDigits;
}

/** Java's `DecimalFormat.parse`, which reads the number at the start of a text. Returns null if there is none. */
export function parseNumber(
  text: string,
  pattern: NumberPattern,
  locale: JavaLocale,
  isIntegerOnly: boolean,
): number | bigint | null {
  const { decimal, group } = separatorsOf(pattern, locale);
  const point = isIntegerOnly ? '(?!)' : `[${decimal}]`;
  const groups = pattern.groupSize > 0 ? `|[${group}]+(?=\\d|${point}\\d)` : '';
  const number = new RegExp(`^((?:\\d${groups})*)(?:${point}(\\d*))?(?:E(-?\\d+))?`);
  const readAs = (affixes: Affixes, sign: string): { length: number; value: number | bigint } | null => {
    const { prefix, suffix } = localizeAffixes(affixes, locale, undefined);
    if (!text.startsWith(prefix)) return null;
    const rest = toAsciiDigits(text.slice(prefix.length, prefix.length + 1000), numberSymbolsOf(locale));
    const [whole, grouped = '', fraction = '', exponent = '0'] = number.exec(rest) as RegExpExecArray;
    if (grouped + fraction === '' || !rest.startsWith(suffix, whole.length)) return null;
    const integer = sign + grouped.replace(/\D/g, '');
    const value = Number(`${integer}.${fraction}e${exponent}`) / pattern.multiplier;
    const isLong = Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 2 ** 63 && whole === grouped;
    const exact = isLong && pattern.multiplier === 1 ? BigInt(integer) : value;
    return {
      length: prefix.length + suffix.length,
      value: isIntegerOnly && value % 1 !== 0 ? Math.trunc(value) : exact,
    };
  };
  const positive = readAs(pattern.positive, '');
  const negative = readAs(pattern.negative, '-');
  return (negative && (!positive || negative.length > positive.length) ? negative : positive)?.value ?? null;
}
