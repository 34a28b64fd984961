import { onTestFinished, vi } from 'vitest';

/** Stops `Date` until the test ends, and returns a function that moves it on. Timers stay real. */
export function fakeClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (milliseconds: number) => vi.setSystemTime(Date.now() + milliseconds);
}
