import { cpSync, existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { FileSessionStorage, MemorySessionStorage, ServerManager } from 'tureen';
import { sessionStorageContract } from 'tureen/testing';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../../../../../../test/support/index.ts';
import { deferred, serve, warningsOf } from '../../../../../../../test/support/serve.ts';
import { sessionRoutes } from '../../../../../../../test/support/session-routes.ts';
import { visitor } from '../../../../../../../test/support/visitor.ts';

describe.each([
  ['MemorySessionStorage', () => new MemorySessionStorage()],
  ['FileSessionStorage', () => new FileSessionStorage(tempFolder())],
])('%s', (_name, create) => {
  for (const { name, run } of sessionStorageContract(create)) test(name, run);
});

test('the contract fails a storage that revives sessions', async () => {
  const create = () => Object.assign(new MemorySessionStorage(), { update: () => true });
  const check = sessionStorageContract(create).find(({ name }) => name.startsWith('never brings'));
  await expect(check.run()).rejects.toThrow();
});

async function start(folder = join(tempFolder(), 'sessions'), { routes = {}, properties = {} } = {}) {
  const app = await serve({
    routes: { ...sessionRoutes, ...routes },
    properties: { 'server.session.path': folder, ...properties },
  });
  const user = visitor(app.url);
  const restart = async () => {
    await app.server.stop();
    await app.server.start();
    user.url = app.server.getUrls()[0];
  };
  return { ...app, folder, user, restart, file: () => join(folder, '%2F', `${user.id}.json`) };
}

test('sessions outlast a restart, in files that only the user can read', async () => {
  const { user, folder, restart, file, url } = await start();
  await visitor(url, 'JSESSIONID=00000000-0000-4000-8000-000000000000').fetch('/get');
  expect(existsSync(folder)).toBe(false);
  await user.fetch('/push?item=a');
  await user.fetch('/push?item=b');
  await restart();
  expect(await user.json('/get')).toEqual({ cart: ['a', 'b'] });
  const modeOf = (path) => statSync(path).mode & 0o777;
  expect(modeOf(folder)).toBe(0o700);
  expect(modeOf(join(folder, '%2F'))).toBe(0o700);
  expect(modeOf(file())).toBe(0o600);
  expect(modeOf(join(folder, 'journal'))).toBe(0o700);
  expect(modeOf(join(folder, 'journal/2.log'))).toBe(0o600);
});

test('files of format 1 are read without loss', async () => {
  const folder = tempFolder();
  cpSync(new URL('fixtures/format-1', import.meta.url), folder, { recursive: true });
  let found;
  const read = async (request) => {
    const session = await request.getSession(false);
    found = {
      creationTime: session.getCreationTime(),
      attributes: Object.fromEntries(session.getAttributeNames().map((name) => [name, session.getAttribute(name)])),
    };
  };
  const { url } = await start(folder, { routes: { '/read': read } });
  await visitor(url, 'JSESSIONID=6f1d2c3b-4a5e-4f60-8b7c-9d0e1f2a3b4c').fetch('/read');
  expect(found).toStrictEqual({
    creationTime: 1790000000000,
    attributes: {
      żółć: { items: [1, 'two', null, true] },
      date: new Date(1790000000000),
      map: new Map([['k', new Set([12345678901234567890n])]]),
      bytes: [Buffer.from([0, 255]), new Uint8Array([1]), new Uint8Array([2]).buffer],
      odd: [undefined, NaN, -0, { $: 1 }, Object.assign(Object.create(null), { a: 1 })],
    },
  });
});

test('a value that would not survive a round trip is refused by name, also when it is put inside another', async () => {
  const routes = {
    '/class': async (request) => (await request.getSession()).setAttribute('when', new URLSearchParams('a=1')),
    '/inside': async (request) => (await request.getSession()).getAttribute('cart').push(() => {}),
  };
  const { user, errors } = await start(undefined, { routes });
  await user.fetch('/push?item=a');
  expect((await user.fetch('/class')).status).toBe(500);
  expect((await user.fetch('/inside')).status).toBe(500);
  expect(errors().map(({ err }) => err.message)).toEqual([
    expect.stringContaining('"when"'),
    expect.stringContaining('"cart"'),
  ]);
  expect(await user.json('/get')).toEqual({ cart: ['a'] });
});

test.each([
  ['', 'damaged'],
  ['{"format":1,"creationTi', 'damaged'],
  ['{"format":1,"attributes":{"a":"{"}}', 'damaged'],
  ['{"format":2}', 'later release'],
])('the file %j loses only its own session, is kept, and is logged', async (content, warning) => {
  const { user, url, restart, file, entries, folder } = await start();
  const other = visitor(url);
  await Promise.all([user.fetch('/set?a=1'), other.fetch('/set?b=1')]);
  await restart();
  writeFileSync(file(), content);
  expect(await user.json('/get')).toBeNull();
  expect(await visitor(user.url, other.cookie).json('/get')).toEqual({ b: '1' });
  expect(entries.filter(({ level }) => level === 'warn').map(({ message }) => message)).toEqual([
    expect.stringContaining(warning),
  ]);
  expect(JSON.stringify(entries)).not.toContain(user.id);
  expect(readdirSync(join(folder, '%2F'))).toHaveLength(2);
  expect(existsSync(file())).toBe(warning !== 'damaged');
});

test('two servers on one folder see and merge each other’s changes', async () => {
  const one = await start();
  await one.user.fetch('/set?first=1');
  const two = await start(one.folder);
  const users = [one.user, visitor(two.url, one.user.cookie)];
  await Promise.all(Array.from({ length: 40 }, (_, index) => users[index % 2].fetch(`/set?n${index}=1`)));
  for (const user of users) expect(Object.keys(await user.json('/get'))).toHaveLength(41);
  for (let index = 0; index < 6; index++) await users[index % 2].fetch(`/push?item=${index}`);
  expect((await one.user.json('/get')).cart.join('')).toBe('012345');
  await users[1].fetch('/end');
  expect(await one.user.json('/get')).toBeNull();
});

test('a lock file left by a crash blocks nothing', async () => {
  const { user, file, restart } = await start();
  await user.fetch('/set?a=1');
  await restart();
  writeFileSync(`${file()}.draft`, '{"half');
  utimesSync(`${file()}.draft`, 1, 1);
  await user.fetch('/set?b=1');
  await restart();
  expect(await user.json('/get')).toEqual({ a: '1', b: '1' });
  expect(existsSync(`${file()}.draft`)).toBe(false);
});

const stored = (id, expiryTime = 1) => ({
  id,
  creationTime: 1,
  lastAccessedTime: 1,
  expiryTime,
  maxInactiveInterval: 0,
  attributes: new Map(),
});

test('an id cannot name a file elsewhere', async () => {
  const storage = new FileSessionStorage(tempFolder());
  for (const id of ['../a', 'a/..', '']) await expect(storage.load('', id)).rejects.toThrow('only letters');
});

test('a sweep removes stale lock files, skips other files, and finds a session when it is due', async () => {
  const folder = tempFolder({ '%2F/old.json.draft': '', '%2F/b.json.damaged': '' });
  utimesSync(join(folder, '%2F/old.json.draft'), 1, 1);
  const writer = new FileSessionStorage(folder);
  await writer.create('', stored('a', 100));
  await writer.close();
  const storage = new FileSessionStorage(folder);
  const dueBy = async (time) => (await Readable.from(storage.list('', time)).toArray()).map(({ id }) => id);
  expect(await dueBy(50)).toEqual([]);
  expect(await dueBy(99)).toEqual([]);
  expect(await dueBy(100)).toEqual(['a']);
  expect(readdirSync(join(folder, '%2F')).sort()).toEqual(['a.json', 'b.json.damaged']);
});

test('past the limit sessions leave memory, not the disk', async () => {
  const { url } = await start(undefined, { properties: { 'server.limits.sessions': 3 } });
  const users = Array.from({ length: 12 }, () => visitor(url));
  for (const [index, user] of users.entries()) await user.fetch(`/set?n=${index}`);
  for (const [index, user] of users.entries()) expect(await user.json('/get')).toEqual({ n: String(index) });
});

test('past the disk limit new sessions get 503, old ones may still grow, and an ended one makes room', async () => {
  const app = await start(undefined, { properties: { 'server.limits.sessionDisk': '20KiB' } });
  const create = async () => (await app.fetch('/set?a=1')).status;
  const grow = async (length) => (await app.user.fetch(`/set?a=${'a'.repeat(length)}`)).status;
  await app.user.fetch('/set?a=1');
  for (const status of [200, 200, 200, 503, 503]) expect(await create()).toBe(status);
  expect(await grow(5000)).toBe(200);
  expect(await grow(9000)).toBe(503);
  await app.user.fetch('/end');
  expect(await create()).toBe(200);
  expect(warningsOf(app)).toEqual([expect.stringContaining('server.limits.sessionDisk')]);
});

test('a sweep counts the files of other processes towards the disk limit', async () => {
  const first = await start();
  const properties = { 'server.limits.sessionDisk': '20KiB', 'server.session.timeout': '200ms' };
  const second = await start(first.folder, { properties });
  for (let count = 0; count < 4; count++) await first.fetch('/set?a=1');
  await sleep(300);
  await expect.poll(async () => (await second.fetch('/set?a=1')).status, { interval: 400, timeout: 5000 }).toBe(503);
});

test('large sessions that requests hold are limited in memory, and small ones are still served', async () => {
  const [held, leave] = [[], deferred()];
  const routes = { '/hold': async (request) => (held.push(await request.getSession()), leave.promise) };
  const { url, user } = await start(undefined, { routes, properties: { 'server.limits.sessionMemory': '256KiB' } });
  const users = Array.from({ length: 6 }, () => visitor(url));
  for (const each of users) await each.fetch(`/set?a=${'a'.repeat(15_000)}`);
  await user.fetch('/set?a=1');
  const holding = users.slice(1).map((each) => each.fetch('/hold'));
  await expect.poll(() => held.length).toBe(5);
  expect((await users[0].fetch('/get')).status).toBe(503);
  expect(await user.json('/get')).toEqual({ a: '1' });
  leave.resolve();
  await Promise.all(holding);
  expect((await users[0].fetch('/get')).status).toBe(200);
});

test('an administrator gets a page of many sessions without their being read', async () => {
  let manager;
  const routes = { '/manage': (request) => void (manager = ServerManager.of(request.getServletContext())) };
  const { folder, user, fetch, entries } = await start(tempFolder({ '%2F/id0.json': '' }), { routes });
  await Promise.all([user.fetch('/set?newest=1'), fetch('/manage')]);
  for (let count = 0; count < 1200; count++) {
    // A damaged file would be logged if it were read.
    writeFileSync(join(folder, `%2F/id${count}.json`), '');
    utimesSync(join(folder, `%2F/id${count}.json`), 1, 1);
  }
  const { total, sessions } = await manager.getSessions('', 0, 1);
  expect({ total, sessions }).toMatchObject({ total: 1201, sessions: [{ attributeNames: ['newest'] }] });
  expect((await manager.getSession('', sessions[0].handle)).attributes).toEqual([['newest', "'1'"]]);
  expect(await manager.invalidateSession('', sessions[0].handle)).toBe(true);
  expect(await user.json('/get')).toBeNull();
  expect((await manager.getSessions('', 0, 0)).total).toBe(1200);
  expect(entries.filter(({ level }) => level === 'warn')).toEqual([]);
});

test('the start names the key of a folder that cannot be made', async () => {
  const app = await start(join(tempFolder({ file: '' }), 'file/sessions'));
  expect(warningsOf(app)).toEqual([expect.stringMatching(/server\.session\.path.*file is not a folder/)]);
  expect(await app.text('/plain')).toBe('plain');
});

test('a folder that cannot be written fails the request, and one that was removed is made again', async () => {
  const { user, folder } = await start();
  writeFileSync(folder, '');
  const refused = await user.fetch('/set?a=1');
  expect(refused.status).toBe(500);
  expect(refused.headers.get('set-cookie')).toBeNull();
  rmSync(folder);
  expect((await user.fetch('/set?a=2')).status).toBe(200);
  rmSync(folder, { recursive: true });
  await expect.poll(() => user.json('/get')).toBeNull();
  await user.fetch('/set?a=3');
  expect(await user.json('/get')).toEqual({ a: '3' });
});
