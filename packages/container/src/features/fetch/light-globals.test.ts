import { Hono } from 'hono';
import { setCookie } from 'hono/cookie';
import { cors } from 'hono/cors';
import { streamText } from 'hono/streaming';
import { FetchServlet } from 'tureen';
import { describe, expect, test } from 'vitest';
import { serve } from '../../../../../test/support/serve.ts';

const NodeResponse = Response;
const NodeRequest = Request;

const mount = (handler, options) =>
  serve({
    context: (context) =>
      context
        .addServlet()
        .withUrlPattern('/*')
        .withServlet(new FetchServlet(handler, { overrideGlobalObjects: true, ...options })),
  });

test('the globals change only when a servlet asks for it', () => {
  new FetchServlet(() => new Response());
  expect(Response).toBe(NodeResponse);
  new FetchServlet(() => new Response(), { overrideGlobalObjects: true });
  expect(Response).not.toBe(NodeResponse);
});

async function describeResponse(make) {
  try {
    const response = make();
    const { status, statusText, ok, type, url, redirected, bodyUsed } = response;
    const copy = response.clone();
    const texts = [await response.text(), await copy.text()];
    const headers = [[...response.headers], [...copy.headers]];
    return { status, statusText, ok, type, url, redirected, bodyUsed, isUsed: response.bodyUsed, texts, headers };
  } catch (error) {
    return error.name;
  }
}

const RESPONSES = {
  nothing: (R) => new R(),
  text: (R) => new R('żółć'),
  bytes: (R) => new R(Uint8Array.of(104, 105), { status: 404, statusText: 'Gone fishing' }),
  'bytes that change': (R, bytes = Uint8Array.of(104)) => [new R(bytes), bytes.fill(0)][0],
  'headers that change': (R, headers = new Headers({ a: '1' })) => [new R('', { headers }), headers.set('a', '2')][0],
  'a type': (R) => new R('<p>', { headers: { 'Content-Type': 'text/html' } }),
  'one name in two cases': (R) => new R('', { headers: { 'X-A': '1', 'x-a': ' 2 ', n: 3 } }),
  // prettier-ignore
  cookies: (R) => new R('', { headers: [['Set-Cookie', 'a=1'], ['set-cookie', 'b=2']] }),
  'another response': (R) => new R('new', new R('old', { status: 201, headers: { a: '1' } })),
  'another body': (R) => new R(new R('old').body),
  'search parameters': (R) => new R(new URLSearchParams({ a: 'ż' })),
  json: (R) => R.json({ a: 1 }),
  'json with a status': (R) => R.json([], { status: 422, headers: { a: '1' } }),
  'json of nothing': (R) => R.json(undefined),
  redirect: (R) => R.redirect('http://localhost/a', 303),
  'a subclass': (R) => new (class extends R {})('sub'),
  'no content': (R) => new R(null, { status: 204 }),
  'content that is not allowed': (R) => new R('a', { status: 304 }),
  'a wrong status': (R) => new R('a', { status: 99 }),
  'a line break in a header': (R) => new R('a', { headers: { a: '1\r\nb: 2' } }),
};

describe.each(Object.entries(RESPONSES))('a Response from %s', (_name, make) => {
  test("behaves as Node's", async () => {
    new FetchServlet(make, { overrideGlobalObjects: true });
    expect(await describeResponse(() => make(Response))).toEqual(await describeResponse(() => make(NodeResponse)));
  });

  test("is sent as Node's", async () => {
    const { fetch } = await mount((request) => make(request.url.endsWith('/light') ? Response : NodeResponse));
    const received = async (path) => {
      const response = await fetch(path, { redirect: 'manual' });
      const headers = [...response.headers].filter(([name]) => name !== 'date');
      return { status: response.status, reason: response.statusText, headers, text: await response.text() };
    };
    expect(await received('/light')).toEqual(await received('/node'));
  });
});

test('light objects and those of Node pass for each other', async () => {
  let seen;
  const { fetch } = await mount((request) => {
    seen = [request instanceof Request, request instanceof NodeRequest, request.headers instanceof Headers];
    return new Response();
  });
  expect(await fetch('/')).toBeInstanceOf(Response);
  expect(seen).toEqual([true, true, true]);
  expect(new Response()).toBeInstanceOf(NodeResponse);
  expect(new Response()).not.toBeInstanceOf(class extends Response {});
});

test.each([
  ['text', (request) => request.text(), '{"a":"ż"}'],
  ['json', async (request) => (await request.json()).a, 'ż'],
  ['arrayBuffer', async (request) => (await request.arrayBuffer()).byteLength, 10],
  ['a clone', async (request) => (await request.clone().text()) + (await request.text()), '{"a":"ż"}{"a":"ż"}'],
  ['a new Request', (request) => new Request(request, { method: 'PUT' }).text(), '{"a":"ż"}'],
  ['bodyUsed', async (request) => [request.bodyUsed, await request.text(), request.bodyUsed][2], true],
  [
    'a second read',
    async (request) => request.text().then(() => request.text().catch(({ name }) => name)),
    'TypeError',
  ],
  ['url', (request) => request.url.replace(/:\d+/, ''), 'http://127.0.0.1/a%20b?q=%27'],
  ['a header', ({ headers }) => [headers.get('X-A'), headers.get('none'), headers.has('x-a')], ['1', null, true]],
  ['all headers', ({ headers }) => Object.fromEntries(new Headers(headers))['x-a'], '1'],
  ['a changed header', (request) => (request.headers.set('x-a', '2'), request.headers.get('x-a')), '2'],
  [
    'a header changed after the body was asked for',
    (request, { headers, body } = request) => (
      headers.set('x-a', `${!body.locked}`),
      request.clone().headers.get('x-a')
    ),
    'true',
  ],
  ['signal', ({ signal }) => signal.aborted, false],
])('a light request gives %s', async (_name, read, expected) => {
  const { fetch } = await mount(async (request) => Response.json(await read(request)));
  const response = await fetch("/a b?q='", { method: 'POST', body: '{"a":"ż"}', headers: { 'X-A': '1' } });
  expect(await response.json()).toEqual(expected);
});

test('fetch takes a light request, and the limit of its body holds', async () => {
  const handler = async (request) => {
    if (request.headers.has('x-again')) return new Response(await request.text());
    request.headers.set('x-again', '1');
    return fetch(request);
  };
  const app = await mount(handler, { maxBodySize: 5 });
  expect(await app.text('/', { method: 'POST', body: 'soup' })).toBe('soup');
  expect((await app.fetch('/', { method: 'POST', body: 'borscht' })).status).toBe(413);
});

test('a Hono application gets its middleware, cookies, forms and streams', async () => {
  const hono = new Hono()
    .use(cors())
    .get('/json', (c) => (setCookie(c, 'a', '1'), setCookie(c, 'b', '2'), c.json({ q: c.req.query('q') }, 201)))
    .get('/large', (c) => c.text('ż'.repeat(100_000)))
    .get('/stream', (c) => streamText(c, async (stream) => void (await stream.write('a'), await stream.write('b'))))
    .post('/form', async (c) => c.text((await c.req.parseBody()).name));
  const { fetch, text } = await mount(hono.fetch);
  const response = await fetch('/json?q=ż');
  expect(response.status).toBe(201);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(response.headers.getSetCookie()).toEqual(['a=1; Path=/', 'b=2; Path=/']);
  expect(await response.json()).toEqual({ q: 'ż' });
  expect(await text('/large')).toBe('ż'.repeat(100_000));
  expect(await text('/stream')).toBe('ab');
  expect(await text('/form', { method: 'POST', body: new URLSearchParams({ name: 'Zoë' }) })).toBe('Zoë');
  expect((await fetch('/json', { method: 'HEAD' })).status).toBe(201);
});
