import { toInt, toNumber, toText, type Value } from '../value.ts';
import { operate } from './operators.ts';
import type { ToolMethod, ToolMethods } from './tool.ts';

const NAMED_FORMATS = new Map(
  Object.entries({
    default: '#,##0.###',
    number: '#,##0.###',
    integer: '#,##0',
    currency: '$#,##0.00',
    percent: '#,##0%',
  }),
);

/** Makes a method of numbers, which gives null if an argument is not a number. */
function numeric(method: (first: number, ...others: number[]) => Value): ToolMethod {
  return (...args) => {
    const numbers = args.map(toNumber);
    return numbers.includes(null) ? null : method(...(numbers.map(Number) as [number]));
  };
}

/** As `numeric`. The result is an integer if it has no fraction and all arguments are integers. */
function keepingIntegers(method: (first: number, ...others: number[]) => number): ToolMethod {
  return (...args) => {
    const result = numeric(method)(...args);
    if (!Number.isFinite(result)) return null;
    const isInteger = Number.isInteger(result) && args.every((argument) => typeof toNumber(argument) === 'bigint');
    return isInteger ? BigInt(result as number) : result;
  };
}

const folding =
  (operator: string): ToolMethod =>
  (...args) =>
    args.map<Value>(toNumber).reduce((result, number) => operate(operator, result, number));
const toInteger = numeric((number) => BigInt(Math.trunc(number)));
const ofIntegers =
  (operator: string): ToolMethod =>
  (...args) =>
    folding(operator)(...args.map((item) => toInteger(item)));

/** `$math`. */
export const MATH_TOOL: ToolMethods = {
  add: folding('+'),
  sub: folding('-'),
  mul: folding('*'),
  div: keepingIntegers((first, ...others) => others.reduce((result, number) => result / number, first)),
  idiv: ofIntegers('/'),
  mod: ofIntegers('%'),
  pow: keepingIntegers(Math.pow),
  max: keepingIntegers(Math.max),
  min: keepingIntegers(Math.min),
  abs: keepingIntegers(Math.abs),
  ceil: numeric((number) => BigInt(Math.ceil(number))),
  floor: numeric((number) => BigInt(Math.floor(number))),
  round: numeric((number) => BigInt(roundHalfEven(number))),
  roundToInt: numeric((number) => BigInt(roundHalfEven(number))),
  roundTo: numeric((digits, number = 0) =>
    digits === 0 ? BigInt(Math.round(number)) : Math.round(number * 10 ** digits) / 10 ** digits,
  ),
  getRandom: () => Math.random(),
  random,
  toInteger,
  toLong: toInteger,
  toDouble: numeric(Number),
  toNumber,
};

function random(...args: Value[]): Value {
  const result = numeric((low, high = low) => low + Math.random() * (high - low))(...args);
  const areIntegers = args.every((argument) => typeof toNumber(argument) === 'bigint');
  return areIntegers ? BigInt(toInt(result)) : result;
}

function roundHalfEven(number: number): number {
  return Math.abs(number % 1) === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);
}

/** Formats a number by a pattern of Java's `DecimalFormat`, or by the name of one. */
function format(pattern: string, value: Value | undefined): Value {
  const number = toNumber(value);
  if (number === null) return null;
  const parts = /^([^#0,.;']*)([#0,]+)(?:\.([#0]*))?([^#0,.;']*)$/.exec(NAMED_FORMATS.get(pattern) ?? pattern);
  if (!parts) throw new Error(`the number format ${pattern} is not supported`);
  const [, prefix = '', whole = '', fraction = '', suffix = ''] = parts;
  const zeros = (digits: string): number => digits.replace(/[^0]/g, '').length;
  const options = {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(zeros(whole), 1),
    minimumFractionDigits: zeros(fraction),
    maximumFractionDigits: fraction.length,
    roundingMode: 'halfEven',
  };
  const scaled = suffix.includes('%') ? Number(number) * 100 : number;
  const digits = scaled.toLocaleString('en-US', options as Intl.NumberFormatOptions & BigIntToLocaleStringOptions);
  return digits.replace(/^-?/, (sign) => sign + prefix) + suffix;
}

/** `$number`. */
export const NUMBER_TOOL: ToolMethods = {
  format: (...args) => (args.length < 2 ? format('default', args[0]) : format(toText(args[0]), args[1])),
  ...Object.fromEntries([...NAMED_FORMATS.keys()].map((name) => [name, (value: Value) => format(name, value)])),
  toNumber,
};
