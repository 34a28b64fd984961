import { once } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import http2 from 'node:http2';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { freePort } from './support/free-port.ts';
import { builtPackage, spawnTureen, startProcess, startTureen, tempFolder, whenListening } from './support/index.ts';
import { RawClient, rawRequest } from './support/raw-client.ts';
import { siteFiles, textAt } from './support/sites.ts';
import { writeFiles } from './support/temp-folder.ts';

vi.setConfig({ testTimeout: 180_000 });

const slow = { timeout: 40_000 };
const saying = (words, head = '') => siteFiles(`response.getWriter().print(${words})`, head);
const count = (server, pattern) => server.output().split(pattern).length - 1;

async function watch(cwd, args = [], env = {}) {
  const server = await startTureen(['--watch', ...args], { cwd, env, ...slow });
  onTestFinished(() => server.stop());
  /** Makes a change, and waits until the command has answered it with `pattern`. */
  const after = async (change, pattern = /Reloaded/) => {
    const before = count(server, pattern);
    if (typeof change === 'function') change();
    else writeFiles(cwd, change);
    await expect.poll(() => count(server, pattern) > before || server.output(), slow).toBe(true);
  };
  return { ...server, after };
}

const storeSite = (version, port) => `import { appendFileSync } from 'node:fs';
import { createServer } from 'node:net';
import sqlite from 'node-sqlite3-wasm';
import { DeploymentDescriptorBuilder } from 'tureen';
appendFileSync('runs.log', 'run ');
const db = new sqlite.Database('rows.db');
db.exec('PRAGMA locking_mode = EXCLUSIVE; CREATE TABLE IF NOT EXISTS rows (id INTEGER PRIMARY KEY)');
const side = createServer();
export default DeploymentDescriptorBuilder.create().addServletContext()
  .withListener({
    contextInitialized: () => new Promise((resolve, reject) =>
      side.on('error', reject).listen({ port: ${port}, host: '127.0.0.1', exclusive: true }, resolve)),
    async contextDestroyed() {
      await new Promise((resolve) => setTimeout(resolve, 100));
      db.close();
      appendFileSync('runs.log', 'stop ');
    },
  })
  .addServlet().withUrlPattern('/rows').withServlet({
    service(request, response) {
      if (request.getMethod() === 'POST') db.run('INSERT INTO rows DEFAULT VALUES');
      response.sendJson({ version: ${version}, ...db.get('SELECT count(*) AS rows FROM rows') });
    },
  });`;

test('one copy runs at a time: a database and a port pass from each to the next, and no request fails', async () => {
  const port = await freePort();
  const cwd = tempFolder({ 'site.js': storeSite(1, port) });
  symlinkSync(join(await builtPackage(), 'node_modules'), join(cwd, 'node_modules'));
  const server = await watch(cwd, ['site.js']);
  let acknowledged = 0;
  let isWriting = true;
  const writing = (async () => {
    for (; isWriting; await sleep(10)) {
      const answer = await fetch(`${server.url}/rows`, { method: 'POST', headers: { connection: 'close' } });
      expect(await answer.json()).toMatchObject({ rows: ++acknowledged });
    }
  })();
  await server.after({ 'site.js': storeSite(2, port) });
  await server.after({ 'site.js': `import { none } from 'tureen';${storeSite(0, port)}` }, /old code keeps serving/);
  await server.after({ 'site.js': storeSite(3, port) });
  isWriting = false;
  await writing;
  expect(JSON.parse(await textAt(server, '/rows'))).toEqual({ version: 3, rows: acknowledged });
  expect(await server.stop()).toMatchObject({ code: 0 });
  expect(readFileSync(join(cwd, 'runs.log'), 'utf8')).toBe('run stop run stop run stop ');
});

test('the files that were loaded are followed, and no others', async () => {
  const root = tempFolder({ 'lib/package.json': '{"type":"module"}', 'lib/index.js': 'export default 1' });
  const head = `import data from './data.json'; import lib from 'lib'; import old from './old.cjs';
    import { rmSync, writeFileSync } from 'node:fs';
    writeFileSync('made.mjs', ''); await import('./made.mjs'); rmSync('made.mjs');`;
  const words = `[data.n, lib, old, (await import('./lazy.ts')).n, process.env.N].join('')`;
  const cwd = writeFiles(join(root, 'site'), {
    ...saying(words, head),
    'data.json': '{"n":1}',
    'old.cjs': "module.exports = require('./inner.cjs')",
    'inner.cjs': 'module.exports = 1',
    'lazy.ts': 'export const n = 1',
    'front/app.ts': '',
    'base.json': '{}',
    'tsconfig.json': '{"extends":"./base.json"}',
    '.env': 'N=1',
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(root, 'lib'), join(cwd, 'node_modules/lib'));
  const server = await watch(cwd, ['--env-file=.env']);
  writeFiles(cwd, { 'front/app.ts': 'broken {', 'www/app.js': '1', 'unused.ts': '', 'notes.json': '{}' });
  await sleep(1000);
  expect(server.output()).not.toMatch(/Reloaded|error/);
  const saveByRename = () => {
    writeFileSync(join(cwd, 'data.tmp'), '{"n":2}');
    renameSync(join(cwd, 'data.tmp'), join(cwd, 'data.json'));
  };
  for (const [change, expected] of [
    [saveByRename, '21111'],
    [{ '../lib/index.js': 'export default 2' }, '22111'],
    [{ 'inner.cjs': 'module.exports = 2' }, '22211'],
    [{ 'lazy.ts': 'export const n = 2' }, '22221'],
    [{ '.env': 'N=2' }, '22222'],
    [{ 'base.json': '{ }' }, '22222'],
  ]) {
    await server.after(change);
    expect(await textAt(server, '/x')).toBe(expected);
  }
  await server.after({ 'inner.cjs': 'module.exports = {' }, /inner.cjs:1:\d+: syntax error/);
  expect(await textAt(server, '/x')).toBe('22222');
  expect(count(server, /Reloaded/)).toBe(6);
});

test('new classes, pages, bundles and applications, and web.xml, restart the server', async () => {
  const cwd = tempFolder({ 'apps/ROOT/WEB-INF/web.xml': '<web-app/>' });
  symlinkSync(cwd, join(cwd, 'apps/ROOT/circle'));
  const server = await watch(cwd, ['-Dserver.webapps=apps']);
  await server.after({
    'apps/ROOT/WEB-INF/classes/a/New.ts': `import { HttpServlet, WebServlet } from 'tureen';
      @WebServlet('/new') export class New extends HttpServlet { doGet(_, response) { response.sendJson(1); } }`,
  });
  expect(await textAt(server, '/new')).toBe('1');
  const bad = 'apps/ROOT/WEB-INF/classes/Bad.ts';
  await server.after({ [bad]: `import './none.ts';` }, /Bad.ts:1: Cannot find module.*\nThe old code keeps serving/);
  await server.after({ 'apps/ROOT/WEB-INF/web.xml': '<web-app>' }, /web.xml:1.*\nThe old code keeps serving/);
  await server.after({ 'apps/ROOT/WEB-INF/web.xml': '<web-app></web-app>' });
  await server.after({ 'apps/ROOT/pages/part.jspf': '' });
  await server.after({ 'apps/ROOT/WEB-INF/classes/messages_de.properties': '' });
  await server.after({ 'apps/shop/a.txt': 'shop' });
  expect(await textAt(server, '/shop/a.txt')).toBe('shop');
});

test('after a failed start requests get 503, and a file that was missing brings the server back', async () => {
  const cwd = tempFolder(saying(`'one'`));
  const server = await watch(cwd);
  await server.after(saying(`'two'`, 'null.x;'), /site.ts:2[^]*Waiting for a change/);
  const refused = await fetch(`${server.url}/x`);
  expect(refused.status).toBe(503);
  expect(await refused.text()).toMatch(/did not start/);
  await server.after(saying('word', "import { word } from './lib/word.ts';"), /Cannot find module/);
  await server.after({ 'lib/word.ts': "export const word = 'three';" });
  expect(await textAt(server, '/x')).toBe('three');
  await server.after(() => rmSync(join(cwd, 'lib/word.ts')), /old code keeps serving/);
  expect(await textAt(server, '/x')).toBe('three');
});

test('the fix for an endless loop gets through', async () => {
  const server = await watch(tempFolder(siteFiles("(await import('node:fs')).writeSync(1, 'looping'); for (;;);")));
  const looping = fetch(`${server.url}/x`).catch(() => 'cut');
  await server.waitForOutput(/looping/);
  await server.after(saying(`'fixed'`));
  expect(await looping).toBe('cut');
  expect(server.output()).toMatch(/is blocked and cannot stop/);
  expect(await textAt(server, '/x')).toBe('fixed');
});

test('workers share the held ports, https included, and a changed port is taken up', async () => {
  const [first, second, taken] = [await freePort(), await freePort(), await startTureen()];
  const properties = (port) => ({
    'httpd.properties': `server.descriptor=site.ts\nserver.workers=2\nserver.port=${port}\nserver.tls.cert=auto\nserver.tls.port=0`,
  });
  const cwd = tempFolder({ ...saying('process.pid'), ...properties(first) });
  const server = await watch(cwd, [], { TUREEN_SERVER_PORT: undefined });
  const pidAt = async (port) => {
    const client = await RawClient.connect(port);
    // A client that has finished sending still gets its answer.
    client.send(rawRequest('GET /x')).socket.end();
    return String((await client.response()).body);
  };
  const pids = [await pidAt(first), await pidAt(first)];
  expect(new Set(pids).size).toBe(2);
  await server.after(() => server.process.kill('SIGHUP'));
  const [, secureUrl] = await server.waitForOutput(/Listening on (https:\S+)/);
  const session = http2.connect(secureUrl, { ca: readFileSync(join(cwd, '.tureen/development.pem')) });
  const pid = await text(session.request({ ':path': '/x' }));
  session.close();
  expect(pid).toMatch(/^\d+$/);
  expect(pids).not.toContain(pid);
  await server.after(properties(taken.port), /the port is already in use/);
  await expect(once(http2.connect(secureUrl), 'connect')).rejects.toMatchObject({ code: 'ECONNRESET' });
  await server.after(properties(second));
  expect(await pidAt(second)).toMatch(/^\d+$/);
  await expect(RawClient.connect(first)).rejects.toMatchObject({ code: 'ECONNREFUSED' });
});

test.each(['flag', 'NODE_OPTIONS'])("the application has the debugger's port after each restart: %s", async (way) => {
  const port = await freePort();
  const option = `--inspect=127.0.0.1:${port}`;
  const words = (version) => saying(`'${version} ' + (await import('node:inspector')).url()`);
  const cwd = tempFolder(words(1));
  const command = [join(await builtPackage(), 'dist/cli.js'), '--watch', '--port', '0'];
  const server = await whenListening(
    way === 'flag'
      ? startProcess(process.execPath, [option, ...command], { cwd, ...slow })
      : await spawnTureen(['--watch'], { cwd, env: { NODE_OPTIONS: option }, ...slow }),
  );
  expect(await textAt(server, '/x')).toContain(`1 ws://127.0.0.1:${port}/`);
  const attached = new WebSocket((await textAt(server, '/x')).slice(2)).on('error', () => {});
  await once(attached, 'open');
  writeFiles(cwd, words(2));
  await server.waitForOutput(/Reloaded/);
  expect(await textAt(server, '/x')).toContain(`2 ws://127.0.0.1:${port}/`);
  expect((await server.stop()).output).not.toMatch(/address already in use|killed/);
});
