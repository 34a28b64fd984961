import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import compression from 'compression';
import cors from 'cors';
import express from 'express';
import { rateLimit } from 'express-rate-limit';
import session from 'express-session';
import helmet from 'helmet';
import { createProxyMiddleware } from 'http-proxy-middleware';
import morgan from 'morgan';
import multer from 'multer';
import { Passport } from 'passport';
import { Strategy } from 'passport-local';
import { Server as SocketServer } from 'socket.io';
import { io } from 'socket.io-client';
import swaggerUi from 'swagger-ui-express';
import { WebSocketServlet } from 'tureen';
import { createServer as createVite } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { describeWith, launchChromium, needsChromium, tempFolder } from '../../../test/support/index.ts';
import { ask, behind, mount, postJson } from '../../../test/support/node.ts';
import { deferred } from '../../../test/support/serve.ts';
import { visitor } from '../../../test/support/visitor.ts';

const hello = { '/hello': (_request, response) => response.getWriter().print('hello') };

test('helmet, cors and morgan', async () => {
  const lines = [];
  const log = morgan(':remote-addr :method :url :status :res[content-length] :response-time', {
    stream: { write: (line) => lines.push(line.replace(/ [\d.]+\n$/, '')) },
  });
  const { fetch } = await behind([log, helmet(), cors({ origin: 'https://a.test' })], { routes: hello });
  expect(Object.fromEntries((await fetch('/hello?a')).headers)).toMatchObject({
    'x-frame-options': 'SAMEORIGIN',
    'access-control-allow-origin': 'https://a.test',
    vary: 'Origin',
  });
  await fetch('/hello', { method: 'OPTIONS' });
  await expect.poll(() => lines).toEqual(['127.0.0.1 GET /hello?a 200 5', '127.0.0.1 OPTIONS /hello 204 0']);
});

test('express-rate-limit', async () => {
  const { fetch } = await behind([rateLimit({ limit: 1 })], { routes: hello });
  expect((await fetch('/hello')).headers.get('x-ratelimit-remaining')).toBe('0');
  expect((await fetch('/hello')).status).toBe(429);
});

test('compression of servlets, files and events', async () => {
  const finish = deferred();
  const events = async (_request, response) => {
    response.setContentType('text/plain');
    response.getWriter().print('first');
    await Promise.all([response.flushBuffer(), finish.promise]);
  };
  const files = tempFolder({ 'small.css': 'a'.repeat(5000), 'large.txt': 'b'.repeat(5e6) });
  const { fetch } = await behind([compression()], {
    routes: { ...hello, '/events': events },
    context: (builder) => builder.withResourceBase(files),
  });
  const init = { headers: { 'accept-encoding': 'gzip' } };
  for (const [path, length] of Object.entries({ '/small.css': 5000, '/large.txt': 5e6 })) {
    const response = await fetch(path, init);
    expect(response.headers.get('content-encoding')).toBe('gzip');
    expect(await response.text()).toHaveLength(length);
  }
  expect((await fetch('/hello', init)).headers.get('content-encoding')).toBeNull();
  const { value } = await (await fetch('/events', init)).body.getReader().read();
  expect(String(Buffer.from(value))).toBe('first');
  finish.resolve();
});

test('passport and express-session', async () => {
  const passport = new Passport().use(
    new Strategy((name, password, done) => done(null, password === 'right' && { name })),
  );
  passport.serializeUser((user, done) => done(null, user.name));
  passport.deserializeUser((name, done) => done(null, { name }));
  const login = express
    .Router()
    .post(
      '/login',
      express.urlencoded(),
      passport.authenticate('local', { successRedirect: '/me', failureRedirect: '/again' }),
    );
  const routes = {
    '/me': (request, response) => {
      const state = request.getAttribute('session');
      state.visits = (state.visits ?? 0) + 1;
      response.sendJson([request.getAttribute('user'), state.visits]);
    },
    '/logout': (request) => new Promise((resolve) => request.getAttribute('req').logout(resolve)),
  };
  const sessions = session({ secret: 'secret', resave: false, saveUninitialized: false });
  const user = visitor((await behind([sessions, passport.session(), login], { routes })).url);
  const logIn = async (password) => (await user.post('/login', { username: 'ann', password })).headers.get('location');
  expect(await user.json('/me')).toEqual([null, 1]);
  expect(await user.json('/me')).toEqual([null, 2]);
  expect(await logIn('wrong')).toBe('/again');
  expect(await logIn('right')).toBe('/me');
  expect(await user.json('/me')).toEqual([{ name: 'ann' }, 1]);
  await user.text('/logout');
  expect(await user.json('/me')).toEqual([null, 1]);
});

test('multer', async () => {
  const upload = (request, response) =>
    response.sendJson([request.getAttribute('file').size, request.getAttribute('body')]);
  const { json, fetch } = await behind([multer({ limits: { fileSize: 4e6 } }).single('file')], {
    routes: { '/upload': upload },
  });
  const form = (size) => {
    const body = new FormData();
    body.set('title', 'soup');
    body.set('file', new Blob([Buffer.alloc(size)]));
    return { method: 'POST', body };
  };
  expect(await json('/upload', form(3e6))).toEqual([3e6, { title: 'soup' }]);
  expect((await fetch('/upload', form(5e6))).status).toBe(500);
});

test.each([
  ['a filter', (router) => behind([express.Router().use('/docs', router)])],
  ['a servlet', (router) => mount(router, { pattern: '/docs/*', options: { stripPrefix: true } })],
])('swagger-ui-express in %s', async (_where, start) => {
  const document = { openapi: '3.0.0', info: { title: 'Soups', version: '1' }, paths: {} };
  const { fetch, text } = await start(express.Router().use(swaggerUi.serve, swaggerUi.setup(document)));
  expect((await fetch('/docs')).headers.get('location')).toBe('/docs/');
  expect(await text('/docs/')).toContain('<div id="swagger-ui">');
  expect(await text('/docs/swagger-ui-init.js')).toContain('Soups');
  expect(await text('/docs/swagger-ui-bundle.js')).toContain('SwaggerUIBundle');
});

async function startProxy(pathFilter) {
  const upstream = createServer((req, res) => req.pipe(res.setHeader('X-Url', req.url))).listen(0, '127.0.0.1');
  new WebSocketServer({ server: upstream }).on('connection', (socket) =>
    socket.on('message', () => socket.send('upstream')),
  );
  onTestFinished(() => void upstream.close().closeAllConnections());
  await once(upstream, 'listening');
  return createProxyMiddleware({ target: `http://127.0.0.1:${upstream.address().port}`, ws: true, pathFilter });
}

test.each([
  ['a filter', (proxy) => behind([proxy])],
  ['a servlet', mount],
])('http-proxy-middleware in %s, with WebSockets before and after its first request', async (_where, start) => {
  const { url, fetch } = await start(await startProxy('/api'));
  expect(await ask(new WebSocket(`${url}/api/ws`), 'hi')).toBe('upstream');
  const response = await fetch('/api/a%20b?c', postJson('x'.repeat(2e6)));
  expect(response.headers.get('x-url')).toBe('/api/a%20b?c');
  expect(await response.json()).toHaveLength(2e6);
  expect(await ask(new WebSocket(`${url}/api/ws`), 'hi')).toBe('upstream');
  expect((await fetch('/other')).status).toBe(404);
});

test('proxies in a filter leave other WebSockets to their servlet, and skip no middleware', async () => {
  class Own extends WebSocketServlet {
    onMessage = (socket) => socket.send('servlet');
  }
  const guard = (req, res, next) => (req.url.includes('denied') ? res.sendStatus(401) : next());
  const { url, fetch } = await behind([await startProxy('/one'), guard, await startProxy('/two')], {
    context: (builder) => builder.addServlet().withUrlPattern('/own').withServletClass(Own),
  });
  await fetch('/first');
  for (const [path, reply] of Object.entries({ '/own': 'servlet', '/one': 'upstream', '/two': 'upstream' }))
    expect(await ask(new WebSocket(url + path), 'hi')).toBe(reply);
  await expect(once(new WebSocket(`${url}/two/denied`), 'open')).rejects.toThrow('401');
});

test.each([[['polling']], [['websocket']], [['polling', 'websocket']]])('socket.io over %j', async (transports) => {
  const server = createServer();
  const sockets = new SocketServer(server);
  sockets.on('connection', (socket) => {
    socket.on('ask', (text, reply) => reply(`${socket.handshake.address} ${text.length}`));
  });
  const { url } = await mount(server, { pattern: '/socket.io/*' });
  const client = io(url, { transports, reconnection: false });
  onTestFinished(() => [client.close(), sockets.engine.close()]);
  expect(await client.emitWithAck('ask', 'x'.repeat(200_000))).toBe('127.0.0.1 200000');
  await expect.poll(() => client.io.engine.transport.name).toBe(transports.at(-1));
  expect(await client.emitWithAck('ask', 'x')).toBe('127.0.0.1 1');
});

test('socket.io drops an upgrade that is not its own', async () => {
  const server = createServer();
  new SocketServer(server, { destroyUpgradeTimeout: 10 });
  await expect(once(new WebSocket(`${(await mount(server)).url}/other`), 'open')).rejects.toThrow('hang up');
});

describeWith(await needsChromium(), 'Vite', () => {
  test('replaces a module in Chromium without reloading the page', async () => {
    const module = (text) => `document.body.textContent = '${text}'; import.meta.hot.accept();`;
    const root = tempFolder({
      'index.html': '<body><script type="module" src="/main.js"></script>',
      'main.js': module('one'),
    });
    const server = createServer();
    const vite = await createVite({
      root,
      configFile: false,
      logLevel: 'silent',
      server: { middlewareMode: true, hmr: { server } },
    });
    onTestFinished(() => vite.close());
    const { url } = await mount(server.on('request', vite.middlewares));
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await page.getByText('one').waitFor();
    await expect.poll(() => vite.ws.clients.size, { timeout: 20_000 }).toBe(1);
    await page.evaluate('window.isSamePage = true');
    writeFileSync(join(root, 'main.js'), module('two'));
    await page.getByText('two').waitFor();
    expect(await page.evaluate('window.isSamePage')).toBe(true);
  }, 90_000);
});
