import { mockServerClient } from 'mockserver-client';
import { HttpServletRequestWrapper, ServerConfig } from 'tureen';
import { MockServlet } from 'tureen/mock';
import { describe, expect, test } from 'vitest';
import { send, startMockServer } from './support/mock.ts';
import { serve } from './support/serve.ts';

async function start() {
  const started = await startMockServer();
  return { ...started, client: mockServerClient('127.0.0.1', started.mock.port) };
}

/** The client returns thenables, which have only a `then` method, instead of promises. */
const failureOf = (call) => Promise.resolve(call).then(() => 'no failure', String);

describe('mockserver-client', () => {
  test('mockSimpleResponse answers once', async () => {
    const { client, ask } = await start();
    await client.mockSimpleResponse('/a', { name: 'żółw' }, 203);
    expect(await ask('/a')).toMatchObject({ status: 203, text: '{"name":"żółw"}' });
    expect((await ask('/a')).status).toBe(404);
  });

  test('verifies', async () => {
    const { client, ask } = await start();
    await client.verifyZeroInteractions();
    await client.mockAnyResponse([
      { id: 'a', httpRequest: { path: '/a' }, httpResponse: {}, times: { remainingTimes: 1 } },
      { id: 'b', httpRequest: { path: '/b' }, httpResponse: {} },
    ]);
    for (const path of ['/a', '/x', '/b', '/b']) await ask(path);
    await client.verify({ path: '/b' });
    await client.verify({ path: '/b' }, 2, 2);
    await client.verifyById({ id: 'a' }, 1, 1);
    await client.verifySequence({ path: '/a' }, { path: '/b' }, { path: '/b' });
    await client.verifySequenceById({ id: 'a' }, { id: 'b' });
    expect(await failureOf(client.verify({ path: '/b' }, 3))).toMatch(/^Request not found at least 3 times/);
    expect(await failureOf(client.verify({ method: 'PUT', path: '/a' }))).toContain(
      'method: expected "PUT", got "GET"',
    );
    expect(await failureOf(client.verifySequence({ path: '/a' }, { path: '/c' }))).toMatch(
      /^Request sequence not found/,
    );
    expect(await failureOf(client.verifyZeroInteractions())).toMatch(/^Request not found/);
  });

  test('retrieves', async () => {
    const { client, ask } = await start();
    await client.mockAnyResponse({ id: 'a', httpRequest: { path: '/a' }, httpResponse: { body: 'A' } });
    await ask('/a?q=1&q=2', { body: '{"a":1}', headers: { 'Content-Type': 'application/json', Cookie: 'c=d' } });
    await ask('/b', { body: Buffer.of(255) });
    const httpRequest = {
      method: 'POST',
      path: '/a',
      queryStringParameters: { q: ['1', '2'] },
      headers: { 'Content-Type': ['application/json'] },
      cookies: { c: 'd' },
      body: { type: 'JSON', json: { a: 1 } },
    };
    expect(await client.retrieveRecordedRequests({})).toMatchObject([httpRequest, { body: { base64Bytes: '/w==' } }]);
    expect(await client.retrieveRecordedRequestsById('a')).toMatchObject([httpRequest]);
    expect(await client.retrieveRecordedRequestsAndResponses('/a')).toMatchObject([
      { timestamp: expect.any(String), httpRequest, httpResponse: { statusCode: 200, body: 'A' } },
    ]);
    expect(await client.retrieveActiveExpectations('/a')).toMatchObject([{ id: 'a', times: { unlimited: true } }]);
    expect(await client.retrieveActiveExpectations('/b')).toEqual([]);
    expect(await client.retrieveRecordedExpectations({})).toEqual([]);
    expect(await client.retrieveLogMessages({})).toEqual([
      expect.stringContaining('Added the expectation ANY /a (a)'),
      expect.stringContaining('POST /a got 200 from the expectation a'),
      expect.stringContaining('path: expected "/a", got "/b"'),
    ]);
  });

  test('clears and resets', async () => {
    const { client, ask, mock } = await start();
    const left = () => ({
      expectations: mock
        .expectations()
        .map(({ id }) => id)
        .join(''),
      requests: mock
        .requests()
        .map(({ path }) => path[1])
        .join(''),
    });
    for (const id of 'abcde') {
      await client.mockAnyResponse({ id, httpRequest: { path: `/${id}` }, httpResponse: {} });
      await ask(`/${id}`);
    }
    await client.clear('/a');
    await client.clear({ path: '/b' }, 'LOG');
    await client.clear('/[bc]', 'EXPECTATIONS');
    await client.clearById('d');
    expect(left()).toEqual({ expectations: 'e', requests: 'ce' });
    await client.clear({}, 'LOG');
    expect(left()).toEqual({ expectations: 'e', requests: '' });
    await client.reset();
    expect(left()).toEqual({ expectations: '', requests: '' });
  });

  test('is told what is not supported', async () => {
    const { client, control } = await start();
    expect((await control('drift')).text).toContain('/mockserver/drift is not supported');
    expect(await failureOf(client.mockAnyResponse({ httpResponseClassCallback: {} }))).toContain(
      'httpResponseClassCallback',
    );
  });
});

test('clear picks expectations by any field', async () => {
  const { mock, control } = await startMockServer();
  const requests = [
    { method: 'PUT' },
    { method: 'GET', secure: true },
    { method: 'GET', headers: { A: ['1'] } },
    { method: 'GET', body: { a: 1, b: 2 } },
    { method: 'GET', body: 'text' },
  ];
  for (const httpRequest of requests) mock.expect({ httpRequest, httpResponse: {} });
  for (const [index, filter] of [
    { method: 'put' },
    { secure: true },
    { headers: { a: '\\d' } },
    { body: { a: 1 } },
    { httpRequest: { body: 'text' } },
  ].entries()) {
    await control('clear', filter);
    expect(mock.expectations().map(({ httpRequest }) => httpRequest)).toEqual(requests.slice(index + 1));
  }
});

test.each([
  [{ method: 'GET', path: '/u' }, { path: '/u' }, true],
  [{ method: 'GET', path: '/u' }, { method: 'PUT', path: '/u' }, false],
  [{ path: '/u/7' }, { path: '/u/.*' }, true],
  [{ path: '/u/7' }, { path: '/u/{id}' }, true],
  [{ path: '/u' }, { path: '!/u' }, false],
  [{ path: '/u', not: true }, { path: '/v' }, true],
  [{ headers: { a: '1' } }, { headers: { A: '\\d' } }, true],
  [{ headers: { a: '1' } }, { path: '/u' }, false],
  [{ body: 'abc' }, { body: { type: 'REGEX', regex: 'a.*' } }, true],
  [{ body: 'abc' }, { path: '/u' }, false],
])('clear with %j, for the expectation %j', async (filter, httpRequest, isCleared) => {
  const { mock, control } = await startMockServer();
  mock.expect({ httpRequest, httpResponse: {} });
  await control('clear', filter);
  expect(mock.expectations()).toHaveLength(isCleared ? 0 : 1);
});

test('an id can be cleared twice, and verified afterwards', async () => {
  const { mock, control, ask } = await startMockServer();
  mock.expect({ id: 'a', httpRequest: { path: '/a' }, httpResponse: {} });
  expect((await control('clear', { id: 'a' })).status).toBe(200);
  expect((await control('clear', { id: 'a' })).status).toBe(200);
  await ask('/a');
  expect((await control('verifySequence', [{ id: 'a' }])).status).toBe(202);
  expect((await control('verifySequence', [{ path: '/a' }, { id: 'a' }])).status).toBe(406);
  expect((await control('verify', { expectationId: { id: 'a' }, times: { count: 0 } })).status).toBe(202);
  expect((await control('verify', { expectationId: { id: 'a' }, times: { count: 0, exact: true } })).status).toBe(406);
  await control('clear?type=LOG', { id: 'a' });
  expect(mock.requests()).toEqual([]);
});

test('retrieve gives paths, headers and JSON as they were sent', async () => {
  const { mock, control, ask } = await startMockServer({ journalSize: 3 });
  mock.when({}).reply(200);
  const headers = { 'content-type': 'application/json' };
  await ask('/dropped');
  await ask('/a%40b?q=1', { headers: { 'X-A': 'Ã\xa0', 'X-Empty': '' } });
  await ask('/json', { body: '{"amount":0.00}', headers });
  await ask('/text', { body: '"a"', headers });
  const { text } = await control('retrieve');
  expect(text).toContain('"json":{"amount":0.00}');
  expect(JSON.parse(text)).toMatchObject([
    { path: '/a%40b', queryStringParameters: { q: ['1'] }, headers: { 'X-A': ['à'], 'X-Empty': [''] } },
    { body: { type: 'JSON', rawBytes: btoa('{"amount":0.00}') } },
    { body: { json: '"a"' } },
  ]);
  expect(mock.requests()[0]).toMatchObject({ path: '/a@b', rawPath: '/a%40b' });
  for (const httpRequest of JSON.parse(text))
    expect((await control('verify', { httpRequest, times: { atLeast: 1 } })).status).toBe(202);
});

test('the routes need no prefix, and the prefix can be mocked', async () => {
  const { mock, ask } = await startMockServer();
  const put = (path: string, body = '') => ask(path, { method: 'PUT', body });
  const expectation = "{httpRequest: {method: 'POST', path: '/mockserver/test'}, httpResponse: {body: {json: [1]}}}";
  expect((await put('/expectation', expectation)).status).toBe(201);
  expect((await ask('/mockserver/test', { body: '' })).text).toBe('[1]');
  expect((await ask('/mockserver/other')).status).toBe(404);
  mock.put('/.*').reply(200, 'any');
  expect(JSON.parse((await put('/status')).text)).toEqual({ ports: [mock.port] });
  mock.put('/status').priority(1).reply(200, 'mocked');
  expect((await put('/status')).text).toBe('mocked');
  expect((await ask('/reset', { method: 'PUT', headers: { origin: 'http://other.test' } })).status).toBe(403);
  await put('/reset');
  expect(mock.expectations()).toEqual([]);
});

test('bind opens more ports, and stop closes all', async () => {
  const { mock, control } = await startMockServer({ extraPorts: [0] });
  mock.get('/a').reply(200, 'A');
  const { ports } = JSON.parse((await control('bind', { ports: [0] })).text);
  expect(mock.urls).toHaveLength(3);
  expect((await send(`http://127.0.0.1:${ports[0]}/a`)).text).toBe('A');
  expect(await control('bind', { ports })).toMatchObject({ status: 400, text: expect.stringContaining('in use') });
  expect((await control('bind', { ports: Array(70).fill(0) })).text).toContain('at most 64 ports');
  expect((await control('stop')).status).toBe(200);
  await expect.poll(() => mock.urls).toEqual([]);
});

test('what is on the management port stays off the other ports', async () => {
  const config = ServerConfig.fromProperties({ 'server.management.port': 0, 'server.metrics.path': '/metrics' });
  const { mock } = await startMockServer({ config, extraPorts: [0] });
  expect((await send(`${mock.urls[1]}/metrics`)).status).toBe(404);
});

test('a MockServlet cannot bind or stop the server that it shares', async () => {
  const site = await serve({
    context: (context) => context.addServlet().withUrlPattern('/').withServlet(new MockServlet()),
  });
  expect(await site.text('/mockserver/bind', { method: 'PUT' })).toContain('shares its server');
  expect(await site.text('/mockserver/stop', { method: 'PUT' })).toContain('shares its server');
  expect(await site.text('/mockserver/status', { method: 'PUT' })).toMatch(/"ports":\[\d+\]/);
});

test.each([
  ['retrieve?type=METRICS', '', '?type is "METRICS"'],
  ['retrieve?format=JAVA', '', '?format is "JAVA"'],
  ['reset?hard=1', '', 'parameter hard'],
  ['clear', { id: 'x' }, 'the id of an expectation'],
  ['verify', { timeout: 5 }, 'timeout is not supported'],
  ['verify', { httpRequest: {}, expectationId: { id: 'a' } }, 'cannot be combined with'],
  ['verifySequence', { httpRequests: [{}], expectationIds: [{ id: 'a' }] }, 'cannot be combined with'],
])('%s refuses %j', async (route, body, reason) => {
  const { control } = await startMockServer();
  expect(await control(route, body)).toMatchObject({ status: 400, text: expect.stringContaining(reason) });
});

test('verify wants exactly one request unless told otherwise, and control calls do not count as requests', async () => {
  const { control, ask } = await startMockServer();
  expect((await ask('/mockserver/verify')).status).toBe(405);
  const statuses = [];
  for (let count = 0; count < 3; count++, await ask('/')) statuses.push((await control('verify', {})).status);
  expect(statuses).toEqual([406, 202, 406]);
  expect((await control('verify', { times: { atLeast: -1, atMost: -1 } })).status).toBe(202);
});

describe('the control API and the page', () => {
  test.each([
    { origin: 'http://other.test' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'same-site' },
    { host: 'rebound.test' },
    { 'x-forwarded-for': '127.0.0.1' },
  ])('refuse %j', async (headers) => {
    const { mock, control, ask } = await startMockServer();
    mock.get('/a').reply(200);
    expect((await control('reset', '', headers)).status).toBe(403);
    expect((await ask('/mockserver/dashboard.events', { headers })).status).toBe(403);
    expect((await ask('/a', { headers })).status).toBe(200);
  });

  test('refuse a caller from another machine', async () => {
    class Remote extends HttpServletRequestWrapper {
      getRemoteAddr() {
        return '192.0.2.1';
      }
    }
    const filter = { doFilter: (request, response, chain) => chain.doFilter(new Remote(request), response) };
    const site = await serve({
      context(context) {
        context.addFilter().withUrlPattern('/*').withFilter(filter);
        context.addServlet().withUrlPattern('/').withServlet(new MockServlet());
      },
    });
    expect(await site.text('/mockserver/status', { method: 'PUT' })).toContain('only direct callers on this machine');
  });

  test('cannot be reached through a mock that forwards', async () => {
    const inner = await startMockServer();
    const outer = await startMockServer({ upstream: `${inner.url}/mockserver` });
    expect((await outer.ask('/reset', { method: 'PUT' })).status).toBe(403);
  });

  test('name the switch for other containers in their 403', async () => {
    const { control } = await startMockServer();
    expect((await control('status', '', { host: 'mockserver:1080' })).text).toContain('-Dmock.allowRemoteControl=true');
  });

  test.each([
    ['PUT', { host: 'mock.example.test', 'x-forwarded-for': '192.0.2.1' }, 200],
    ['PUT', { host: 'mockserver:1080', origin: 'http://mockserver:1080' }, 200],
    ['PUT', { host: 'mockserver:1080', origin: 'http://other.test' }, 403],
    ['PUT', { host: 'rebound.test', origin: 'http://rebound.test' }, 403],
    ['GET', { host: 'rebound.test' }, 403],
    ['GET', { host: 'mock.default.svc.cluster.local' }, 200],
    ['GET', { host: '[2001:db8::1]:1080' }, 200],
  ])('with that switch answer %s with %j by %i', async (method, headers, status) => {
    const { ask, log } = await startMockServer({ allowRemoteControl: true });
    expect((await ask(`/mockserver/${method === 'PUT' ? 'status' : 'dashboard'}`, { method, headers })).status).toBe(
      status,
    );
    expect(log()).toContain('mock.allowRemoteControl is on');
  });

  test('with a token answer whoever has it, but never another site', async () => {
    const { control } = await startMockServer({ token: 's3cret' });
    const statusOf = async (headers: object) => (await control('status', '', { host: 'mock.test', ...headers })).status;
    expect(await statusOf({})).toBe(401);
    expect(await statusOf({ authorization: 'Bearer s3cre' })).toBe(401);
    expect(await statusOf({ authorization: 'Bearer s3cret' })).toBe(200);
    expect(await statusOf({ authorization: `Basic ${btoa('me:s3cret')}`, origin: 'http://mock.test' })).toBe(200);
    expect(await statusOf({ authorization: 'Bearer s3cret', origin: 'http://other.test' })).toBe(403);
  });
});
