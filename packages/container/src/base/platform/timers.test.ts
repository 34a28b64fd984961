import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { clampDelay, settlesWithin } from './timers.ts';

test('a delay that a timer can hold is unchanged', () => {
  expect(clampDelay(1500)).toBe(1500);
});

test.each([2 ** 31, Infinity])('a timeout of %d ms does not expire at once', async (timeoutMs) => {
  expect(await settlesWithin(sleep(20), timeoutMs)).toBe(true);
});

test('a promise that stays pending times out', async () => {
  expect(await settlesWithin(new Promise(() => {}), 5)).toBe(false);
});

test('a rejection is passed on', async () => {
  await expect(settlesWithin(Promise.reject(new Error('failed')), 1000)).rejects.toThrow('failed');
});

test('no timer is left to keep the process alive', async () => {
  const countTimers = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length;
  const before = countTimers();
  await settlesWithin(Promise.resolve(), 1000);
  expect(countTimers()).toBe(before);
});
