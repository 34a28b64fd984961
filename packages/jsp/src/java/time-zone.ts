import { BoundedCache } from './bounded-cache.ts';

/** Java's `TimeZone`. */
export interface TimeZone {
  readonly id: string;
  /** How many milliseconds the zone is ahead of UTC at a time. */
  offsetAt(time: number): number;
  /** What the pattern letter `z` gives, and with `long` what `zzzz` gives. */
  nameAt(time: number, length: 'short' | 'long', localeTag: string): string;
}

const MINUTE = 60_000;
const DAY = 86_400_000;

/** The short names that are not the initials of the zone's English name. */
const SHORT_NAMES = new Map(
  Object.entries({
    'Coordinated Universal Time': 'UTC',
    'Central European Standard Time': 'CET',
    'Eastern European Standard Time': 'EET',
    'Western European Standard Time': 'WET',
    'Moscow Standard Time': 'MSK',
    'Türkiye Standard Time': 'TRT',
    'Alaska Standard Time': 'AKST',
    'Alaska Daylight Time': 'AKDT',
    'Hawaii-Aleutian Standard Time': 'HST',
    'Brasilia Standard Time': 'BRT',
    'Argentina Standard Time': 'ART',
    'Colombia Standard Time': 'COT',
    'Peru Standard Time': 'PET',
    'Chile Standard Time': 'CLT',
    'Chile Summer Time': 'CLST',
    'West Africa Standard Time': 'WAT',
    'Turkey Time': 'TRT',
    'Iran Standard Time': 'IRST',
    'Pakistan Standard Time': 'PKT',
    'Bangladesh Standard Time': 'BDT',
    'Indochina Time': 'ICT',
    'Western Indonesia Time': 'WIB',
    'Singapore Standard Time': 'SGT',
    'Hong Kong Standard Time': 'HKT',
    'Taiwan Standard Time': 'CST',
    'Taipei Standard Time': 'CST',
  }),
);

const zones = new BoundedCache<TimeZone>();
const defaultZones = new BoundedCache<TimeZone>();
const nameFormats = new BoundedCache<Intl.DateTimeFormat>();
const names = new BoundedCache<string>();

/** The zone of the process. */
export function defaultTimeZone(): TimeZone {
  // Node follows changes to this variable.
  return defaultZones.get(process.env.TZ ?? '', () => {
    const id = new Intl.DateTimeFormat().resolvedOptions().timeZone as string | undefined;
    const zone = timeZoneOf(id ?? 'UTC');
    return { ...zone, offsetAt: (time) => -new Date(time).getTimezoneOffset() * MINUTE };
  });
}

/** Java's `TimeZone.getTimeZone`: `Europe/Berlin`, `PST` or `GMT+5:30`. As in Java, an unknown id gives GMT. */
export function timeZoneOf(text: string): TimeZone {
  return zones.get(text, (id) => {
    const [, sign, hours, minutes = '0'] = /^GMT([+-])(2[0-3]|[01]?\d)(?::?([0-5]\d))?$/.exec(id) ?? [];
    if (sign === undefined) return (id === 'GMT' ? null : regionalZone(id)) ?? fixedZone('GMT', 0);
    const offset = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
    return fixedZone(`GMT${formatOffset(offset, ':')}`, offset);
  });
}

/** An offset as `+01:00`, with any separator. */
export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / MINUTE);
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + parts.join(separator);
}

/** The time at which a zone's clocks show `local`. Where they show it twice, Java takes the later one. */
export function fromLocalTime(local: number, zone: TimeZone): number {
  const later = local - zone.offsetAt(local + DAY);
  return later + zone.offsetAt(later) === local ? later : local - zone.offsetAt(local - DAY);
}

function fixedZone(id: string, offset: number): TimeZone {
  // Reykjavik is on Greenwich Mean Time all year, whereas Intl takes GMT for UTC.
  const longName = (tag: string): string => (id !== 'GMT' ? id : intlName('Atlantic/Reykjavik', 1e12, 'long', tag));
  return { id, offsetAt: () => offset, nameAt: (_, length, tag) => (length === 'short' ? id : longName(tag)) };
}

function regionalZone(id: string): TimeZone | null {
  try {
    new Intl.DateTimeFormat('en', { timeZone: id });
  } catch {
    return null;
  }
  const offsetAt = (time: number): number => {
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
      /([+-])(\d+):(\d+)(?::(\d+))?/.exec(intlName(id, time, 'longOffset', 'en')) ?? [];
    return Number(`${sign}1000`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
  const nameAt: TimeZone['nameAt'] = (time, length, tag) =>
    // A zone's name changes only with its offset, or now and then by law.
    names.get(`${id} ${tag} ${length} ${offsetAt(time)} ${new Date(time).getUTCFullYear()}`, () =>
      length === 'long' ? intlName(id, time, 'long', tag) : shortName(id, time, tag),
    );
  return { id, offsetAt, nameAt };
}

function shortName(id: string, time: number, tag: string): string {
  const local = intlName(id, time, 'short', tag);
  if (!/\d/.test(local)) return local;
  const english = intlName(id, time, 'long', 'en');
  return SHORT_NAMES.get(english) ?? (/\d/.test(english) ? english : english.replace(/[^A-Z]/g, ''));
}

function intlName(id: string, time: number, timeZoneName: 'short' | 'long' | 'longOffset', tag: string): string {
  const format = nameFormats.get(
    `${id} ${tag} ${timeZoneName}`,
    () => new Intl.DateTimeFormat(tag, { timeZone: id, timeZoneName, numberingSystem: 'latn' }),
  );
  return String(format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value);
}
