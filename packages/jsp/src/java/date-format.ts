import { type DateField, parseDatePattern } from './date-pattern.ts';
import { dateSymbolsOf } from './date-symbols.ts';
import { correctionsFor } from './locale-corrections.ts';
import { type JavaLocale, parseLocale } from './locale.ts';
import { localizeDigits, numberSymbolsOf } from './number-symbols.ts';
import { defaultTimeZone, formatOffset, type TimeZone } from './time-zone.ts';
import { dayOfYear, weekOfMonth, weekOfYear } from './weeks.ts';

interface Moment {
  readonly time: number;
  /** The zone's date and time, in the UTC fields. */
  readonly local: Date;
  readonly zone: TimeZone;
  readonly locale: JavaLocale;
  /** Whether the pattern has one field only, so that a month stands alone. */
  readonly isSingleField: boolean;
}

/** Java's `Date.toString`. */
export function dateToString(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date';
  return formatDate(date.getTime(), 'EEE MMM dd HH:mm:ss zzz y', parseLocale('en_US'), defaultTimeZone());
}

/** Java's `SimpleDateFormat.format`. */
export function formatDate(time: number, pattern: string, locale: JavaLocale, zone: TimeZone): string {
  const pieces = parseDatePattern(pattern);
  const isSingleField = pieces.filter((piece) => typeof piece !== 'string').length === 1;
  const moment = { time, local: new Date(time + zone.offsetAt(time)), zone, locale, isSingleField };
  const symbols = numberSymbolsOf(locale);
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += piece;
    else {
      const value = valueOf(piece, moment);
      text += typeof value === 'number' ? localizeDigits(String(value).padStart(piece.count, '0'), symbols) : value;
    }
  }
  return text;
}

/** The value of each field that is always a number. */
const NUMBERS: Readonly<Record<string, (local: Date, locale: JavaLocale) => number>> = {
  d: (local) => local.getUTCDate(),
  D: dayOfYear,
  F: (local) => Math.ceil(local.getUTCDate() / 7),
  u: (local) => local.getUTCDay() || 7,
  w: (local, locale) => weekOfYear(local, locale).week,
  W: weekOfMonth,
  H: (local) => local.getUTCHours(),
  k: (local) => local.getUTCHours() || 24,
  K: (local) => local.getUTCHours() % 12,
  h: (local) => local.getUTCHours() % 12 || 12,
  m: (local) => local.getUTCMinutes(),
  s: (local) => local.getUTCSeconds(),
  S: (local) => local.getUTCMilliseconds(),
};

function valueOf({ letter, count }: DateField, moment: Moment): string | number {
  const { local, locale, time, zone } = moment;
  const number = NUMBERS[letter];
  if (number) return number(local, locale);
  switch (letter) {
    case 'y':
    case 'Y': {
      const year = letter === 'y' ? local.getUTCFullYear() : weekOfYear(local, locale).year;
      const yearOfEra = year > 0 ? year : 1 - year;
      return count === 2 ? yearOfEra % 100 : yearOfEra;
    }
    case 'M':
    case 'L':
      return count < 3 ? local.getUTCMonth() + 1 : monthName(count, letter === 'L' || moment.isSingleField, moment);
    case 'E':
      return String(dateSymbolsOf(locale)[count < 4 ? 'shortWeekdays' : 'weekdays'][local.getUTCDay()]);
    case 'a':
      return String(dateSymbolsOf(locale).periods[local.getUTCHours() < 12 ? 0 : 1]);
    case 'G':
      return String(dateSymbolsOf(locale).eras[local.getUTCFullYear() > 0 ? 1 : 0]);
    case 'z': {
      const name = zone.nameAt(time, count < 4 ? 'short' : 'long', locale.tag);
      return correctionsFor(locale).zoneNames?.[name] ?? name;
    }
    default:
      return offsetText(local.getTime() - time, letter, count);
  }
}

function monthName(count: number, standsAlone: boolean, { locale, local }: Moment): string {
  const { months, shortMonths, standaloneMonths, shortStandaloneMonths } = dateSymbolsOf(locale);
  const [short, long] = standsAlone ? [shortStandaloneMonths, standaloneMonths] : [shortMonths, months];
  return String((count === 3 ? short : long)[local.getUTCMonth()]);
}

function offsetText(offset: number, letter: string, count: number): string {
  if (letter === 'Z') return formatOffset(offset, '');
  if (offset === 0) return 'Z';
  return formatOffset(offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
}
