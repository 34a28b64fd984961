import { isLong, long, type Numeric, toNumber, toNumeric } from './coerce.ts';
import { ELException } from './errors.ts';
import { double } from './whole-double.ts';

type Operator = (left: unknown, right: unknown) => Numeric;

/** An operator whose result is a long if both operands are, and otherwise a double. */
function operator(onNumbers: (a: number, b: number) => number, onBigInts: (a: bigint, b: bigint) => bigint): Operator {
  return (left, right) => {
    const a = toNumeric(left);
    const b = toNumeric(right);
    const result = onNumbers(Number(a), Number(b));
    if (!isLong(a) || !isLong(b)) return double(result);
    // Adding 0 turns -0, which no long is, into 0.
    if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(result)) return result + 0;
    return long(onBigInts(BigInt(a), BigInt(b)));
  };
}

export const add: Operator = operator(
  (a, b) => a + b,
  (a, b) => a + b,
);

export const subtract: Operator = operator(
  (a, b) => a - b,
  (a, b) => a - b,
);

export const multiply: Operator = operator(
  (a, b) => a * b,
  (a, b) => a * b,
);

const remainderOfNumbers = operator(
  (a, b) => a % b,
  (a, b) => {
    if (b === 0n) throw new ELException('Cannot take the remainder of a division by zero');
    return a % b;
  },
);

export function remainder(left: unknown, right: unknown): Numeric {
  return left === null && right === null ? 0 : remainderOfNumbers(left, right);
}

export function divide(left: unknown, right: unknown): Numeric {
  return left === null && right === null ? 0 : double(toNumber(left) / toNumber(right));
}

export function negate(value: unknown): Numeric {
  const number = toNumeric(value);
  return isLong(number) ? subtract(0, number) : double(-Number(number));
}
