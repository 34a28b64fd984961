import { Readable } from 'node:stream';
import { TestServer } from 'tureen/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeApplication, recordingLogger } from '../../../../test/support/serve.ts';

async function echo(request, response) {
  for (const cookie of request.getParameterValues('set') ?? []) response.addHeader('Set-Cookie', cookie);
  const to = request.getParameter('to');
  if (to !== null) return response.sendRedirect(to, Number(request.getParameter('status') ?? 302));
  const [cookie, type] = [request.getHeader('cookie'), request.getContentType()];
  response.sendJson({ cookie, type, method: request.getMethod(), body: await request.readText() });
}

async function start(routes = {}) {
  const server = await TestServer.start(describeApplication({ routes: { '/': echo, ...routes } }), recordingLogger());
  onTestFinished(() => server.stop());
  return server;
}

function useFakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

const setting = (url, ...cookies) => `${url}?${new URLSearchParams(cookies.map((cookie) => ['set', cookie]))}`;
const jsonOf = async (answer) => (await answer).json();

test.each([
  ['/', ['a=%41', 'b="2"', 'nameless'], '/x', 'a=%41; b="2"'],
  ['/', ['a=1', 'a=2'], '/', 'a=2'],
  ['/', ['a=1', 'a=2; Path=/p'], '/p/q', 'a=2; a=1'],
  ['/', ['a=1; Path=/p'], '/pq', null],
  ['/p/q', ['a=1'], '/p', 'a=1'],
  ['/p/q', ['a=1'], '/', null],
  ['/', ['a=1', 'a=; Max-Age=0'], '/', null],
  ['/', ['a=1', 'a=; Expires=Thu, 01 Jan 1970 00:00:00 GMT'], '/', null],
  ['/', ['a=1; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT'], '/', 'a=1'],
  ['https://a.test/', ['a=1; Secure'], 'http://a.test/', null],
  ['https://a.test/', ['a=1; Secure'], 'https://a.test/', 'a=1'],
  ['http://a.test/', ['a=1', 'b=2; Domain=.A.test'], 'http://www.a.test/', 'b=2'],
  ['http://a.test/', ['a=1; Domain=b.test'], 'http://b.test/', null],
])('cookies from %s, %j, go to %s as %j', async (from, cookies, to, cookie) => {
  const client = (await start()).createClient();
  await client.fetch(setting(from, ...cookies));
  expect(await jsonOf(client.fetch(to))).toMatchObject({ cookie });
});

test("each client has its own cookies, and sends a request's own too, or none", async () => {
  const server = await start();
  const client = server.createClient();
  await client.fetch(setting('/', 'a=1'));
  await client.fetch(setting('/', 'a=2'), { credentials: 'omit' });
  expect(client.getCookie('a')).toBe('1');
  expect(server.createClient().getCookie('a')).toBeNull();
  expect(await jsonOf(client.fetch('/', { headers: { cookie: 'b=2' } }))).toMatchObject({ cookie: 'b=2; a=1' });
  expect(await jsonOf(client.fetch('/', { credentials: 'omit' }))).toMatchObject({ cookie: null });
});

test.each([
  [302, 'POST', 'GET', ''],
  [302, 'PUT', 'PUT', 'soup'],
  [303, 'PUT', 'GET', ''],
  [307, 'POST', 'POST', 'soup'],
])('a %i to a %s is followed by a %s, with the new cookie', async (status, sent, method, body) => {
  const client = (await start()).createClient();
  const response = await client.fetch(`${setting('/', 'a=1')}&to=next&status=${status}`, {
    method: sent,
    body: 'soup',
  });
  expect(response).toMatchObject({ url: 'http://localhost/next', redirected: true });
  expect(await response.json()).toEqual({ cookie: 'a=1', method, body, type: body ? expect.any(String) : null });
});

test('redirects that are not followed', async () => {
  const client = (await start({ '/loop': (_request, response) => response.sendRedirect('/loop') })).createClient();
  expect(await client.fetch('/?to=/a', { redirect: 'manual' })).toMatchObject({ status: 302, redirected: false });
  expect(await client.fetch('/?to=https://login.test/')).toMatchObject({ status: 302 });
  await expect(client.fetch('/?to=/a', { redirect: 'error' })).rejects.toThrow('redirects to http://localhost/a');
  await expect(client.fetch('/loop')).rejects.toThrow('after 20 redirects');
});

describe('under fake timers', () => {
  test.each([
    ['a pipe', (_request, response) => void Readable.from(['a', 'b']).pipe(response.getOutputStream())],
    ['a body stream', (request, response) => void request.getInputStream().pipe(response.getOutputStream())],
    ['a reader', async (request, response) => response.getWriter().print(await request.getReader().readLine())],
    [
      'a task',
      (request, response) =>
        request.startAsync().start(() => response.getOutputStream().end('ab') && request.getAsyncContext().complete()),
    ],
    [
      'a session and a flush',
      async (request, response) => {
        await request.getSession(false);
        (await request.getSession()).setAttribute('a', 1);
        await response.flushBuffer();
        response.getWriter().print('ab');
      },
    ],
  ])('%s is answered, and no timer is left on the clock', async (_what, service) => {
    useFakeTimers();
    const server = await start({ '/x': service });
    expect(await (await server.fetch('/x', { method: 'POST', body: 'ab' })).text()).toBe('ab');
    expect(vi.getTimerCount()).toBe(0);
    await server.stop();
  });

  test('sessions, cookies and async timeouts follow the fake clock', async () => {
    const server = await start({
      '/new': async (request, response) => response.sendJson((await request.getSession()).isNew()),
      '/wait': (request) => void request.startAsync(),
    });
    useFakeTimers();
    const client = server.createClient();
    await client.fetch(setting('/', 'a=1; Max-Age=60'));
    await jsonOf(client.fetch('/new'));
    expect(await jsonOf(client.fetch('/new'))).toBe(false);
    vi.advanceTimersByTime(24 * 3600_000);
    expect(client.getCookie('a')).toBeNull();
    expect(await jsonOf(client.fetch('/new'))).toBe(true);
    const waiting = client.fetch('/wait');
    await vi.waitUntil(() => vi.getTimerCount() === 1);
    await vi.runAllTimersAsync();
    expect(await waiting).toMatchObject({ status: 500 });
  });
});
