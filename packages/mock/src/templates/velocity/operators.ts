import { counted } from '../limits.ts';
import { Bean, isEqual, toNumber, toText, type Value } from '../value.ts';

const MAX_INTEGER = 2n ** 2048n;

/** Velocity's truth: null, false, zero and whatever is empty are false. */
export function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Map) return value.size > 0;
  return value instanceof Bean ? value.call('isEmpty', []) !== true : Boolean(value);
}

type Operation = <Operand extends number>(left: Operand, right: Operand) => number | boolean;

/** Each takes two bigints or two numbers. */
const OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** Applies a binary operator. Arithmetic on what is not a number, and division by zero, give null. */
export function operate(operator: string, one: Value, other: Value): Value {
  if (operator === '==' || operator === '!=') return isEqual(one, other) === (operator === '==');
  if (operator === '+' && (typeof one === 'string' || typeof other === 'string'))
    return counted(toText(one) + toText(other));
  const apply = OPERATIONS[operator] as (left: unknown, right: unknown) => bigint | number | boolean;
  const isComparison = /[<>]/.test(operator);
  if (isComparison && typeof one === 'string' && typeof other === 'string') return apply(one, other);
  const [left, right] = [toNumber(one), toNumber(other)];
  if (left === null || right === null) return isComparison ? false : null;
  if ('/%'.includes(operator) && Number(right) === 0) return null;
  const result = typeof left === typeof right ? apply(left, right) : apply(Number(left), Number(right));
  if (typeof result === 'bigint' && (result > MAX_INTEGER || result < -MAX_INTEGER))
    throw new Error('it makes an integer of more than 2048 bits');
  return result;
}
