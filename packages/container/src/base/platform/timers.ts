import { clearTimeout, setImmediate, setTimeout } from './real-timers.ts';

/** The longest delay that `setTimeout` takes. Node runs a timer with a longer delay after one millisecond. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Limits a delay, which may be `Infinity`, to what a timer can hold. */
export function clampDelay(delayMs: number): number {
  return Math.min(delayMs, MAX_DELAY_MS);
}

/** Resolves to whether the promise was fulfilled before the timeout. Rejects if the promise rejects in time. */
export async function settlesWithin(promise: Promise<unknown>, timeoutMs: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, clampDelay(timeoutMs), false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}

/** Resolves once the event loop has had a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => void setImmediate(resolve));
}

let turn = 0;
let isTurnEndScheduled = false;

/** A number that changes when the event loop has had a turn, and not while only promise callbacks run. */
export function currentTurn(): number {
  if (!isTurnEndScheduled) setImmediate(endTurn);
  isTurnEndScheduled = true;
  return turn;
}

function endTurn(): void {
  turn++;
  isTurnEndScheduled = false;
}
