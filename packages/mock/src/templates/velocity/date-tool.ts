import { Bean, Properties, toInt, toText, type Value } from '../value.ts';
import type { ToolMethods } from './tool.ts';

const NAMED_FORMATS = new Map(
  Object.entries({
    default: 'MMM d, yyyy, h:mm:ss a',
    iso: "yyyy-MM-dd'T'HH:mm:ss",
    iso_tz: "yyyy-MM-dd'T'HH:mm:ssXXX",
    iso_date: 'yyyy-MM-dd',
    iso_time: 'HH:mm:ss',
    intl: 'yyyy-MM-dd HH:mm:ss',
  }),
);
/** The formats that depend on Java's locale data. */
const LOCALE_FORMATS = /^(?:short|medium|long|full)(?:_|$)/;

const pad = (number: number, width: number): string => String(number).padStart(width, '0');

function nameOf(date: Date, part: 'month' | 'weekday', width: number): string {
  return date.toLocaleString('en-US', { [part]: width > 3 ? 'long' : 'short' });
}

function offsetOf(date: Date, separator: string): string {
  const minutes = Math.abs(date.getTimezoneOffset());
  return (
    (date.getTimezoneOffset() > 0 ? '-' : '+') + pad(Math.floor(minutes / 60), 2) + separator + pad(minutes % 60, 2)
  );
}

/** The letters of Java's `SimpleDateFormat`. Like Java, they show the machine's time zone. */
const LETTERS: Readonly<Record<string, ((date: Date, width: number) => string) | undefined>> = {
  y: (date, width) => pad(width === 2 ? date.getFullYear() % 100 : date.getFullYear(), width),
  M: (date, width) => (width > 2 ? nameOf(date, 'month', width) : pad(date.getMonth() + 1, width)),
  d: (date, width) => pad(date.getDate(), width),
  E: (date, width) => nameOf(date, 'weekday', width),
  a: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  H: (date, width) => pad(date.getHours(), width),
  h: (date, width) => pad(((date.getHours() + 11) % 12) + 1, width),
  m: (date, width) => pad(date.getMinutes(), width),
  s: (date, width) => pad(date.getSeconds(), width),
  S: (date, width) => pad(date.getMilliseconds(), width),
  z: (date) => date.toLocaleTimeString('en-US', { timeZoneName: 'short' }).replace(/.*\s/, ''),
  Z: (date) => offsetOf(date, ''),
  X: (date, width) =>
    offsetOf(date, width > 2 ? ':' : '')
      .slice(0, width > 1 ? 6 : 3)
      .replace(/^\+[0:]+$/, 'Z'),
};

function format(given: string, time: number): string {
  const date = new Date(time);
  const refuse = (): never => {
    throw new Error(`the date format ${given} is not supported`);
  };
  if (LOCALE_FORMATS.test(given)) refuse();
  return (NAMED_FORMATS.get(given) ?? given).replace(/'([^']*)'|([a-zA-Z])\2*/g, (run, quoted?: string) =>
    quoted === undefined ? (LETTERS[run.charAt(0)] ?? refuse)(date, run.length) : quoted || "'",
  );
}

function toDate(time: number): Value {
  return new Properties({ time: BigInt(time), timeInMillis: BigInt(time) }, () =>
    format('EEE MMM dd HH:mm:ss z yyyy', time),
  );
}

/** A date is one that this tool made, the tool itself, or a number of milliseconds. */
function timeOf(value: Value): number {
  return toInt(value instanceof Bean ? value.call('getTime', []) : value);
}

/** `$date`. */
export const DATE_TOOL: ToolMethods = {
  get: (pattern) => format(toText(pattern), Date.now()),
  format: (...args) => format(args.length < 2 ? 'default' : toText(args[0]), timeOf(args[1] ?? args[0] ?? null)),
  toDate: (value) => toDate(timeOf(value)),
  getDate: () => toDate(Date.now()),
  getCalendar: () => toDate(Date.now()),
  getSystemDate: () => toDate(Date.now()),
  getSystemTime: () => BigInt(Date.now()),
  getTime: () => BigInt(Date.now()),
  getTimeInMillis: () => BigInt(Date.now()),
  getYear: () => BigInt(new Date().getFullYear()),
  getMonth: () => BigInt(new Date().getMonth()),
  getDay: () => BigInt(new Date().getDate()),
  toString: () => format('default', Date.now()),
};
