import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import http2 from 'node:http2';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import express from 'express';
import { HttpException, HttpServletRequestWrapper } from 'tureen';
import { NodeServlet } from 'tureen/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mount } from '../../../test/support/node.ts';
import { RawClient, rawRequest } from '../../../test/support/raw-client.ts';
import { deferred, serve } from '../../../test/support/serve.ts';

const echo = (req, res) => req.pipe(res);
const MEGABYTE = Buffer.alloc(1024 ** 2, 'x');

test('a handler gets real messages, with the headers as sent and the addresses', async () => {
  const { raw, port } = await mount((req, res) => {
    const { remoteAddress, remoteFamily, localFamily, localAddress, localPort, encrypted = false } = req.socket;
    res.end(
      JSON.stringify({
        isReal: req instanceof IncomingMessage && res instanceof ServerResponse,
        ...{
          method: req.method,
          url: req.url,
          version: req.httpVersion,
          raw: req.rawHeaders,
          cookie: req.headers.cookie,
        },
        ...{ remoteAddress, remoteFamily, localFamily, localAddress, localPort, encrypted },
        hasPort: req.socket.remotePort > 0,
        address: req.socket.setNoDelay().address(),
        servlet: req.servletRequest.getHttpServletMapping().getServletName(),
      }),
    );
  });
  const { body } = await raw(rawRequest('DELETE /a?b=%20', ['Cookie: a=1', 'COOKIE: b=2']));
  expect(JSON.parse(body)).toEqual({
    isReal: true,
    ...{ method: 'DELETE', url: '/a?b=%20', version: '1.1', cookie: 'a=1; b=2' },
    raw: ['Host', 'test', 'Cookie', 'a=1', 'COOKIE', 'b=2'],
    ...{ remoteAddress: '127.0.0.1', remoteFamily: 'IPv4', localFamily: 'IPv4', localAddress: '127.0.0.1' },
    ...{ localPort: port, encrypted: false, hasPort: true, servlet: 'node' },
    address: { address: '127.0.0.1', family: 'IPv4', port },
  });
});

test('behind a trusted proxy the socket describes the client', async () => {
  const handler = ({ socket }, res) => res.end(`${socket.remoteAddress} ${socket.remoteFamily} ${socket.encrypted}`);
  const server = await mount(handler, { properties: { 'server.proxy.trusted': '127.0.0.1' } });
  const headers = { 'x-forwarded-for': '2001:db8::1', 'x-forwarded-proto': 'https' };
  expect(await server.text('/', { headers })).toBe('2001:db8::1 IPv6 true');
});

const ANSWERS = {
  whole: (res) => res.end('zażółć'),
  empty: (res) => res.end(),
  latin1: (res) => res.end('é', 'latin1'),
  large: (res) => res.end(MEGABYTE),
  parts: (res) => [res.write('a'), res.write(Buffer.from('b')), setImmediate(() => res.end('c'))],
  object: (res) => res.writeHead(201, 'Made', { 'X-A': ['1', '2'], 'Content-Length': 1 }).end('x'),
  pairs: (res) =>
    res
      .writeHead(202, [
        ['X-A', '1'],
        ['X-A', '2'],
        ['Content-Length', 0],
      ])
      .end(),
  flat: (res) => res.writeHead(203, ['X-A', '1', 'X-A', '2', 'Content-Length', 0]).end(),
  cookies: (res) => res.setHeader('Set-Cookie', ['a=1', 'b=2']).end('x'),
  noContent: (res) => res.writeHead(204).end('dropped'),
  lateStatus: (res) => [res.write('a'), (res.statusCode = 500), setImmediate(() => res.end())],
  flushed: (res) => [res.flushHeaders(), setImmediate(() => res.end('x'))],
  trailers: (res) => [res.write('a'), setImmediate(() => [res.addTrailers({ 'X-Sum': '1' }), res.end()])],
  corked: (res) => [res.cork(), res.write('a'), res.uncork(), setImmediate(() => res.end('b'))],
};

test.each(Object.keys(ANSWERS))('the answer "%s" is the one that node:http gives', async (name) => {
  const handler = (_req, res) => ANSWERS[name](res);
  const { raw } = await mount(handler);
  const peer = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => void peer.close().closeAllConnections());
  await once(peer, 'listening');
  const expected = await (await RawClient.connect(peer.address().port)).send(rawRequest('GET /')).response();
  const { date, connection, 'keep-alive': _, ...headers } = expected.headers;
  expect(await raw(rawRequest('GET /'))).toEqual({ ...expected, headers: { ...headers, date: expect.any(String) } });
});

test('HEAD has the length of GET, HTTP/1.0 is served, and interim responses are optional', async () => {
  const { fetch, raw } = await mount((req, res) => {
    res.writeContinue();
    res.writeEarlyHints({ link: '</a.css>; rel=preload' }, () => res.end(req.httpVersion));
  });
  expect((await fetch('/', { method: 'HEAD' })).headers.get('content-length')).toBe('3');
  expect(await raw('GET / HTTP/1.0\r\n\r\n')).toMatchObject({ status: 200, body: '1.0' });
});

test('finish and close are emitted in the order of node:http', async () => {
  const [events, callback] = [[], vi.fn()];
  const { text } = await mount((req, res) => {
    req.on('close', () => events.push('req close'));
    res.on('finish', () => events.push('finish')).on('close', () => events.push('close'));
    res.end('x', callback);
  });
  for (const init of [{}, { method: 'POST', body: 'unread' }]) {
    await text('/', init);
    await expect.poll(() => events).toEqual(['finish', 'close', 'req close']);
    events.length = 0;
  }
  expect(callback).toHaveBeenCalledTimes(2);
});

test.each([
  ['text/plain', 'hello'],
  ['application/x-www-form-urlencoded', 'a=%zz&b=1'],
  ['multipart/form-data; boundary=x', 'not even parts'],
])('a body of %s arrives unread', async (type, body) => {
  const { text } = await mount(echo);
  expect(await text('/', { method: 'POST', headers: { 'content-type': type }, body })).toBe(body);
});

test('a body streams both ways at once, with its trailers', async () => {
  const { connect } = await mount((req, res) => {
    req.on('data', (chunk) => res.write(chunk)).on('end', () => res.end(req.trailers['x-sum'] + req.complete));
  });
  const client = (await connect()).send(rawRequest('POST /', ['Transfer-Encoding: chunked'], '4\r\nping\r\n'));
  await client.until('ping');
  await client.send('0\r\nX-Sum: 7\r\n\r\n').until('7true');
});

test('a slow client holds the handler back, and its leaving ends the pipeline', async () => {
  let written = 0;
  const ended = deferred();
  const source = function* () {
    for (; written < 500; written++) yield MEGABYTE;
  };
  const { connect, errors } = await mount((_req, res) => pipeline(Readable.from(source()), res).catch(ended.resolve));
  const { socket } = (await connect()).send(rawRequest('GET /'));
  await once(socket, 'data');
  socket.pause();
  await sleep(300);
  expect(written).toBeLessThan(100);
  socket.destroy();
  expect(await ended.promise).toMatchObject({ code: 'ERR_STREAM_PREMATURE_CLOSE' });
  expect(errors()).toEqual([]);
});

test('a handler that does not read holds the client back, and then gets everything', async () => {
  const reading = deferred();
  const { connect } = await mount(async (req, res) => {
    await reading.promise;
    let length = 0;
    for await (const chunk of req) length += chunk.length;
    res.end(String(length));
  });
  const client = (await connect()).send(rawRequest('PUT /', [`Content-Length: ${40 * MEGABYTE.length}`]));
  for (let count = 0; count < 40; count++) client.send(MEGABYTE);
  await sleep(200);
  expect(client.socket.writableLength).toBeGreaterThan(0);
  reading.resolve();
  expect((await client.response()).body).toBe(String(40 * MEGABYTE.length));
});

test.each([
  ['while it waits', rawRequest('GET /')],
  ['in its body', rawRequest('POST /', ['Content-Length: 9'], 'half')],
])('a client that leaves %s aborts the request', async (_when, bytes) => {
  const [started, events] = [deferred(), []];
  const { connect, errors } = await mount((req, res) => {
    if (req.method === 'POST') req.resume();
    req.on('aborted', () => events.push('aborted')).on('error', (error) => events.push(error.code));
    req.socket.on('close', () => events.push('socket'));
    res.on('close', () => events.push(`close ${res.writableEnded} ${res.write('late')}`));
    started.resolve();
  });
  const client = (await connect()).send(bytes);
  await started.promise;
  client.socket.destroy();
  await expect.poll(() => events.toSorted()).toEqual(['ECONNRESET', 'aborted', 'close false false', 'socket']);
  expect(errors()).toEqual([]);
});

test.each([
  ['res.destroy', (_req, res) => [res.write('a'), setImmediate(() => res.destroy(new Error('broken')))], 1],
  ['req.destroy', (req) => req.destroy(), 0],
  ['socket.end', (req) => req.socket.end(), 0],
  ['socket.destroySoon', (req) => req.socket.destroySoon(), 0],
  ['socket.write', (req) => req.socket.write('raw'), 1],
  ['an unheard timeout', (_req, res) => res.setTimeout(10), 0],
  ['a failure after a part', async (_req, res) => [res.write('a'), await sleep(5), null.x], 1],
])('%s drops the connection', async (_name, handler, logged) => {
  const { text, errors } = await mount(handler);
  await expect(text('/')).rejects.toThrow();
  await expect.poll(errors).toHaveLength(logged);
});

test('a timeout can be answered, and a socket that is destroyed after the end loses nothing', async () => {
  const server = createServer((req, res) => {
    req.socket.setTimeout(10, () => [res.end('too slow'), req.socket.destroy()]);
  }).setTimeout(5000);
  expect(await (await mount(server)).text('/', { method: 'POST', body: 'x' })).toBe('too slow');
});

test.each([
  ['throws', () => null.x, 500],
  ['rejects', () => Promise.reject(new Error('no')), 500],
  ['rejects with nothing', () => Promise.reject(), 500],
  ['is a server that rejects', createServer(() => Promise.reject(new Error('no'))), 500],
  ['throws an HttpException', () => Promise.reject(new HttpException(409)), 409],
  ['declares a bad length', (_req, res) => res.setHeader('Content-Length', 'many').end(), 500],
  ['is middleware that passes', (_req, _res, next) => next(), 404],
  ['is middleware that passes a bad header', (_req, res, next) => next(void res.set('Content-Length', 'x')), 500],
  ['is a server without a listener', createServer(), 404],
])('a handler that %s gets an error page', async (_name, handler, status) => {
  const routes = { '/oops': (_request, response) => response.getWriter().print('page') };
  const { raw } = await mount(handler, { routes, context: (builder) => builder.withErrorPage(status, '/oops') });
  expect(await raw(rawRequest('GET /'))).toMatchObject({ status, body: 'page' });
});

test('a failure after the answer is logged', async () => {
  const { text, errors } = await mount(async (_req, res) => [res.end('sent'), await sleep(1), null.x]);
  expect(await text('/')).toBe('sent');
  await expect.poll(errors).toMatchObject([{ message: expect.stringContaining('failed after it had answered') }]);
});

test.each([
  [{ options: { maxBodySize: 4 } }],
  [{ properties: { 'server.limits.body': 4 } }],
  [{ properties: { 'server.limits.upload': 4 } }],
])('a body over the limit of %j gets 413', async (settings) => {
  const { raw } = await mount(async (req, res) => res.end(await text(req)), settings);
  const chunked = (body) =>
    rawRequest('POST /', ['Transfer-Encoding: chunked'], `${body.length}\r\n${body}\r\n0\r\n\r\n`);
  expect(await raw(chunked('1234'))).toMatchObject({ status: 200, body: '1234' });
  expect(await raw(chunked('12345'))).toMatchObject({ status: 413 });
  expect(await raw(rawRequest('POST /', ['Content-Length: 5']))).toMatchObject({ status: 413 });
});

test('a handler can be an error page, also for a body that is too large', async () => {
  const { raw } = await mount((req, res) => res.end(`${req.url} ${res.statusCode}`), {
    options: { maxBodySize: 4 },
    context: (builder) => builder.withErrorPage(413, '/oops'),
  });
  expect(await raw(rawRequest('POST /', ['Content-Length: 5']))).toMatchObject({ status: 413, body: '/oops 413' });
});

test('a body that is still being read when the response ends is aborted, and is no failure', async () => {
  const closed = deferred();
  const { raw, errors } = await mount((req, res) =>
    req.once('data', () => res.end('enough')).on('close', closed.resolve),
  );
  expect(await raw(rawRequest('POST /', ['Content-Length: 9'], 'half'))).toMatchObject({ body: 'enough' });
  await closed.promise;
  expect(errors()).toEqual([]);
});

test('the time limit answers for a handler that never does', async () => {
  const closed = deferred();
  const properties = { 'server.limits.requestTimeout': '50ms' };
  const { fetch } = await mount((_req, res) => res.on('close', closed.resolve), { properties });
  expect((await fetch('/')).status).toBe(503);
  await closed.promise;
});

test('filters wrap the request, set headers and compress the answer', async () => {
  class AsAnn extends HttpServletRequestWrapper {
    getHeader(name) {
      return name === 'x-hidden' ? null : name === 'x-user' ? 'ann' : super.getHeader(name);
    }
  }
  const doFilter = (request, response, chain) => {
    for (const name of ['X-Kept', 'X-Removed', 'Set-Cookie', 'Vary']) response.setHeader(name, 'filter');
    return chain.doFilter(new AsAnn(request), response);
  };
  const handler = ({ headers }, res) => {
    res.removeHeader('X-Removed');
    res.writeHead(200, { 'Set-Cookie': 'own', 'Content-Type': 'text/plain', 'X-Seen': res.getHeader('x-kept') });
    res.end(`${headers['x-user']} ${headers['x-hidden']} `.repeat(500));
  };
  const { raw } = await mount(handler, {
    properties: { 'server.filters.compression.enabled': true },
    context: (builder) => builder.addFilter().withUrlPattern('/*').withFilter({ doFilter }),
  });
  const { headers, body } = await raw(rawRequest('GET /', ['X-User: eve', 'X-Hidden: 1', 'Accept-Encoding: gzip']));
  expect(headers).toMatchObject({ 'x-kept': 'filter', 'x-seen': 'filter', 'set-cookie': 'filter, own' });
  expect(headers).not.toHaveProperty('x-removed');
  expect(String(gunzipSync(Buffer.from(body, 'latin1')))).toBe('ann undefined '.repeat(500));
});

test('a stop waits for a running handler, and ends an event stream', async () => {
  const [started, closed] = [deferred(), deferred()];
  const { server, fetch, text } = await mount((req, res) => {
    if (req.url === '/slow') return started.resolve(res);
    res.on('close', closed.resolve).writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\n\n');
  });
  const [events, slow] = [await fetch('/events'), text('/slow')];
  const res = await started.promise;
  const stopping = server.stop();
  await closed.promise;
  res.end('done');
  expect(await slow).toBe('done');
  expect(await events.text()).toBe('data: 1\n\n');
  await stopping;
});

test('only middleware gets a third argument', async () => {
  const withUrl = await mount((_req, res, parsedUrl) => res.end(typeof parsedUrl));
  expect(await withUrl.text('/')).toBe('undefined');
  const withLocals = await mount((_req, res, next, _locals) => res.end(typeof next));
  expect(await withLocals.text('/')).toBe('function');
});

test('a server keeps its own classes and all its listeners', async () => {
  class Own extends IncomingMessage {}
  const seen = vi.fn();
  const server = createServer({ IncomingMessage: Own }, (req, res) => res.end(String(req instanceof Own)));
  expect(await (await mount(server.on('request', seen))).text('/')).toBe('true');
  expect(seen).toHaveBeenCalledOnce();
});

test('HTTP/2 carries bodies of no declared length, streams and aborts', async () => {
  const closed = deferred();
  const app = express()
    .post('/json', express.json(), (req, res) => res.json([req.body, req.httpVersion, req.protocol, req.hostname]))
    .put('/echo', echo)
    .get('/wait', (_req, res) => res.on('close', closed.resolve).write('first'));
  const { server } = await mount(app, { properties: { 'server.tls.port': 0, 'server.tls.cert': 'auto' } });
  const url = server.getUrls().find((each) => each.startsWith('https'));
  const session = http2.connect(url, { rejectUnauthorized: false });
  onTestFinished(() => session.destroy());
  const send = (method, path, headers = {}) => session.request({ ':method': method, ':path': path, ...headers });
  const json = await text(send('POST', '/json', { 'content-type': 'application/json' }).end('{"a":1}'));
  expect(JSON.parse(json)).toEqual([{ a: 1 }, '2.0', 'https', new URL(url).hostname]);
  expect(await text(send('PUT', '/echo').end(MEGABYTE))).toHaveLength(MEGABYTE.length);
  const waiting = send('GET', '/wait');
  await once(waiting, 'data');
  waiting.close(http2.constants.NGHTTP2_CANCEL);
  await closed.promise;
});

test('a subclass can be declared by its class', async () => {
  class Hello extends NodeServlet {
    constructor() {
      super((req, res) => res.end(req.url));
    }
  }
  const context = (builder) => builder.addServlet().withUrlPattern('/*').withServletClass(Hello).withLoadOnStartup(-1);
  expect(await (await serve({ context })).text('/a%2Fb')).toBe('/a%2Fb');
});

test('what cannot be mounted is refused with the remedy', async () => {
  const listening = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void listening.close());
  await once(listening, 'listening');
  expect(() => new NodeServlet(listening)).toThrow('Remove its listen()');
  expect(() => new NodeServlet({})).toThrow('for Koa app.callback()');
  expect(() => new NodeServlet(echo, { strip: true })).toThrow('but no strip');
  expect(() => new NodeServlet(echo, { maxBodySize: '1mb' })).toThrow('number of bytes');
});
