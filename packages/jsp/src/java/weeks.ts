import type { JavaLocale } from './locale.ts';

const DAY = 86_400_000;

interface WeekRules {
  /** 0 for Sunday. */
  readonly firstDay: number;
  /** How many of its days a week needs in a month or a year to be its first. */
  readonly minimalDays: number;
}

/** The countries where the first week of a year is the one with its first Thursday. */
const ISO_COUNTRIES =
  'AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA';

function rulesOf({ country, intl }: JavaLocale): WeekRules {
  // Java takes the rules from the country alone, and has those of the United States for a locale without one.
  if (country.length !== 2) return { firstDay: 0, minimalDays: 1 };
  // Node 20 has the getter, and later releases have the method.
  const source = intl as { getWeekInfo?(): WeekRules; weekInfo?: WeekRules };
  const { firstDay } = (source.weekInfo ?? source.getWeekInfo?.()) as WeekRules;
  // Java 17 starts the week on Sunday in two countries where newer data has Monday.
  return {
    firstDay: country === 'CN' || country === 'AU' ? 0 : firstDay % 7,
    minimalDays: ISO_COUNTRIES.includes(country) ? 4 : 1,
  };
}

/** The number of the week that holds `local`, in a period whose first day is `start`. It is 0 before the first week. */
function weekFrom(start: Date, local: Date, { firstDay, minimalDays }: WeekRules): number {
  const daysBefore = (start.getUTCDay() - firstDay + 7) % 7;
  const days = Math.floor((local.getTime() - start.getTime()) / DAY);
  return Math.floor((days + daysBefore) / 7) + (7 - daysBefore >= minimalDays ? 1 : 0);
}

/** Midnight of a day, also in the years before 100, which `Date.UTC` takes for the 1900s. */
export function utcDay(year: number, month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(year, month, day));
}

/** `local` holds the local date in its UTC fields. */
export function weekOfMonth(local: Date, locale: JavaLocale): number {
  return weekFrom(utcDay(local.getUTCFullYear(), local.getUTCMonth(), 1), local, rulesOf(locale));
}

/** The week of a date, and the year that the week belongs to. */
export function weekOfYear(local: Date, locale: JavaLocale): { week: number; year: number } {
  const rules = rulesOf(locale);
  for (let year = local.getUTCFullYear() + 1; ; year--) {
    const week = weekFrom(utcDay(year, 0, 1), local, rules);
    if (!(week < 1)) return { week, year };
  }
}

export function dayOfYear(local: Date): number {
  return Math.floor((local.getTime() - utcDay(local.getUTCFullYear(), 0, 1).getTime()) / DAY) + 1;
}
