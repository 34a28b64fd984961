import * as fs from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { FileSessionStorage, ServerConfig } from 'tureen';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../../../../../test/support/index.ts';
import { SessionLimits } from '../session-limits.ts';
import { internalsOf } from '../storage-internals.ts';
import { formatLine, JournalRecord, SEAL } from './journal-record.ts';

vi.mock('node:fs', { spy: true });

const NEVER = Number.MAX_SAFE_INTEGER;
const stored = (id, attributes = {}) => ({
  ...{ id, creationTime: 1, lastAccessedTime: 1, expiryTime: NEVER, maxInactiveInterval: 0 },
  attributes: new Map(Object.entries(attributes)),
});
const change = (attributes) => ({ ...stored('', attributes), lastAccessedTime: 2 });
const lineOf = (version, id, attributes) =>
  new JournalRecord(version, 'peer', '', id, id, attributes && stored(id, attributes)).format();

/** A storage with the list of what it logs. With a `sessionDisk` of 64 KiB, a segment is full at 8 KiB. */
function open(folder, sessionDisk = '1GiB') {
  const storage = new FileSessionStorage(folder);
  const logged = [];
  const log = (_fields, message) => logged.push(message);
  const logger = { debug: log, info: log, warn: log, error: log };
  const config = ServerConfig.fromProperties({ 'server.limits.sessionDisk': sessionDisk });
  internalsOf(storage).setLimits(new SessionLimits(config, logger));
  storage.open({ logger, capacity: 1000 });
  onTestFinished(() => storage.close());
  const read = async (id) => {
    const session = await storage.load('', id);
    return session && Object.fromEntries(session.attributes);
  };
  return Object.assign(storage, { logged, read });
}

const segmentsOf = (folder) => fs.readdirSync(join(folder, 'journal')).sort();

test('the changes of one turn are one write, and are in the file when they resolve', async () => {
  const folder = tempFolder();
  const storage = open(folder);
  const ids = Array.from({ length: 50 }, (_, index) => `s${index}`);
  vi.mocked(fs.writeSync).mockClear();
  await Promise.all(ids.map((id) => storage.create('', stored(id, { text: '"żółć\u2028"' }))));
  expect(fs.writeSync).toHaveBeenCalledOnce();
  const copy = tempFolder();
  fs.cpSync(folder, copy, { recursive: true });
  expect(await open(copy).read('s49')).toEqual({ text: '"żółć\u2028"' });
});

test('a line has the same checksum on a release of Node without zlib.crc32', () => {
  const [line, original] = [formatLine('żółć'), Object.getOwnPropertyDescriptor(zlib, 'crc32')];
  onTestFinished(() => void (original && Object.defineProperty(zlib, 'crc32', original)));
  delete zlib.crc32;
  expect(formatLine('żółć')).toBe(line);
});

test('a change is synced to the disk without a further request', async () => {
  const storage = open(tempFolder());
  await storage.create('', stored('a'));
  vi.mocked(fs.fdatasync).mockClear();
  await storage.update('', 'a', change({ n: '1' }));
  await expect.poll(() => vi.mocked(fs.fdatasync).mock.calls.length, { timeout: 5000 }).toBeGreaterThan(0);
});

test('damage to any one byte costs at most the record that holds it, and never undoes a logout', async () => {
  const lines = [
    lineOf(1, 'a', { n: '1' }),
    lineOf(1, 'b', { n: '1' }),
    lineOf(2, 'a', { n: '2' }),
    lineOf(2, 'b', null),
  ];
  const whole = Buffer.from(lines.join('') + lineOf(1, 'c', { n: '1' }));
  const offsetOf = (index) => lines.slice(0, index).join('').length;
  const folder = tempFolder({ 'journal/1.log': '' });
  for (let at = 0; at < offsetOf(4); at += 3) {
    fs.writeFileSync(join(folder, 'journal/1.log'), Buffer.from(whole).fill('X', at, at + 1));
    const storage = new FileSessionStorage(folder);
    storage.open({ logger: { warn() {} }, capacity: 10 });
    const found = ['a', 'b', 'c'].map((id) => storage.load('', id)?.attributes.get('n'));
    const isInSecondVersion = at >= offsetOf(2) && at < offsetOf(3);
    expect(found, `byte ${at}`).toEqual([isInSecondVersion ? '1' : '2', undefined, '1']);
    fs.rmSync(join(folder, 'journal/1.log'));
    await storage.close();
  }
});

test('a torn record is logged without its id, and the records after it count', async () => {
  const folder = tempFolder({
    'journal/1.log': lineOf(1, 'secret', { n: '1' }) + lineOf(2, 'secret', {}).slice(0, 40),
  });
  const storage = open(folder);
  expect(await storage.update('', 'secret', change({ m: '1' }))).toBe(true);
  expect(await open(folder).read('secret')).toEqual({ n: '1', m: '1' });
  expect(storage.logged).toEqual([expect.stringMatching(/1\.log has a torn or damaged record/)]);
  expect(storage.logged[0]).not.toContain('secret');
});

test.each([
  ['changed the session', lineOf(2, 'a', { theirs: '1' }), { theirs: '1', ours: '1' }],
  ['changed another session', lineOf(1, 'b', {}), { ours: '1' }],
  ['ended the session', lineOf(2, 'a', null), null],
  ['sealed the segment', formatLine(SEAL), { ours: '1' }],
])('a write that is overtaken by a process that has %s loses nothing', async (_what, line, expected) => {
  const folder = tempFolder();
  const storage = open(folder);
  await storage.create('', stored('a'));
  const overtaken = change({ ours: '1' });
  overtaken.attributes[Symbol.iterator] = function () {
    delete this[Symbol.iterator];
    fs.appendFileSync(join(folder, 'journal/1.log'), line);
    return this.entries();
  };
  expect(await storage.update('', 'a', overtaken)).toBe(expected !== null);
  expect(await storage.read('a')).toEqual(expected);
  expect(await open(folder).read('a')).toEqual(expected);
});

test('storages that share a folder lose no increment, and the journal stays within its bound', async () => {
  const folder = tempFolder();
  const storages = [open(folder, '64KiB'), open(folder, '64KiB'), open(folder, '64KiB')];
  const ids = ['a', 'b', 'c', 'd'];
  for (const id of ids) await storages[0].create('', stored(id, { n: '0' }));
  let largest = 0;
  const count = async (storage, id) => {
    for (let round = 0; round < 50; round++) {
      await internalsOf(storage).shortcuts.changeAttribute('', id, 'n', (n) => String(Number(n) + 1));
      const sizes = segmentsOf(folder).map((name) =>
        fs.statSync(join(folder, 'journal', name), { throwIfNoEntry: false }),
      );
      largest = Math.max(
        largest,
        sizes.reduce((sum, stats) => sum + (stats?.size ?? 0), 0),
      );
    }
  };
  await Promise.all(storages.flatMap((storage) => ids.map((id) => count(storage, id))));
  for (const storage of storages) for (const id of ids) expect(await storage.read(id)).toEqual({ n: '150' });
  expect(largest).toBeLessThan(20 * 1024);
  expect(parseInt(segmentsOf(folder)[0])).toBeGreaterThan(5);
});

test('a storage that has missed whole segments forgets what it had read, and writes to none that is past', async () => {
  const folder = tempFolder();
  const [idle, busy] = [open(folder), open(folder)];
  await busy.create('', stored('a', { n: '0' }));
  await busy.close();
  expect(await idle.read('a')).toEqual({ n: '0' });
  for (const [id, n] of ['b1', 'a2', 'b3']) {
    await busy.create('', stored(id, { n }));
    await busy.close();
  }
  fs.writeFileSync(join(folder, 'journal/3.log'), '');
  await idle.update('', 'a', change({ m: '1' }));
  expect(await busy.read('a')).toEqual({ n: '2', m: '1' });
});

test('a compaction that was cut short is finished by another process', async () => {
  const folder = tempFolder({
    'journal/1.log': lineOf(1, 'a', { n: '1' }) + lineOf(1, 'b', null) + lineOf(1, 'c', {}) + formatLine(SEAL),
    'journal/2.log': lineOf(1, 'c', null),
    '%2F/a.json': '',
    '%2F/b.json': '{}',
  });
  fs.utimesSync(join(folder, 'journal/1.log'), 1, 1);
  const storage = open(folder);
  expect(await storage.read('a')).toEqual({ n: '1' });
  expect(await storage.read('b')).toBeNull();
  await expect.poll(() => segmentsOf(folder), { timeout: 10_000 }).toEqual(['2.log']);
  expect(fs.readdirSync(join(folder, '%2F'))).toEqual(['a.json']);
  expect(await storage.read('a')).toEqual({ n: '1' });
  expect(storage.logged).toEqual([]);
});

test('a new id is one record, and both the journal and the files follow it', async () => {
  const folder = tempFolder();
  const storage = open(folder);
  await storage.create('/ż 1', stored('old', { n: '1' }));
  await storage.close();
  await storage.rename('/ż 1', 'old', 'new');
  const idsOf = async (each) => (await Readable.from(each.list('/ż 1')).toArray()).map(({ id }) => id);
  expect(await idsOf(open(folder))).toEqual(['new']);
  await storage.close();
  expect(fs.readdirSync(join(folder, '%2F%C5%BC%201'))).toEqual(['new.json']);
});

test('a stop leaves only files of format 1, and an empty journal', async () => {
  const folder = tempFolder();
  const storage = open(folder);
  await storage.create('', stored('a', { n: '1' }));
  await storage.close();
  expect(fs.readFileSync(join(folder, '%2F/a.json'), 'utf8')).toBe(
    `{"format":1,"creationTime":1,"lastAccessedTime":1,"expiryTime":${NEVER},"maxInactiveInterval":0,"attributes":{"n":"1"}}\n`,
  );
  expect(fs.readFileSync(join(folder, 'journal/2.log'), 'utf8')).toBe('');
});

test('when compaction fails, writes get 503 once the journal is full, sessions can end, and all recovers', async () => {
  const folder = tempFolder({ '%2F': 'in the way' });
  const storage = open(folder, '64KiB');
  for (const id of ['a', 'b']) await storage.create('', stored(id));
  const write = () => storage.update('', 'a', change({ text: JSON.stringify('x'.repeat(3000)) }));
  const fill = async () => {
    for (let count = 0; count < 20; count++) await write();
  };
  await expect(fill()).rejects.toMatchObject({ status: 503 });
  expect(await storage.delete('', 'b')).toBe(true);
  fs.rmSync(join(folder, '%2F'));
  await fill();
  expect(storage.logged).toContainEqual(expect.stringMatching(/cannot be used.*ENOTDIR/));
  expect(await storage.read('b')).toBeNull();
});

test('on a full disk a session that ends still loses its file', async () => {
  const folder = tempFolder();
  const storage = open(folder);
  await storage.create('', stored('a'));
  await storage.close();
  vi.mocked(fs.writeSync).mockReturnValueOnce(0);
  await expect(storage.delete('', 'a')).rejects.toMatchObject({ status: 503 });
  expect(fs.readdirSync(join(folder, '%2F'))).toEqual([]);
});
