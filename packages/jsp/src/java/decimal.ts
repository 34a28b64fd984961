/** The size of a number in decimal digits: 0.`digits` times ten to the power of `point`. Zero has no digits. */
export interface Decimal {
  /** Without zeros at either end. */
  readonly digits: string;
  readonly point: number;
}

/** The shortest digits that identify a finite number. */
export function toDecimal(value: number | bigint): Decimal {
  if (typeof value === 'bigint') {
    const digits = value.toString().replace('-', '');
    return normalize(digits, digits.length);
  }
  const text = Math.abs(value).toExponential();
  const exponentAt = text.indexOf('e');
  return normalize(text.slice(0, exponentAt).replace('.', ''), Number(text.slice(exponentAt + 1)) + 1);
}

function normalize(digits: string, point: number): Decimal {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? { digits: '', point: 0 } : { digits: digits.slice(0, end), point };
}

/** Keeps the first `count` digits of a number, as `DecimalFormat` does. Only an exact tie goes to the even digit. */
export function roundHalfEven(value: number | bigint, count: (decimal: Decimal) => number): Decimal {
  const decimal = toDecimal(value);
  const kept = count(decimal);
  if (kept !== decimal.digits.length - 1 || !decimal.digits.endsWith('5')) return roundHalfUp(decimal, kept);
  // 0.15 looks like a tie, but the double is a little less. Its further digits tell.
  const exact =
    typeof value === 'bigint'
      ? ''
      : Math.abs(value)
          .toExponential(60)
          .replace(/\.|e.*/g, '');
  const rest = exact.slice(kept).replace(/0+$/, '') || '5';
  return cut(decimal, kept, rest === '5' ? Number(decimal.digits[kept - 1] ?? 0) % 2 === 1 : rest > '5');
}

/** Keeps the first `count` digits, as `String.format` does. */
export function roundHalfUp(decimal: Decimal, count: number): Decimal {
  return count >= decimal.digits.length ? decimal : cut(decimal, count, decimal.digits.charAt(count) >= '5');
}

function cut({ digits, point }: Decimal, count: number, isRoundedUp: boolean): Decimal {
  const kept = digits.slice(0, Math.max(0, count));
  if (!isRoundedUp) return normalize(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return normalize(raised, point + raised.length - kept.length);
}

/** The digits before the point, without leading zeros. */
export function integerDigits({ digits, point }: Decimal): string {
  return point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
}

/** The digits after the point, without trailing zeros. */
export function fractionDigits({ digits, point }: Decimal): string {
  return point < 0 ? '0'.repeat(-point) + digits : digits.slice(point);
}

/** Puts a separator between groups of digits, counted from the right. */
export function groupDigits(digits: string, size: number, separator: string): string {
  let grouped = digits.slice(0, digits.length % size || size);
  for (let at = digits.length % size || size; at < digits.length; at += size) {
    grouped += separator + digits.slice(at, at + size);
  }
  return grouped;
}
