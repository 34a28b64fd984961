import { IllegalArgumentException } from 'tureen';
import { BoundedCache } from './bounded-cache.ts';

/** The text around a number as it is in a pattern, with its quotes and with `-`, `%` and `¤` not yet localized. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** What a `DecimalFormat` pattern says. */
export interface NumberPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly minIntegerDigits: number;
  readonly maxIntegerDigits: number;
  readonly minFractionDigits: number;
  readonly maxFractionDigits: number;
  /** 0 if digits are not grouped. */
  readonly groupSize: number;
  /** 0 if there is no exponent. */
  readonly minExponentDigits: number;
  readonly alwaysShowsPoint: boolean;
  readonly multiplier: number;
  readonly isCurrency: boolean;
}

/** As in Java, no number has more digits on either side of its point. */
export const MAX_DIGITS = 340;

const AFFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const SUBPATTERN = new RegExp(String.raw`^${AFFIX}([#0,.]*)(?:E(0+))?((?:'[^']*'|[^';])*)(?:;([^]*))?$`);

const patterns = new BoundedCache<NumberPattern>();

export function parseNumberPattern(text: string): NumberPattern {
  return patterns.get(text, (pattern) => {
    const { digits, exponent, rest, ...positive } = split(pattern, pattern);
    const other = rest ? split(rest, pattern) : positive;
    const isSame = other.prefix === positive.prefix && other.suffix === positive.suffix;
    const signs = (positive.prefix + positive.suffix).replace(/'[^']*'/g, '');
    return {
      positive,
      negative: isSame ? { prefix: `-${positive.prefix}`, suffix: positive.suffix } : other,
      ...readDigits(digits, exponent.length > 0, pattern),
      minExponentDigits: exponent.length,
      multiplier: signs.includes('%') ? 100 : signs.includes('‰') ? 1000 : 1,
      isCurrency: signs.includes('¤'),
    };
  });
}

function split(subpattern: string, pattern: string): Affixes & { digits: string; exponent: string; rest?: string } {
  // The expression that splits a pattern is slow on long ones with an open quote.
  const match = pattern.length > 1000 ? null : SUBPATTERN.exec(subpattern);
  if (match === null) throw invalid(pattern);
  const [, prefix = '', digits = '', exponent = '', tail = '', rest] = match;
  // Java counts pattern characters in the suffix as part of the number, as in `#,##0.00 руб.` or `# ##0`.
  const extra = tail.replace(/'[^']*'|[^#0,.]/g, '');
  const suffix = tail.replace(/('[^']*')|[#0,.]/g, '$1');
  return { prefix, digits: digits + extra, exponent, suffix, rest };
}

type Digits = Pick<NumberPattern, `${'min' | 'max'}${'Integer' | 'Fraction'}Digits` | 'groupSize' | 'alwaysShowsPoint'>;

function readDigits(digits: string, hasExponent: boolean, pattern: string): Digits {
  const [grouped = '', written, ...others] = digits.split('.');
  let integer = grouped.replaceAll(',', '');
  let fraction = written ?? '';
  if (written !== undefined && !digits.includes('0')) {
    // Java reads `#.##` as `0.##`, and `.##` as `.0#`.
    if (integer === '') fraction = fraction.replace('#', '0');
    else integer = `${integer.slice(1)}0`;
  }
  const isInOrder =
    /^#*0*\.0*#*$/.test(`${integer}.${fraction}`) || (written === undefined && /^#*0+#*$/.test(integer));
  if (!isInOrder || others.length > 0 || grouped.endsWith(',')) throw invalid(pattern);
  const zeros = (text: string): number => text.replaceAll('#', '').length;
  return {
    minIntegerDigits: written === undefined ? integer.replace(/^#+/, '').length : zeros(integer),
    maxIntegerDigits: hasExponent ? integer.length : Infinity,
    minFractionDigits: zeros(fraction),
    maxFractionDigits: fraction.length,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    alwaysShowsPoint: written !== undefined && (integer === '' || fraction === ''),
  };
}

function invalid(pattern: string): IllegalArgumentException {
  const shown = JSON.stringify(pattern.slice(0, 100));
  return new IllegalArgumentException(
    `The number pattern ${shown} is not valid: write one such as #,##0.00, and quote other dots`,
  );
}
