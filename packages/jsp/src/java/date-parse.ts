import { type DateField, parseDatePattern } from './date-pattern.ts';
import { dateSymbolsOf } from './date-symbols.ts';
import type { JavaLocale } from './locale.ts';
import { numberSymbolsOf, toAsciiDigits } from './number-symbols.ts';
import { defaultTimeZone, fromLocalTime, type TimeZone, timeZoneOf } from './time-zone.ts';
import { utcDay, weekOfYear } from './weeks.ts';

/** The lowest and the highest value of each field that is a number. */
// prettier-ignore
const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  y: [1, 200_000], Y: [1, 200_000], M: [1, 12], L: [1, 12], d: [1, 31], D: [1, 366], F: [1, 5], u: [1, 7], w: [1, 53],
  W: [0, 6], H: [0, 23], k: [1, 24], K: [0, 11], h: [1, 12], m: [0, 59], s: [0, 59], S: [0, 999],
};

/** The zones whose names are understood besides those of the page's zone and the server's. */
const KNOWN_ZONES = `UTC GMT America/New_York America/Chicago America/Denver America/Los_Angeles Europe/Paris
  Europe/Athens Europe/Lisbon Europe/London Europe/Moscow Asia/Kolkata Asia/Tokyo Asia/Seoul Australia/Sydney`.split(
  /\s+/,
);

/**
 * Java's `SimpleDateFormat.parse`, not lenient, as `fmt:parseDate` uses it. Text after the pattern's end is ignored.
 * Returns null if the text does not fit the pattern or is no real date.
 */
export function parseDate(text: string, pattern: string, locale: JavaLocale, zone: TimeZone): Date | null {
  const reader = new DateReader(toAsciiDigits(text, numberSymbolsOf(locale)), locale, zone);
  const pieces = parseDatePattern(pattern);
  const isRead = pieces.every((piece, index) =>
    typeof piece === 'string' ? reader.readLiteral(piece) : reader.readField(piece, isNumberField(pieces[index + 1])),
  );
  return isRead ? toDate(reader.fields, locale, zone) : null;
}

function isNumberField(piece: DateField | string | undefined): boolean {
  return typeof piece === 'object' && piece.letter in RANGES && !('ML'.includes(piece.letter) && piece.count > 2);
}

/** The values that were read, by pattern letter. `z` holds an offset in milliseconds. */
type Fields = Partial<Record<string, number>>;

class DateReader {
  readonly fields: Fields = {};
  readonly #locale: JavaLocale;
  readonly #zone: TimeZone;
  #rest: string;

  constructor(text: string, locale: JavaLocale, zone: TimeZone) {
    this.#rest = text;
    this.#locale = locale;
    this.#zone = zone;
  }

  readLiteral(literal: string): boolean {
    if (!this.#rest.startsWith(literal)) return false;
    this.#rest = this.#rest.slice(literal.length);
    return true;
  }

  /** `isAbutting` says that another number follows at once, so that this one has only as many digits as letters. */
  readField(field: DateField, isAbutting: boolean): boolean {
    this.#take(/^[ \t]+/);
    const value = isNumberField(field) ? this.#number(field, isAbutting) : this.#text(field.letter);
    if (value === null) return false;
    this.fields[{ L: 'M', Z: 'z', X: 'z' }[field.letter] ?? field.letter] = value;
    return true;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    this.#rest = this.#rest.slice(match?.[0].length);
    return match;
  }

  #number({ letter, count }: DateField, isAbutting: boolean): number | null {
    const digits = this.#take(isAbutting ? new RegExp(`^\\d{1,${count}}`) : /^\d+/)?.[0];
    if (digits === undefined) return null;
    const value = Number(digits);
    if ('yY'.includes(letter) && count <= 2 && digits.length === 2) {
      // Two digits name a year from 80 years ago to 20 years ahead.
      const first = new Date().getFullYear() - 80;
      return first + ((value - (first % 100) + 100) % 100);
    }
    const [lowest, highest] = RANGES[letter] as readonly [number, number];
    return value >= lowest && value <= highest ? value : null;
  }

  #text(letter: string): number | null {
    const symbols = dateSymbolsOf(this.#locale);
    if (letter === 'E') return this.#name([symbols.weekdays, symbols.shortWeekdays], 0);
    if (letter === 'a') return this.#name([symbols.periods], 0);
    if (letter === 'G') return this.#name([symbols.eras], 0);
    if (letter === 'X' && this.readLiteral('Z')) return 0;
    if ('zZX'.includes(letter)) return this.#offset() ?? this.#zoneName();
    return this.#name(
      [symbols.months, symbols.shortMonths, symbols.standaloneMonths, symbols.shortStandaloneMonths],
      1,
    );
  }

  /** The position of the longest name that comes next in its list, counted from `first`. */
  #name(lists: readonly (readonly string[])[], first: number): number | null {
    return this.#longest(lists.flatMap((names) => names.map((name, index) => [name, first + index] as const)));
  }

  #longest(choices: readonly (readonly [string, number])[]): number | null {
    const [found] = choices
      .filter(([name]) => this.#rest.slice(0, name.length).toLowerCase() === name.toLowerCase())
      .sort(([a], [b]) => b.length - a.length);
    this.#rest = this.#rest.slice(found?.[0].length);
    return found?.[1] ?? null;
  }

  #offset(): number | null {
    const [, sign, hours, minutes = 0] = this.#take(/^(?:GMT)?([+-])(2[0-3]|[01]?\d)(?::?([0-5]\d))?/) ?? [];
    return sign === undefined ? null : Number(`${sign}60000`) * (Number(hours) * 60 + Number(minutes));
  }

  #zoneName(): number | null {
    const year = new Date().getFullYear();
    const namesOf = (zone: TimeZone): [string, number][] =>
      [Date.UTC(year, 0, 15), Date.UTC(year, 6, 15)].flatMap((time) =>
        (['short', 'long'] as const).map((length): [string, number] => [
          zone.nameAt(time, length, this.#locale.tag),
          zone.offsetAt(time),
        ]),
      );
    return (
      this.#longest([this.#zone, defaultTimeZone()].flatMap(namesOf)) ??
      this.#longest(KNOWN_ZONES.map(timeZoneOf).flatMap(namesOf))
    );
  }
}

function toDate(fields: Fields, locale: JavaLocale, zone: TimeZone): Date | null {
  const day = toDay(fields, locale);
  const weekday = fields.E ?? (fields.u === undefined ? undefined : fields.u % 7);
  if (day === null || (fields.d !== undefined && weekday !== undefined && day.getUTCDay() !== weekday)) return null;
  const hour = fields.H ?? fields.k ?? ((fields.h ?? fields.K ?? 0) % 12) + 12 * (fields.a ?? 0);
  const local = day.setUTCHours(hour % 24, fields.m ?? 0, fields.s ?? 0, fields.S ?? 0);
  if (fields.z !== undefined) return new Date(local - fields.z);
  const time = fromLocalTime(local, zone);
  // The hour that clocks skip in spring is no real time.
  return time + zone.offsetAt(time) === local ? new Date(time) : null;
}

function toDay(fields: Fields, locale: JavaLocale): Date | null {
  const yearOfEra = fields.y ?? fields.Y ?? 1970;
  const year = fields.G === 0 ? 1 - yearOfEra : yearOfEra;
  if (fields.w !== undefined && fields.d === undefined) return dayInWeek(year, fields.w, fields.E ?? fields.u, locale);
  if (fields.D !== undefined && fields.d === undefined) {
    const day = utcDay(year, 0, fields.D);
    return day.getUTCFullYear() === year ? day : null;
  }
  const day = utcDay(year, (fields.M ?? 1) - 1, fields.d ?? 1);
  return day.getUTCDate() === (fields.d ?? 1) ? day : null;
}

/** A day of a numbered week, by default its first. */
function dayInWeek(year: number, week: number, weekday: number | undefined, locale: JavaLocale): Date | null {
  const near = Array.from({ length: 21 }, (_, index) => utcDay(year, 0, (week - 2) * 7 + index));
  const days = near.filter((day) => weekOfYear(day, locale).week === week);
  return days.find((day) => weekday === undefined || day.getUTCDay() === weekday % 7) ?? null;
}
