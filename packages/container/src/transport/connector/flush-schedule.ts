import { setImmediate } from '../../base/platform/real-timers.ts';

/** How long output may be delayed during a burst of new connections. */
const MAX_FLUSH_DELAY_MS = 2;

interface Writer {
  flushScheduled(): void;
}

let due: Writer[] = [];
let hasAccepted = false;
let delayedSince: number | null = null;

/** Schedules a writer's flush for when this iteration of the event loop has finished reading. */
export function scheduleFlush(writer: Writer): void {
  if (due.push(writer) === 1) setImmediate(flushDue);
}

/**
 * Records that a connection was accepted. Node accepts one connection in each iteration of the event loop. On a busy
 * server an iteration is long, so a burst of connections would queue for seconds. While connections keep arriving,
 * output is therefore delayed briefly: clients then send no new requests, which keeps the iterations short.
 */
export function recordAccept(): void {
  hasAccepted = true;
}

function flushDue(): void {
  const isDelayed = hasAccepted && performance.now() - (delayedSince ??= performance.now()) < MAX_FLUSH_DELAY_MS;
  hasAccepted = false;
  if (isDelayed) {
    setImmediate(flushDue);
    return;
  }
  const writers = due;
  due = [];
  delayedSince = null;
  for (const writer of writers) writer.flushScheduled();
}
