import type { RequestMatcher } from '../matching/request-matcher.ts';
import { type Field, show } from '../wire/field.ts';
import type { Journal, JournalEntry } from './journal.ts';

/** How often a request must have been received: an exact number, or bounds. */
export type Times = number | { readonly atLeast?: number; readonly atMost?: number };

/** A verification failed. The message shows the nearest request and how that request differs. */
export class VerificationError extends Error {
  override name = 'VerificationError';
}

/**
 * Selects journal entries: the requests that `matcher` matches or, if `answeredBy` is set, the requests that the
 * expectation with this id answered.
 */
export interface EntryFilter {
  readonly matcher: RequestMatcher;
  readonly answeredBy?: string;
}

export function matchesFilter({ matcher, answeredBy }: EntryFilter, entry: JournalEntry): boolean {
  return answeredBy === undefined ? matcher.matches(entry.request) : entry.expectation?.id === answeredBy;
}

function readBounds(times: Field): [min: number, max: number] {
  if (times.isAbsent) return [1, 1];
  if (typeof times.value === 'number') return [times.integer(0) ?? 0, times.value];
  // MockServer's own examples still have the `count` and `exact` of its older releases.
  const count = times.get('count').integer(0);
  if (count !== undefined) return [count, times.only('count', 'exact').get('exact').flag() ? count : Infinity];
  times.only('atLeast', 'atMost');
  const min = Math.max(times.get('atLeast').integer(-1) ?? 0, 0);
  const max = times.get('atMost').integer(-1) ?? -1;
  if (max >= 0 && max < min) times.get('atMost').fail('is less than atLeast');
  return [min, max < 0 ? Infinity : max];
}

function describeBounds(min: number, max: number): string {
  const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);
  if (min === max) return `exactly ${times(min)}`;
  if (max === Infinity) return `at least ${times(min)}`;
  return min === 0 ? `at most ${times(max)}` : `between ${min} and ${max} times`;
}

/**
 * Throws unless the number of matching requests is within `times`.
 * Entries that the journal has dropped may have matched, so they count towards the upper bound.
 */
export function verifyCount(journal: Journal, filter: EntryFilter, times: Field): void {
  const [min, max] = readBounds(times);
  const entries = journal.entries();
  const others = entries.filter((entry) => !matchesFilter(filter, entry));
  const count = entries.length - others.length;
  if (count >= min && count + journal.dropped <= max) return;
  fail(journal, [
    `Request not found ${describeBounds(min, max)}, expected ${show(filter.matcher.definition, 1000)} and found ${count} among ${entries.length}.`,
    ...(count < min ? describeNearest(filter, others) : []),
  ]);
}

/** Throws unless the requests came in this order. Other requests may come between them. */
export function verifyOrder(journal: Journal, sequence: readonly EntryFilter[]): void {
  const entries = journal.entries();
  let from = 0;
  for (const [step, filter] of sequence.entries()) {
    const found = entries.findIndex((entry, index) => index >= from && matchesFilter(filter, entry));
    if (found < 0) {
      const cameEarlier = entries.some((entry) => matchesFilter(filter, entry));
      fail(journal, [
        `Request sequence not found: step ${step + 1} of ${sequence.length}, ${show(filter.matcher.definition, 1000)}, ${cameEarlier ? 'came too early' : 'did not come'}.`,
        ...(cameEarlier ? [] : describeNearest(filter, entries.slice(from))),
      ]);
    }
    from = found + 1;
  }
}

function describeNearest({ matcher }: EntryFilter, entries: readonly JournalEntry[]): string[] {
  const compared = entries.map((entry) => ({ entry, ...matcher.compare(entry.request) }));
  const nearest = compared.sort((one, other) => one.distance - other.distance)[0];
  if (!nearest) return [];
  const heading = `The nearest request is ${String(nearest.entry.request)}`;
  if (nearest.differences.length === 0) return [`${heading}, which matches but was not answered by this expectation.`];
  return [`${heading}, which differs in`, ...nearest.differences.map((difference) => `  ${difference}`)];
}

function fail({ dropped }: Journal, lines: string[]): never {
  if (dropped > 0) {
    lines.push(
      `The journal has dropped its ${dropped} oldest requests, and any of them may have matched. Raise journalSize or journalBytes, or reset between tests.`,
    );
  }
  throw new VerificationError(lines.join('\n'));
}
