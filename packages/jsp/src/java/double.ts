/** Java's `Double.toString`: always with a fraction, and with an exponent below 0.001 and from 10,000,000 on. */
export function doubleToString(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  return value.toExponential().replace(/(\.\d+)?e\+?/, (_, fraction: string = '.0') => `${fraction}E`);
}
