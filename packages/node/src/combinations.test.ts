import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import http2 from 'node:http2';
import { text } from 'node:stream/consumers';
import express from 'express';
import Fastify from 'fastify';
import multer from 'multer';
import { FetchServlet } from 'tureen';
import { expect, onTestFinished, test, vi } from 'vitest';
import { behind, mount, postJson, use } from '../../../test/support/node.ts';
import { RawClient, rawRequest } from '../../../test/support/raw-client.ts';
import { deferred } from '../../../test/support/serve.ts';

const later = (_req, _res, next) => setImmediate(next);
const logIn = (req, _res, next) => next(void (req.user = 'ada'));
const after = (...middleware) => ({ context: (builder) => use(builder, middleware) });

test.each([
  ['at once', []],
  ['later', [later]],
])('an error page has the attributes and the context of middleware that fails %s', async (_when, more) => {
  const storage = new AsyncLocalStorage();
  const enter = (_req, _res, next) => storage.run('stored', next);
  const page = (request, response) => response.sendJson([request.getAttribute('user'), storage.getStore()]);
  const { fetch } = await behind([enter, logIn, ...more, (_req, _res, next) => next(new Error('no'))], {
    routes: { '/oops': page },
    context: (builder) => builder.withErrorPage(500, '/oops'),
  });
  expect(await (await fetch('/')).json()).toEqual(['ada', 'stored']);
});

test.each([
  ['at once', []],
  ['later', [later]],
])('Fastify reads a body that middleware has parsed and passed on %s', async (_when, more) => {
  const app = Fastify().post('/', ({ body, raw }) => ({ body, user: raw.user, parsed: raw.body }));
  await app.ready();
  const { fetch } = await mount(app.server, after(logIn, express.json(), ...more));
  expect(await (await fetch('/', postJson({ a: 1 }))).json()).toEqual({
    body: { a: 1 },
    user: 'ada',
    parsed: { a: 1 },
  });
});

test('middleware sees what a handler changes on the req that it reads again', async () => {
  const seen = deferred();
  const watch = (req, res, next) => next(void res.on('finish', () => seen.resolve(req.user)));
  const handler = async (req, res) => res.end((req.user = await text(req)));
  const { fetch } = await mount(handler, after(logIn, watch, express.json()));
  expect(await (await fetch('/', postJson([1]))).text()).toBe('[1]');
  expect(await seen.promise).toBe('[1]');
});

test.each([
  ['an application', (app) => app],
  ['a server', createServer],
])('Express as %s keeps the body that middleware has cleaned', async (_name, wrap) => {
  const app = express().use(express.json(), (req, res) => res.json(req.body));
  const clean = (req, _res, next) => next(void delete req.body.secret);
  const { fetch } = await mount(wrap(app), after(express.json(), clean));
  expect(await (await fetch('/', postJson({ a: 1, secret: 2 }))).json()).toEqual({ a: 1 });
});

test('reading an upload that middleware has taken fails with the remedy, and discarding it does not', async () => {
  const handler = async (req, res) =>
    req.url === '/read' ? res.end(await text(req)) : req.resume().on('end', () => res.end(req.body.a));
  const { fetch, errors } = await mount(handler, after(multer().none()));
  const body = new FormData();
  body.set('a', 'field');
  expect(await (await fetch('/discard', { method: 'POST', body })).text()).toBe('field');
  expect((await fetch('/read', { method: 'POST', body })).status).toBe(500);
  expect(errors()[0].err.message).toContain('has already read this body');
});

test.each([
  ['/node/a%20b?x=1', '[/a%20b?x=1]'],
  ['/node', '[/?outer=1]'],
  ['/fetch/a?x=1', '[/a?x=1]'],
  ['/a.fetch', '[/a.fetch?outer=1]'],
])('an include of %s gives the handler that path', async (path, expected) => {
  const page = async (request, response) => {
    response.getWriter().print('[');
    await request.getRequestDispatcher(path).include(request, response);
    response.getWriter().print(']');
  };
  const options = { stripPrefix: true };
  const showUrl = ({ url }) => new Response(url.replace(/^http:\/\/[^/]*/, ''));
  const { text: get } = await mount((req, res) => res.end(req.url), {
    pattern: '/node/*',
    options,
    routes: { '/page': page },
    context: (builder) => {
      for (const pattern of ['/fetch/*', '*.fetch'])
        builder.addServlet().withUrlPattern(pattern).withServlet(new FetchServlet(showUrl, options));
    },
  });
  expect(await get('/page?outer=1')).toBe(expected);
});

/** Serves a handler that answers and then reads. `body` gives what it read, or the code of its failure. */
async function answerFirst(status, answer, properties = {}) {
  const body = deferred();
  const handler = (req, res) => {
    res.statusCode = status;
    res.end(answer);
    text(req).then(body.resolve, (error) => body.resolve(error.code));
  };
  return { ...(await mount(handler, { properties })), body: body.promise };
}

const startPost = async (port) =>
  (await RawClient.connect(port)).send(rawRequest('POST /', ['Content-Length: 8'], 'half'));

test.each(['accepted', undefined])('a handler that has answered %s still gets the whole body', async (answer) => {
  const { port, body } = await answerFirst(202, answer);
  const client = await startPost(port);
  expect(await client.response()).toMatchObject({ status: 202, body: answer ?? '' });
  client.send('rest');
  expect(await body).toBe('halfrest');
  expect(await client.send(rawRequest('GET /')).response()).toMatchObject({ status: 202 });
});

test('a handler that has answered over HTTP/2 still gets the whole body', async () => {
  const { server, body } = await answerFirst(202, 'accepted', { 'server.tls.port': 0, 'server.tls.cert': 'auto' });
  const url = server.getUrls().find((each) => each.startsWith('https'));
  const session = http2.connect(url, { rejectUnauthorized: false });
  onTestFinished(() => session.destroy());
  const stream = session.request({ ':method': 'POST', ':path': '/' });
  stream.write('half');
  await once(stream, 'response');
  expect(await text(stream.end('rest'))).toBe('accepted');
  expect(await body).toBe('halfrest');
});

test('the body of a refused request is aborted', async () => {
  const { port, body } = await answerFirst(413, 'no');
  expect(await (await startPost(port)).response()).toMatchObject({ status: 413 });
  expect(await body).toBe('ECONNRESET');
});

test('a handler that has answered and reads no further loses the request', async () => {
  const failed = deferred();
  const { port } = await mount((req, res) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    req.on('readable', () => undefined).on('error', failed.resolve);
    res.end();
    process.nextTick(() => [vi.advanceTimersByTime(30_000), vi.useRealTimers()]);
  });
  await startPost(port);
  expect(await failed.promise).toMatchObject({ code: 'ECONNRESET' });
});

test('the request ends when a handler that has answered stops reading', async () => {
  const { port, server } = await mount((req, res) => [res.end('ok'), req.once('data', () => undefined)]);
  const ended = deferred();
  server.observe({ requestEnded: ended.resolve });
  await startPost(port);
  expect(await ended.promise).toMatchObject({ status: 200 });
});
