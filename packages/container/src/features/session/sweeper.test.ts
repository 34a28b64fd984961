import { expect, onTestFinished, test, vi } from 'vitest';
import { recordingLogger } from '../../../../../test/support/serve.ts';
import { Sweeper } from './sweeper.ts';

// The sweeper keeps the real timers, so its own module of timers is pointed at the fake ones.
vi.mock('../../base/platform/real-timers.ts', async (original) => ({
  ...(await original()),
  setInterval: (callback, delayMs) => setInterval(callback, delayMs),
  clearInterval: (timer) => clearInterval(timer),
}));

function started(settings, sweep) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const sweeper = new Sweeper(settings, sweep, recordingLogger().logger);
  sweeper.start();
  return sweeper;
}

test.each([
  [{ timeoutMs: 1000, maxLifetimeMs: Infinity }, 500],
  [{ timeoutMs: Infinity, maxLifetimeMs: 4000 }, 2000],
  [{ timeoutMs: 10, maxLifetimeMs: Infinity }, 100],
  [{ timeoutMs: Infinity, maxLifetimeMs: Infinity }, 30_000],
])('with %o a sweep comes after %i ms, and none after a stop', async (settings, intervalMs) => {
  const sweep = vi.fn(async function* () {});
  const sweeper = started(settings, sweep);
  vi.advanceTimersByTime(intervalMs - 1);
  expect(sweep).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  await sweeper.stop();
  expect(sweep).toHaveBeenCalledTimes(1);
  expect(vi.getTimerCount()).toBe(0);
});

test('a long sweep yields to the event loop, is not started twice, and ends at a stop', async () => {
  const counts = { begun: 0, steps: 0, closed: 0 };
  const sweeper = started({ timeoutMs: 200, maxLifetimeMs: Infinity }, async function* () {
    counts.begun++;
    try {
      while (++counts.steps < 1e6) yield;
    } finally {
      counts.closed++;
    }
  });
  vi.advanceTimersByTime(300);
  await new Promise((resolve) => setImmediate(resolve));
  await sweeper.stop();
  expect(counts).toEqual({ begun: 1, steps: 200, closed: 1 });
});
