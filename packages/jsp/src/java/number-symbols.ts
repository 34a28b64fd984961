import { IllegalArgumentException } from 'tureen';
import { BoundedCache } from './bounded-cache.ts';
import { currencyOfCountry } from './currencies.ts';
import { correctionsFor } from './locale-corrections.ts';
import type { JavaLocale } from './locale.ts';

/** The signs and patterns of a locale's numbers. Java's `DecimalFormatSymbols`. */
export interface NumberSymbols {
  readonly zero: string;
  readonly decimal: string;
  readonly group: string;
  /** The separators in an amount of money. */
  readonly currencyDecimal: string;
  readonly currencyGroup: string;
  readonly minus: string;
  readonly percent: string;
  readonly currencyPattern: string;
  readonly percentPattern: string;
}

export interface Currency {
  readonly code: string;
  readonly symbol: string;
  readonly fractionDigits: number;
}

const NO_CURRENCY: Currency = { code: 'XXX', symbol: '¤', fractionDigits: 2 };

const symbols = new BoundedCache<NumberSymbols>();
const currencies = new BoundedCache<Currency>();
const known = new BoundedCache<boolean>();

/** Whether there is data to format numbers and dates in a locale's language. */
export function canFormatIn({ tag }: JavaLocale): boolean {
  return known.get(tag, () => Intl.NumberFormat.supportedLocalesOf(tag).length > 0);
}

export function numberSymbolsOf(locale: JavaLocale): NumberSymbols {
  return symbols.get(locale.name, () => readSymbols(locale));
}

function readSymbols(locale: JavaLocale): NumberSymbols {
  const partsOf = (value: number, options: Intl.NumberFormatOptions): Intl.NumberFormatPart[] =>
    new Intl.NumberFormat(locale.tag, options).formatToParts(value);
  // Java keeps one character of each sign, and so drops the marks of direction around it.
  const sign = (parts: Intl.NumberFormatPart[], type: string): string =>
    String(parts.find((part) => part.type === type)?.value).replace(/\p{Cf}/gu, '');
  const pattern = (options: Intl.NumberFormatOptions): string =>
    [1, -1].map((value) => toPattern(partsOf(value, { ...options, maximumFractionDigits: 0 }))).join(';');
  // Some locales have a special pattern for their own currency or the euro, which Java does not use.
  const money = { style: 'currency', currency: 'THB', currencyDisplay: 'narrowSymbol' } as const;
  const number = partsOf(-1234567.5, {});
  const amount = partsOf(1234567.5, money);
  return {
    zero: sign(partsOf(0, {}), 'integer'),
    decimal: sign(number, 'decimal'),
    group: sign(number, 'group'),
    currencyDecimal: sign(amount, 'decimal'),
    currencyGroup: sign(amount, 'group'),
    minus: sign(number, 'minusSign'),
    percent: sign(partsOf(1, { style: 'percent' }), 'percentSign'),
    currencyPattern: pattern(money).replaceAll('#,##0', '#,##0.00'),
    percentPattern: pattern({ style: 'percent' }),
    ...correctionsFor(locale).numbers,
  };
}

const PATTERN_SIGNS: Partial<Record<string, string>> = {
  integer: '#,##0',
  currency: '¤',
  percentSign: '%',
  minusSign: '-',
};

function toPattern(parts: readonly Intl.NumberFormatPart[]): string {
  return parts.map(({ type, value }) => PATTERN_SIGNS[type] ?? value.replace(/\p{Cf}/gu, '')).join('');
}

/** A currency as a locale writes it. The default is the currency of the locale's country. */
export function currencyOf(locale: JavaLocale, code: string | null = currencyOfCountry(locale.country)): Currency {
  if (code === null) return NO_CURRENCY;
  if (!/^[A-Z]{3}$/.test(code)) {
    throw new IllegalArgumentException(`${JSON.stringify(code.slice(0, 20))} is no currency code such as EUR`);
  }
  return currencies.get(`${locale.name} ${code}`, () => {
    const format = new Intl.NumberFormat(locale.tag, { style: 'currency', currency: code });
    const symbol = String(format.formatToParts(1).find(({ type }) => type === 'currency')?.value);
    return {
      code,
      symbol: correctionsFor(locale).currencies?.[code] ?? symbol,
      fractionDigits: fractionDigitsOf(code),
    };
  });
}

/** The digits of ISO 4217, which Java uses. Intl has those of everyday use. */
function fractionDigitsOf(code: string): number {
  if ('BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF'.includes(code)) return 0;
  return 'BHD IQD JOD KWD LYD OMR TND'.includes(code) ? 3 : 2;
}

export function localizeDigits(digits: string, { zero }: NumberSymbols): string {
  if (zero === '0') return digits;
  return digits.replace(/\d/g, (digit) => String.fromCodePoint(Number(zero.codePointAt(0)) + Number(digit)));
}

export function toAsciiDigits(text: string, { zero }: NumberSymbols): string {
  if (zero === '0') return text;
  return text.replace(/\p{Nd}/gu, (digit) => {
    const value = Number(digit.codePointAt(0)) - Number(zero.codePointAt(0));
    return value >= 0 && value <= 9 ? String(value) : digit;
  });
}
