import { existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { tempFolder } from '../../../../../../../test/support/index.ts';
import { LockFile, LockLostError, removeIfStale } from './lock-file.ts';

vi.mock('node:fs/promises', { spy: true });

test.each(['commit', 'release'])('a second lock waits until the first lock calls %s', async (step) => {
  const file = join(tempFolder(), 'a');
  const first = await LockFile.acquire(file);
  const waiting = LockFile.acquire(file);
  expect(await Promise.race([waiting, sleep(60, 'waiting')])).toBe('waiting');
  await first[step]('one');
  const second = await waiting;
  if (step === 'commit') await first.release();
  await second.commit('two');
  await second.release();
  expect(readFileSync(file, 'utf8')).toBe('two');
  expect(existsSync(`${file}.draft`)).toBe(false);
});

test.each([
  ['removed', () => {}, false],
  ['replaced by another process', (path) => writeFileSync(path, 'theirs'), true],
])('a lock file that was %s is not committed, and removes nothing', async (_what, replace, remains) => {
  const file = join(tempFolder({ a: 'old' }), 'a');
  const lock = await LockFile.acquire(file);
  rmSync(`${file}.draft`);
  replace(`${file}.draft`);
  await expect(lock.commit('new')).rejects.toThrow(LockLostError);
  await lock.release();
  expect(readFileSync(file, 'utf8')).toBe('old');
  expect(existsSync(`${file}.draft`)).toEqual(remains);
});

test('a release without a commit frees the lock and its file handle at once', async () => {
  const file = join(tempFolder(), 'a');
  const lock = await LockFile.acquire(file);
  await lock.release();
  expect(existsSync(`${file}.draft`)).toBe(false);
  await expect(lock.commit('late')).rejects.toThrow('EBADF');
});

test('a lock file is stale after a few seconds, also if the clock was set back', () => {
  const path = join(tempFolder(), 'a.draft');
  const checkAtAge = (age) => {
    writeFileSync(path, '');
    utimesSync(path, new Date(), new Date(Date.now() - age));
    return { removed: removeIfStale(path), exists: existsSync(path) };
  };
  expect(checkAtAge(0)).toEqual({ removed: false, exists: true });
  expect(checkAtAge(4000)).toEqual({ removed: true, exists: false });
  expect(checkAtAge(-60_000)).toEqual({ removed: true, exists: false });
  expect(removeIfStale(path)).toBe(false);
});

test('an error that is not about the lock is thrown without a retry', async () => {
  await expect(LockFile.acquire(join(tempFolder(), 'a'.repeat(300)))).rejects.toThrow('ENAMETOOLONG');
});

test('a rename that is refused because the file is open is tried again, but not for ever', async () => {
  const file = join(tempFolder({ a: 'old' }), 'a');
  const busy = Object.assign(new Error('EPERM'), { code: 'EPERM' });
  const lock = await LockFile.acquire(file);
  vi.mocked(rename).mockRejectedValue(busy);
  await expect(lock.commit('new')).rejects.toBe(busy);
  vi.mocked(rename).mockReset().mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
  await lock.commit('');
  await lock.release();
  expect(readFileSync(file, 'utf8')).toBe('new');
});
