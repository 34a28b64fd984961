import { IllegalArgumentException } from 'tureen';
import { fractionDigits, groupDigits, integerDigits, roundHalfUp, toDecimal } from './decimal.ts';

/** Width and precision have at most three digits, since a format may be a client's. */
const SPECIFIER = /%(?:(\d{1,3})\$)?([-+ 0,(]{0,6})(\d{0,3})(?:\.(\d{1,3}))?([^]?)/g;

/** Java's `String.format` in English, with the conversions `s`, `d`, `f`, `x`, `o`, `b`, `n` and `%`. */
export function formatString(format: string, args: readonly unknown[], toText: (value: unknown) => string): string {
  let next = 0;
  const replace = (whole: string, ...groups: (string | undefined)[]): string => {
    const [position, flags = '', width, precision, conversion = ''] = groups;
    if (conversion === '%' || conversion === 'n') return conversion === 'n' ? '\n' : '%';
    const index = position === undefined ? next++ : Number(position) - 1;
    if (index >= args.length) throw new IllegalArgumentException(`The format ${whole} has no argument`);
    const specifier = { whole, flags, width: Number(width), precision: Number(precision ?? NaN) };
    const text = convert(conversion.toLowerCase(), args[index], specifier, toText);
    const padded = flags.includes('-') ? text.padEnd(specifier.width) : text.padStart(specifier.width);
    return conversion < 'a' ? padded.toUpperCase() : padded;
  };
  return format.replace(SPECIFIER, replace);
}

interface Specifier {
  readonly whole: string;
  readonly flags: string;
  readonly width: number;
  /** NaN if there is none. */
  readonly precision: number;
}

function convert(conversion: string, value: unknown, specifier: Specifier, toText: (value: unknown) => string): string {
  const { precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false);
  if (value === null) return 'null';
  if (conversion === 's') return toText(value).slice(0, Number.isNaN(precision) ? undefined : precision);
  const number = (value as object).valueOf() as unknown;
  if (typeof number === 'number' || typeof number === 'bigint') {
    if (conversion === 'f') return formatFixed(number, Number.isNaN(precision) ? 6 : precision, specifier);
    if (conversion === 'd' && Number.isInteger(Number(number))) return formatFixed(number, 0, specifier);
    if ((conversion === 'x' || conversion === 'o') && Number.isInteger(Number(number))) {
      const digits = BigInt.asUintN(64, BigInt(number)).toString(conversion === 'x' ? 16 : 8);
      return specifier.flags.includes('0') ? digits.padStart(specifier.width, '0') : digits;
    }
  }
  throw new IllegalArgumentException(`The format ${specifier.whole} is not supported, or does not fit its argument`);
}

function formatFixed(value: number | bigint, places: number, { flags, width }: Specifier): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  const decimal = toDecimal(value);
  const rounded = roundHalfUp(decimal, decimal.point + places);
  const integer = integerDigits(rounded) || '0';
  const fraction = places === 0 ? '' : `.${fractionDigits(rounded).padEnd(places, '0')}`;
  const digits = (flags.includes(',') ? groupDigits(integer, 3, ',') : integer) + fraction;
  if (value < 0 && flags.includes('(')) return `(${digits})`;
  const sign = value < 0 ? '-' : (/[+ ]/.exec(flags)?.[0] ?? '');
  return sign + (flags.includes('0') ? digits.padStart(width - sign.length, '0') : digits);
}
