import { formatHttpDate } from '../../base/http/http-date.ts';
import { setTimeout } from '../../base/platform/real-timers.ts';

let field = '';

/** The `Date` header line. The line is formatted once a second, and only while responses are sent. */
export function currentDateField(): string {
  if (field !== '') return field;
  const now = Date.now();
  setTimeout(() => (field = ''), 1000 - (now % 1000)).unref();
  return (field = `Date: ${formatHttpDate(now)}\r\n`);
}
