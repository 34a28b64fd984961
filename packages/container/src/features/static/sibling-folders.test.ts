import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SiblingFolders } from './sibling-folders.ts';

async function busyFolders(list) {
  const folders = new SiblingFolders(list);
  for (let count = 0; count < 20; count++) folders.mayHaveSibling(`/images/${count}.png`);
  await nextTurn();
  return folders;
}

test.each([
  ['has no compressed file', async () => ['a.png'], false],
  ['has a compressed file', async () => ['a.png', 'b.js.BR'], true],
  ['lists nothing', async () => [], true],
  ['cannot be listed', () => Promise.reject(new Error('EACCES')), true],
  ['is very large', async () => Array(6000).fill('a.png'), true],
])('siblings are skipped only where a listing rules them out: a folder that %s', async (_what, list, expected) => {
  const folders = await busyFolders(list);
  expect(folders.mayHaveSibling('/images/a.png')).toBe(expected);
  expect(folders.mayHaveSibling('/scripts/a.js')).toBe(true);
});

test('a compressed file that is added is looked for two seconds later', async () => {
  const folders = await busyFolders(async () => ['a.png']);
  const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 2001);
  onTestFinished(() => later.mockRestore());
  expect(folders.mayHaveSibling('/images/a.png')).toBe(true);
});
