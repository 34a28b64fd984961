import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../../wire/field.ts';
import { JavaRegex } from '../regex/java-regex.ts';
import { childrenOf } from './steps.ts';

/** An operand is `undefined` where its path finds nothing. */
type Operator = (left: unknown, right: unknown) => boolean;

/** Jayway takes a number and the string that spells it as equal. */
function equals(left: unknown, right: unknown): boolean {
  if (typeof left === 'string' && typeof right === 'number') return left === String(right);
  if (typeof left === 'number' && typeof right === 'string') return right.trim() !== '' && left === Number(right);
  return left !== undefined && (left === right || isDeepStrictEqual(left, right));
}

const strictlyEquals: Operator = (left, right) => typeof left === typeof right && equals(left, right);
const isIn: Operator = (left, right) => Array.isArray(right) && right.some((item) => equals(left, item));

function ordered(test: (left: number | string, right: number | string) => boolean): Operator {
  return (left, right) =>
    (typeof left === 'number' || typeof left === 'string') &&
    typeof left === typeof right &&
    test(left, right as typeof left);
}

function betweenLists(test: (left: unknown[], right: unknown[]) => boolean): Operator {
  return (left, right) => Array.isArray(left) && Array.isArray(right) && test(left, right);
}

function sizeOf(value: unknown): number | undefined {
  return typeof value === 'string' || Array.isArray(value) ? value.length : undefined;
}

function matches(left: unknown, right: unknown): boolean {
  if (!(right instanceof JavaRegex)) return left instanceof JavaRegex && matches(right, left);
  const texts = Array.isArray(left) ? (left as unknown[]) : [left];
  return texts.some((text) => right.test(['string', 'number', 'boolean'].includes(typeof text) ? String(text) : ''));
}

/** The operators of Jayway's filters. */
export const OPERATORS = new Map<string, Operator>(
  Object.entries<Operator>({
    '==': equals,
    '!=': (left, right) => !equals(left, right),
    '===': strictlyEquals,
    '!==': (left, right) => !strictlyEquals(left, right),
    '<': ordered((left, right) => left < right),
    '<=': ordered((left, right) => left <= right),
    '>': ordered((left, right) => left > right),
    '>=': ordered((left, right) => left >= right),
    '=~': matches,
    in: isIn,
    nin: (left, right) => !isIn(left, right),
    subsetof: betweenLists((left, right) => left.every((item) => isIn(item, right))),
    anyof: betweenLists((left, right) => left.some((item) => isIn(item, right))),
    noneof: betweenLists((left, right) => !left.some((item) => isIn(item, right))),
    all: betweenLists((left, right) => right.every((item) => isIn(item, left))),
    contains: (left, right) =>
      typeof left === 'string' ? typeof right === 'string' && left.includes(right) : isIn(right, left),
    size: (left, right) => typeof right === 'number' && sizeOf(left) === right,
    empty(left, right) {
      const size = isRecord(left) ? childrenOf(left).length : sizeOf(left);
      return size !== undefined && (size === 0) === right;
    },
  }),
);
