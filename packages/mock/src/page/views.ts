import type { Expectation } from '../expectations/expectation.ts';
import type { Journal, JournalEntry } from '../journal/journal.ts';
import { shorten } from '../wire/field.ts';

const SHOWN_REQUESTS = 100;
const SHOWN_EXPECTATIONS = 1000;
const SHOWN_TEXT = 2000;
const SHOWN_BYTES = 256 * 1024;

/** Formats a value as indented JSON, with long texts truncated and without the copy of a body in `rawBytes`. */
function pretty(value: unknown): string {
  const shown = (key: string, item: unknown): unknown =>
    typeof item !== 'string' ? item : key === 'rawBytes' ? undefined : shorten(item, SHOWN_TEXT);
  return shorten(JSON.stringify(value, shown, 2), 4 * SHOWN_TEXT);
}

function viewDetail({ request, response }: JournalEntry): string {
  const isLarge = request.body.length > SHOWN_BYTES;
  const httpRequest = isLarge
    ? { headers: Object.fromEntries(request.headers), body: `(${request.body.length} bytes)` }
    : request;
  try {
    return pretty({ httpRequest, httpResponse: response ?? undefined });
  } catch {
    return 'The body is nested too deeply to be shown.';
  }
}

/** The latest requests, newest first, as the dashboard shows them. */
export function viewRequests(journal: Journal, hasUpstream: boolean): object {
  const rows = journal
    .entries(SHOWN_REQUESTS)
    .reverse()
    .map((entry) => {
      const { request, expectation, mismatch } = entry;
      return {
        key: entry.number,
        time: entry.time,
        method: request.method,
        target: request.path + (request.queryString === null ? '' : `?${request.queryString}`),
        status: entry.response?.statusCode ?? null,
        outcome: expectation ? 'matched' : hasUpstream ? 'forwarded' : 'unmatched',
        expectation: expectation && `${String(expectation.matcher)} (${expectation.id})`,
        mismatch,
        detail: viewDetail(entry),
      };
    });
  const unmatched = journal.entries().filter(({ expectation }) => !expectation).length;
  return { total: journal.size, unmatched, dropped: journal.dropped, rows };
}

function kindOfAction(definition: object): string {
  const names = Object.entries(definition).flatMap(([name, value]) => (value ? name : []));
  return (
    ['template', 'callback', 'forward', 'error'].find((kind) => names.join().toLowerCase().includes(kind)) ?? 'code'
  );
}

export function viewExpectations(expectations: readonly Expectation[], loadError: string | null): object {
  const rows = expectations.slice(0, SHOWN_EXPECTATIONS).map((expectation) => {
    const definition = expectation.toJSON();
    const { httpResponse } = definition;
    return {
      key: expectation.id,
      title: String(expectation.matcher),
      action: httpResponse ? String(httpResponse.statusCode ?? 200) : kindOfAction(definition),
      remaining: definition.times?.remainingTimes ?? null,
      detail: pretty(definition),
    };
  });
  return { total: expectations.length, fault: loadError, rows };
}
