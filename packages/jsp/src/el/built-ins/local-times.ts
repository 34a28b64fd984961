import { formatDate } from '../../java/date-format.ts';
import { parseDatePattern } from '../../java/date-pattern.ts';
import { instantOf, type IsoTime, localTimeOf, parseIsoTime } from '../../java/iso-time.ts';
import { defaultLocale, type JavaLocale, parseLocale, toJavaLocale } from '../../java/locale.ts';
import { defaultTimeZone, timeZoneOf } from '../../java/time-zone.ts';
import { cannotConvert, toInteger } from '../coerce.ts';
import { unbox } from '../collections.ts';
import { type BuiltIn, methodTable } from './method-table.ts';

const DAY = 86_400_000;

/** Whether a value is ISO 8601 text, which stands for a `LocalDate`, a `LocalTime` or a `LocalDateTime`. */
export function isLocalTime(value: unknown): boolean {
  const text = unbox(value);
  return typeof text === 'string' && parseIsoTime(text) !== null;
}

/** The parts of ISO 8601 text, or those of a `Date` in the server's zone. */
export function partsOf(value: unknown): IsoTime {
  const plain = unbox(value);
  const text = plain instanceof Date ? toLocalDateTime(plain) : plain;
  const parts = typeof text === 'string' ? parseIsoTime(text) : null;
  if (parts === null) throw cannotConvert(value, 'a date or a time. Give a Date, or ISO 8601 text');
  return parts;
}

/** What `LocalDateTime.toString` gives, which leaves out seconds and milliseconds that are zero. */
export function toLocalDateTime(date: Date): string {
  const local = new Date(date.getTime() + defaultTimeZone().offsetAt(date.getTime()));
  return local.toISOString().replace(/(?:(?::00)?\.000)?Z$/, '');
}

/** Java's `DateTimeFormatter`, for the pattern letters that it shares with `SimpleDateFormat`. */
export class DateTimeFormatter {
  readonly #pattern: string;
  readonly #locale: JavaLocale;

  constructor(pattern: string, locale: unknown = null) {
    // `u` is the year here, and the day of the week in `SimpleDateFormat`.
    this.#pattern = pattern.replace(/'[^']*'|u/g, (piece) => (piece === 'u' ? 'y' : piece));
    this.#locale = locale instanceof Intl.Locale ? toJavaLocale(locale) : defaultLocale();
    parseDatePattern(this.#pattern);
  }

  format(value: unknown): string {
    if (value instanceof Date) return formatDate(value.getTime(), this.#pattern, this.#locale, defaultTimeZone());
    const parts = partsOf(value);
    const zone = timeZoneOf(`GMT${parts.offset?.replace('Z', '') ?? ''}`);
    return formatDate(localTimeOf(parts) - zone.offsetAt(0), this.#pattern, this.#locale, zone);
  }

  withLocale(locale: unknown): DateTimeFormatter {
    return new DateTimeFormatter(this.#pattern, locale);
  }
}

function partOf(value: unknown, part: 'day' | 'clock'): string {
  const text = partsOf(value)[part];
  if (text === undefined) throw cannotConvert(value, part === 'day' ? 'a date' : 'a time of day');
  return text;
}

const digits = (part: 'day' | 'clock', start: number, end: number): BuiltIn => {
  return (self) => Number(partOf(self, part).slice(start, end));
};

/** The name of a constant of `Month` or `DayOfWeek`. */
const constant = (pattern: string): BuiltIn => {
  return (self) => new DateTimeFormatter(pattern, parseLocale('en').intl).format(partOf(self, 'day')).toUpperCase();
};

const shift = (daysPerUnit: number): BuiltIn => {
  return (self, amount) => {
    const day = new Date(Date.parse(partOf(self, 'day')) + toInteger(amount) * daysPerUnit * DAY);
    const { clock, offset = '' } = partsOf(self);
    const text = day.toISOString().slice(0, 10) + (clock === undefined ? '' : `T${clock}${offset}`);
    return self instanceof Date ? new Date(instantOf(partsOf(text))) : text;
  };
};

function difference(left: unknown, right: unknown): number {
  const timeOf = (value: unknown): number => (value instanceof Date ? value.getTime() : instantOf(partsOf(value)));
  return timeOf(left) - timeOf(right);
}

/** The methods of `java.time`'s values. They take ISO 8601 text or a `Date`. */
export const LOCAL_TIME_METHODS = methodTable<unknown>({
  format: (self, formatter) => {
    if (formatter instanceof DateTimeFormatter) return formatter.format(self);
    throw cannotConvert(formatter, 'a DateTimeFormatter. Use DateTimeFormatter.ofPattern');
  },
  getYear: digits('day', 0, 4),
  getMonthValue: digits('day', 5, 7),
  getDayOfMonth: digits('day', 8, 10),
  getHour: digits('clock', 0, 2),
  getMinute: digits('clock', 3, 5),
  getSecond: digits('clock', 6, 8),
  getMonth: constant('MMMM'),
  getDayOfWeek: constant('EEEE'),
  toLocalDate: (self) => partOf(self, 'day'),
  toLocalTime: (self) => partOf(self, 'clock'),
  toLocalDateTime: (self) => `${partOf(self, 'day')}T${partOf(self, 'clock')}`,
  plusDays: shift(1),
  minusDays: shift(-1),
  plusWeeks: shift(7),
  minusWeeks: shift(-7),
  isBefore: (self, other) => difference(self, other) < 0,
  isAfter: (self, other) => difference(self, other) > 0,
  isEqual: (self, other) => difference(self, other) === 0,
});
