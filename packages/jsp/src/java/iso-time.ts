import { defaultTimeZone, fromLocalTime } from './time-zone.ts';

/** The parts of ISO 8601 text. It has a day, a time of day or both. */
export interface IsoTime {
  readonly day: string | undefined;
  readonly clock: string | undefined;
  readonly offset: string | undefined;
}

const ISO_TIME = /^(?:(\d{4}-\d\d-\d\d)(?:[T ](?=\d)|$))?(?:(\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** Reads `2025-01-31`, `10:30` or `2025-01-31T10:30:00+01:00`. Gives null for any other text. */
export function parseIsoTime(text: string): IsoTime | null {
  const [whole, day, clock, offset] = ISO_TIME.exec(text) ?? [];
  const parts = { day, clock, offset };
  return whole && !Number.isNaN(localTimeOf(parts)) ? parts : null;
}

/** The date and time as they are written, in the UTC fields of a `Date`'s time. */
export function localTimeOf({ day = '1970-01-01', clock = '00:00' }: IsoTime): number {
  return Date.parse(`${day}T${clock}Z`);
}

/** Milliseconds since 1970. Text without an offset is in the server's zone. */
export function instantOf(parts: IsoTime): number {
  const { day = '1970-01-01', clock = '00:00', offset } = parts;
  if (offset === undefined) return fromLocalTime(localTimeOf(parts), defaultTimeZone());
  return Date.parse(`${day}T${clock}${offset}`);
}
