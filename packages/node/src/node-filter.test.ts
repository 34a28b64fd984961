import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import compression from 'compression';
import express from 'express';
import express4 from 'express4';
import { HttpServletRequestWrapper, interceptResponse } from 'tureen';
import { NodeFilter } from 'tureen/node';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../test/support/index.ts';
import { behind, mount, postJson, use } from '../../../test/support/node.ts';
import { rawRequest } from '../../../test/support/raw-client.ts';
import { deferred, serve } from '../../../test/support/serve.ts';

const print = (value) => (request, response) => response.getWriter().print(value?.call?.(null, request) ?? value);
const hello = { '/hello': print('hello') };
const passing = (work) => (req, res, next) => next(void work(req, res));
const later = (_req, _res, next) => setImmediate(next);
const watching = passing((_req, res) => res.on('finish', () => undefined));
const failure = (status, more = {}) => Object.assign(new Error('secret'), { status, ...more });
const GET = rawRequest('GET /hello');

/** Middleware that collects the body and sends what `change` makes of it. */
const rewriting = (change) =>
  passing((_req, res) => {
    const [end, chunks] = [res.end, []];
    res.write = (chunk) => void chunks.push(chunk);
    res.end = (chunk = Buffer.alloc(0)) =>
      setImmediate(() => end.call(res, change(String(Buffer.concat([...chunks, chunk])), res)));
  });

test.each([
  ['at once', []],
  ['later', [later]],
  ['with a hook', [watching]],
])('what middleware sets %s applies to servlets, files and error pages', async (_when, more) => {
  const setting = passing((_req, res) => res.set({ 'X-Node': ['1', '2'], 'X-Both': 'node' }).cookie('a', '1'));
  const own = (_request, response) => {
    response.setHeader('X-Both', `servlet after ${response.getHeader('X-Both')}`);
    response.addHeader('Set-Cookie', 'b=2');
    response.setStatus(201, 'Made');
  };
  const { raw } = await behind([[setting], ...more], {
    routes: { '/own': own, '/crash': () => null.x, '/reject': () => Promise.reject(new Error('no')) },
    context: (builder) => builder.withResourceBase(tempFolder({ 'index.html': 'file' })),
  });
  expect(await raw(rawRequest('GET /own'))).toMatchObject({
    statusLine: 'HTTP/1.1 201 Made',
    headers: { 'x-node': '1, 2', 'x-both': 'servlet after node', 'set-cookie': 'a=1; Path=/, b=2' },
  });
  for (const [path, status] of Object.entries({ '/': 200, '/none': 404, '/crash': 500, '/reject': 500 }))
    expect(await raw(rawRequest(`GET ${path}`))).toMatchObject({ status, headers: { 'x-node': '1, 2' } });
});

test('files keep their length, ranges and validators through a hook', async () => {
  const seen = [];
  const log = passing((req, res) => res.on('finish', () => seen.push(`${req.url} ${res.statusCode}`)));
  const files = tempFolder({ 'index.html': 'home', 'large.txt': 'x'.repeat(3e6) });
  const { fetch } = await behind([log], { context: (builder) => builder.withResourceBase(files) });
  const large = await fetch('/large.txt');
  expect(large.headers.get('content-length')).toBe('3000000');
  expect(await large.text()).toHaveLength(3e6);
  expect((await fetch('/large.txt', { method: 'HEAD' })).headers.get('content-length')).toBe('3000000');
  expect(await (await fetch('/', { headers: { range: 'bytes=1-2' } })).text()).toBe('om');
  await fetch('/large.txt', { headers: { 'if-none-match': large.headers.get('etag') } });
  await expect.poll(() => seen.toSorted()).toEqual(['/ 206', '/large.txt 200', '/large.txt 200', '/large.txt 304']);
});

test('a wrapped end can change the head and the body, innermost filter first', async () => {
  const outer = rewriting((body, res) => (res.status(202).set('X-Body', body), `<${body}>`));
  const streaming = async (_request, response) => {
    response.getWriter().print('a');
    await response.flushBuffer();
    response.getWriter().print('b');
  };
  const { raw } = await behind([outer], {
    routes: { ...hello, '/stream': streaming },
    context: (builder) => use(builder, [rewriting((body) => body.toUpperCase())]),
  });
  expect(await raw(GET)).toMatchObject({ status: 202, body: '<HELLO>', headers: { 'x-body': 'HELLO' } });
  expect(await raw(rawRequest('GET /stream'))).toMatchObject({ body: '<AB>' });
});

test("a hook sees the body before the server's compression", async () => {
  const { raw } = await behind([rewriting((body) => body.toUpperCase())], {
    routes: { '/hello': print('a'.repeat(5000)) },
    properties: { 'server.filters.compression.enabled': true },
  });
  const { body } = await raw(rawRequest('GET /hello', ['Accept-Encoding: gzip']));
  expect(String(gunzipSync(Buffer.from(body, 'latin1')))).toBe('A'.repeat(5000));
});

test('a hook cannot break the framing of a response', async () => {
  const declaring = (length) => rewriting((body, res) => (res.setHeader('Content-Length', length), body));
  const cut = await (await behind([declaring(2)], { routes: hello })).connect();
  expect(await cut.send(GET + GET).response()).toMatchObject({ body: 'he' });
  expect(await cut.response()).toMatchObject({ body: 'he' });
  for (const length of [9, 'many'])
    await expect((await behind([declaring(length)], { routes: hello })).text('/hello')).rejects.toThrow();
});

test('a hook that throws gives 500, or drops a response that has begun', async () => {
  const throwing = passing((_req, res) => (res.end = () => null.x));
  const flushing = (_request, response) => response.flushBuffer();
  const { raw, text, errors } = await behind([throwing], { routes: { ...hello, '/flush': flushing } });
  expect(await raw(GET)).toMatchObject({ status: 500 });
  await expect(text('/flush')).rejects.toThrow();
  expect(errors()).toHaveLength(2);
});

test('trailers, a closing connection and an abort pass through a hook', async () => {
  const routes = {
    '/trailers': (_request, response) => {
      response.setHeader('Connection', 'close');
      response.setTrailerFields(() => ({ 'X-Sum': '1' }));
    },
    '/abort': async (_request, response) => response.abort(await response.flushBuffer()),
  };
  const { raw, text } = await behind([watching], { routes });
  expect(await raw(rawRequest('GET /trailers'))).toMatchObject({
    headers: { connection: 'close' },
    trailers: expect.stringContaining('X-Sum: 1'),
  });
  await expect(text('/abort')).rejects.toThrow();
});

test.each([
  ['a hook', watching],
  ['compression', compression({ level: 0 })],
])('a slow client holds a servlet back through %s, which learns of its leaving', async (_name, middleware) => {
  let written = 0;
  const [closed, ended] = [deferred(), deferred()];
  const endless = async (_request, response) => {
    response.setContentType('text/plain');
    const stream = response.getOutputStream();
    try {
      for (; written < 500; written++) if (!stream.write(Buffer.alloc(1024 ** 2))) await once(stream, 'drain');
    } finally {
      ended.resolve();
    }
  };
  const onClose = passing((_req, res) => res.on('close', closed.resolve));
  const { connect } = await behind([onClose, middleware], { routes: { '/hello': endless } });
  const { socket } = (await connect()).send(rawRequest('GET /hello', ['Accept-Encoding: gzip']));
  await once(socket, 'data');
  socket.pause();
  await sleep(300);
  socket.destroy();
  await Promise.all([closed.promise, ended.promise]);
  expect(written).toBeLessThan(100);
});

test('what middleware puts on req is an attribute, also on an error page, and headers can be changed', async () => {
  const middleware = passing((req, res) => {
    Object.assign(req, {
      user: { name: 'ann' },
      _private: 1,
      who: function () {
        return this.user.name;
      },
    });
    res.locals.nonce = 'n';
    req.headers['x-added'] = 'new';
    delete req.headers['x-removed'];
  });
  const show = (request, response) =>
    response.sendJson({
      names: request.getAttributeNames().toSorted(),
      values: [request.getAttribute('who')(), request.getAttribute('req').user, request.getAttribute('res').locals],
      headers: request.getHeaderNames().filter((name) => name.startsWith('x-')),
      added: [request.getHeader('X-Added'), request.getHeaders('x-added'), request.getHeaders('x-kept')],
      others: [request.getHeader('X-Removed'), request.getHeader('X-Kept')],
    });
  const { json, text } = await behind([middleware], {
    routes: { '/show': show, '/oops': print((request) => request.getAttribute('user').name) },
    context: (builder) => builder.withErrorPage(404, '/oops'),
  });
  expect(await json('/show', { headers: { 'x-removed': '1', 'x-kept': '2' } })).toEqual({
    names: ['req', 'res', 'user', 'who'],
    values: ['ann', { name: 'ann' }, { nonce: 'n' }],
    headers: ['x-kept', 'x-added'],
    added: ['new', ['new'], ['2']],
    others: [null, '2'],
  });
  expect(await text('/none')).toBe('ann');
});

test("a servlet can set headers through middleware's res", async () => {
  const servlet = (request, response) => {
    response.addHeader('Set-Cookie', 'own=1');
    request.getAttribute('res').cookie('b', '2').set('X-Late', '1').removeHeader('X-Early');
  };
  const early = passing((_req, res) => res.cookie('a', '1').set('X-Early', '1'));
  const { headers } = await (await behind([early], { routes: { '/hello': servlet } })).raw(GET);
  expect(headers).toMatchObject({ 'set-cookie': 'a=1; Path=/, own=1, b=2; Path=/', 'x-late': '1' });
  expect(headers).not.toHaveProperty('x-early');
});

test.each([
  ['Express 5', express, { 'a[b]': '1' }],
  ['Express 4', express4, { a: { b: '1' } }],
])('%s in a servlet shares req with the filters before it, and parses its own query', async (_name, create, query) => {
  class Renamed extends HttpServletRequestWrapper {
    getHeader = (name) => (name === 'x-name' ? 'wrapped' : super.getHeader(name));
  }
  const app = create().post('/x', create.json(), (req, res) => {
    res.json([req.user, req.body, req.query, res.locals, req.get('x-name'), req.baseUrl, req.originalUrl]);
  });
  const context = (builder) => {
    use(builder, [passing((req, res) => (req.user = res.locals.first = Object.keys(req.query)[0])), create.json()]);
    const doFilter = (request, response, chain) => chain.doFilter(new Renamed(request), response);
    builder.addFilter().withUrlPattern('/*').withFilter({ doFilter });
  };
  const { json } = await mount(app, { context, pattern: '/api/*', options: { stripPrefix: true } });
  const init = postJson({ n: 1 });
  expect(await json('/api/x?a[b]=1', { ...init, headers: { ...init.headers, 'x-name': 'sent' } })).toEqual([
    'a[b]',
    { n: 1 },
    query,
    { first: 'a[b]' },
    'wrapped',
    '/api',
    '/api/x?a[b]=1',
  ]);
});

test('a body is left for the servlet if middleware ignores it, and kept if middleware parses it', async () => {
  const routes = {
    '/json': async (request, response) => response.sendJson([request.getAttribute('body'), await request.readJson()]),
    '/form': (request, response) => response.sendJson([request.getAttribute('body'), request.getParameter('a')]),
    '/parts': async (request, response) => response.sendJson((await request.getPart('file')).getSize()),
    '/bytes': async (request, response) => response.sendJson((await request.readBytes()).length),
  };
  const { json } = await behind([express.json(), express.urlencoded(), later], { routes });
  const upload = new FormData();
  upload.set('file', new Blob(['12345']));
  const streamed = { ...postJson(0), body: new Blob(['[1]']).stream(), duplex: 'half' };
  expect(await json('/json', postJson({ a: 1 }))).toEqual([{ a: 1 }, { a: 1 }]);
  expect(await json('/json', streamed)).toEqual([[1], [1]]);
  expect(await json('/form', { method: 'POST', body: new URLSearchParams('a=1') })).toEqual([{ a: '1' }, '1']);
  expect(await json('/parts', { method: 'POST', body: upload })).toBe(5);
  expect(await json('/bytes', { method: 'POST', body: Buffer.alloc(2e6) })).toBe(2e6);
});

test.each([
  ['a client error', (_req, _res, next) => next(failure(403, { headers: { 'X-Why': 'no' } })), 403, 'secret', 0],
  ['a hidden error', (_req, _res, next) => setImmediate(next, failure(400, { expose: false })), 400, '', 0],
  ['a server error', (_req, _res, next) => next(failure('fail', { statusCode: 502 })), 502, '', 1],
  ['a status that is no error', (_req, _res, next) => next(failure(200)), 500, 'secret', 1],
  ['a string', (_req, _res, next) => next('secret'), 500, 'secret', 1],
  ['a rejection', () => Promise.reject(failure(418)), 418, 'secret', 0],
  ['a bad header', (_req, res, next) => next(failure(400, void res.set('Content-Length', 'x'))), 500, 'Middleware', 1],
  ['bad JSON', express.json(), 400, 'JSON', 0],
])('%s reaches the error page, and the hooks', async (_name, middleware, status, message, logged) => {
  const finished = deferred();
  const log = passing((_req, res) => res.on('finish', () => finished.resolve(res.statusCode)));
  const { fetch, errors } = await behind([log, middleware, () => null.skipped], {
    routes: { '/oops': print((request) => `page: ${request.getAttribute('jakarta.servlet.error.message')}`) },
    context: (builder) => builder.withErrorPage(status, '/oops'),
  });
  const response = await fetch('/', { ...postJson(0), body: '{' });
  expect(response.status).toBe(status);
  expect(await response.text()).toMatch(message === '' ? /^page: $/ : new RegExp(`^page: .*${message}`));
  if (message !== 'Middleware') expect(await finished.promise).toBe(status);
  expect(errors()).toHaveLength(logged);
});

test("error handlers, next('route') and next('router') work as in Express, and a second next does nothing", async () => {
  const steps = [];
  const middleware = [
    (_error, _req, _res, _next) => steps.push('needless handler'),
    (_req, _res, next) => next('route'),
    (_req, _res, next) => next(new Error('first')),
    (error, _req, _res, next) => next(void steps.push(error.message)),
    (_req, _res, next) => [next('router'), next()],
    () => steps.push('skipped'),
  ];
  expect(await (await behind(middleware, { routes: hello })).text('/hello')).toBe('hello');
  expect(steps).toEqual(['first']);
});

test('middleware can answer, or write the beginning of the answer', async () => {
  const answering = await behind([(_req, res, next) => [res.status(401).end('no'), next()]], { routes: hello });
  expect(await answering.raw(GET)).toMatchObject({ status: 401, body: 'no' });
  const beginning = await behind([passing((_req, res) => res.write('oh, '))], { routes: hello });
  expect(await beginning.text('/hello')).toBe('oh, hello');
});

test.each([
  ['answers', [], (res) => res.status(503).send('late'), 'late'],
  ['answers past a hook', [watching], (res) => res.status(503).send('late'), 'late'],
  ['fails past a hook', [watching], (_res, next) => next(failure(503)), expect.stringContaining('503')],
])('a time limit that %s overtakes the servlet', async (_name, more, overtake, body) => {
  const release = deferred();
  const limit = (_req, res, next) => [setTimeout(overtake, 30, res, next), next()];
  const slow = async (_request, response) => [response.getWriter().print('partial'), await release.promise];
  const { raw } = await behind([...more, limit], { routes: { '/hello': slow } });
  expect(await raw(GET)).toMatchObject({ status: 503, body });
  release.resolve();
});

test('middleware finds that it is too late once the servlet has answered', async () => {
  const kept = deferred();
  const { text } = await behind([passing((_req, res) => kept.resolve(res))], { routes: hello });
  await text('/hello');
  expect(await kept.promise).toMatchObject({ headersSent: true, statusCode: 200 });
});

test.each([
  ['Express 5', express],
  ['Express 4', express4],
])('an application or a router of %s answers its routes and passes on the others', async (_name, create) => {
  const app = create()
    .use(passing((req) => (req.tenant = req.query.tenant)))
    .get('/app', (req, res) => res.jsonp(req.query));
  const router = create.Router().get('/router/:id', (req, res) => res.status(201).json(req.params));
  const routes = { '/hello': print((request) => request.getAttribute('tenant')), '/crash': () => null.x };
  const handler = (_error, _req, res, _next) => res.send("the servlet's error is not middleware's");
  const { text, fetch } = await behind([router, app, handler], { routes });
  expect(await text('/app?a=1')).toBe('{"a":"1"}');
  expect(await text('/router/7')).toBe('{"id":"7"}');
  expect(await text('/hello?tenant=x')).toBe('x');
  expect((await fetch('/crash')).status).toBe(500);
});

test('a rewritten URL or method does not reach the servlet, and is logged once', async () => {
  const rewrite = passing((req) => Object.assign(req, { url: '/other', method: 'DELETE' }));
  const routes = { '/hello': print((request) => `${request.getMethod()} ${request.getRequestURI()}`) };
  const { text, entries } = await behind([rewrite], { routes });
  for (let count = 0; count < 2; count++) expect(await text('/hello')).toBe('GET /hello');
  expect(entries.filter(({ message }) => message.includes('changed req.url'))).toHaveLength(1);
});

test('what is not middleware is refused by its place', () => {
  expect(() => new NodeFilter('/docs', later)).toThrow('Give a path to withUrlPattern');
  expect(() => new NodeFilter(later, undefined)).toThrow('number 2 is of the type undefined');
});

test('an interceptor needs a response of the container, and has no effect after the commit', async () => {
  expect(() => interceptResponse({}, () => null)).toThrow("must be the container's");
  const late = async (_request, response) => interceptResponse(response, await response.flushBuffer());
  expect((await (await serve({ routes: { '/hello': late } })).raw(GET)).status).toBe(200);
});
