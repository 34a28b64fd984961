import { once } from 'node:events';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect as connectHttp2 } from 'node:http2';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startMockServer } from './support/mock.ts';
import { tempFolder } from './support/temp-folder.ts';

const base64 = (value: string) => Buffer.from(value).toString('base64');

describe('a response as the Java client writes it', () => {
  // prettier-ignore
  test.each([
    [{ json: { a: 1 } }, 'application/json; charset=utf-8', '{"a":1}'],
    [{ xml: '<a/>', contentType: 'text/xml' }, 'text/xml', '<a/>'],
    [{ string: 'a', charset: 'US-ASCII' }, 'text/plain; charset=US-ASCII', 'a'],
    [{ base64Bytes: base64('a') }, 'application/octet-stream', 'a'],
    [{ json: 1, other: 2 }, 'application/json; charset=utf-8', '{"json":1,"other":2}'],
    [{ type: 'file', filePath: 'a.txt', size: 1 }, 'application/json; charset=utf-8', '{"type":"file","filePath":"a.txt","size":1}'],
    [{ type: 'JSON', json: { a: 1 }, rawBytes: base64('{ "a": 1.0 }'), not: false, optional: false }, 'application/json; charset=utf-8', '{ "a": 1.0 }'],
    [{ type: 'JSON', json: { a: 2 }, rawBytes: base64('{ "a": 1 }') }, 'application/json; charset=utf-8', '{"a":2}'],
    [{ type: 'JSON', json: { a: 2 }, rawBytes: base64('{') }, 'application/json; charset=utf-8', '{"a":2}'],
    [{ type: 'STRING', rawBytes: base64('raw') }, 'text/plain; charset=utf-8', 'raw'],
  ])('has the body %j', async (body, type, content) => {
    const { mock, ask } = await startMockServer();
    mock.expect({ httpResponse: { body } });
    expect(await ask('/')).toMatchObject({ headers: { 'content-type': type }, text: content });
  });

  test('sends a cookie once that is also in Set-Cookie', async () => {
    const { mock, ask } = await startMockServer();
    mock.expect({ httpResponse: { headers: { 'set-cookie': 'a=1; Path=/' }, cookies: { a: '1', b: '2' } } });
    expect((await ask('/')).headers['set-cookie']).toEqual(['a=1; Path=/', 'b=2']);
  });

  test('is refused if it names a class', async () => {
    const { control } = await startMockServer();
    const answer = await control('expectation', { httpResponseClassCallback: { callbackClass: 'a.B' } });
    expect(answer).toMatchObject({
      status: 400,
      text: expect.stringContaining('httpResponseClassCallback is not supported'),
    });
  });
});

describe('a body from a file', () => {
  const fileBody = (filePath: string, more = {}) => ({ httpResponse: { body: { type: 'FILE', filePath, ...more } } });

  async function start() {
    const root = tempFolder({
      'secret.txt': 'secret',
      'mocks/all.json': JSON.stringify({ httpRequest: { path: '/user' }, ...fileBody('bodies/user.json') }),
      'mocks/bodies/user.json': '{"name": "Ada"}',
      'mocks/hello.txt': 'Hello, {{{request.body}}}',
      'mocks/echo.json': '{"said": "$request.body"}',
      'mocks/whole.vm': '{"statusCode": 202}',
      'mocks/.env': 'secret',
    });
    symlinkSync(join(root, 'secret.txt'), join(root, 'mocks/link.txt'));
    symlinkSync(root, join(root, 'mocks/up'));
    return { root, ...(await startMockServer({ file: join(root, 'mocks/all.json') })) };
  }

  test('follows the file, but not out of the folder', async () => {
    const { root, ask } = await start();
    const path = join(root, 'mocks/bodies/user.json');
    expect(await ask('/user')).toMatchObject({
      text: '{"name": "Ada"}',
      headers: { 'content-type': 'application/json; charset=utf-8' },
    });
    writeFileSync(path, '{}');
    expect((await ask('/user')).text).toBe('{}');
    rmSync(path);
    symlinkSync(join(root, 'secret.txt'), path);
    expect(await ask('/user')).toMatchObject({ status: 500, text: expect.stringContaining('outside') });
  });

  test('is refused outside the folder', async () => {
    const { root, control } = await start();
    const reasons = {
      '../secret.txt': 'outside',
      '../none.txt': 'outside',
      [join(root, 'secret.txt')]: 'outside',
      'link.txt': 'outside',
      'up/secret.txt': 'outside',
      '.env': 'hidden',
      bodies: 'not a regular file',
      'none.txt': 'no such file',
    };
    for (const [path, reason] of Object.entries(reasons))
      expect(await control('expectation', fileBody(path))).toMatchObject({
        status: 400,
        text: expect.stringContaining(reason),
      });
    const without = await startMockServer();
    expect((await without.control('expectation', fileBody('package.json'))).text).toContain('there is none');
  });

  test('may be a template', async () => {
    const { control, ask } = await start();
    const answerOf = async (expectation: object) => {
      expect((await control('expectation', { id: 'one', ...expectation })).status).toBe(201);
      return ask('/', { body: 'a"b' });
    };
    expect((await answerOf(fileBody('hello.txt', { templateType: 'MUSTACHE' }))).text).toBe('Hello, a"b');
    expect((await answerOf(fileBody('echo.json', { templateType: 'VELOCITY' }))).text).toBe('{"said": "a\\"b"}');
    expect(
      (await answerOf({ httpResponseTemplate: { templateType: 'VELOCITY', templateFile: 'whole.vm' } })).status,
    ).toBe(202);
  });
});

describe('connectionOptions', () => {
  const END = 'GET /end HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n';

  /** Sends a request and then another, and returns the first response and whether the connection outlived it. */
  async function exchange(action: object, request = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n') {
    const { mock } = await startMockServer();
    mock.expect({ httpRequest: { path: '/' }, ...action });
    const socket = connect(mock.port, '127.0.0.1');
    socket.write(request + END);
    const [first, second] = (await text(socket)).split('HTTP/1.1 404');
    return { first: first.replaceAll('\r\n', '|'), stayedOpen: second !== undefined };
  }

  const head = 'HTTP/1.1 200 OK|Content-Type: text/plain; charset=utf-8|';
  // prettier-ignore
  test.each([
    [{}, 'Content-Length: 5|Connection: keep-alive||broth', true],
    [{ closeSocket: true }, 'Content-Length: 5|Connection: keep-alive||broth', false],
    [{ closeSocket: true, closeSocketDelay: { value: 20 }, suppressContentLengthHeader: true, suppressConnectionHeader: true }, '|broth', false],
    [{ contentLengthHeaderOverride: 2, keepAliveOverride: false }, 'Content-Length: 2|Connection: close||broth', true],
    [{ chunkSize: 2, closeSocket: false }, 'Transfer-Encoding: chunked|Connection: keep-alive||2|br|2|ot|1|h|0||', true],
  ])('%j', async (connectionOptions, rest, stayedOpen) => {
    expect(await exchange({ httpResponse: { body: 'broth', headers: { Connection: 'close' }, connectionOptions } })).toEqual({ first: head + rest, stayedOpen });
  });

  test('follows a client that closes, and sends no body for HEAD', async () => {
    const httpResponse = { reasonPhrase: 'Fine', body: 'broth', connectionOptions: { keepAliveOverride: true } };
    expect(await exchange({ httpResponse }, 'HEAD / HTTP/1.0\r\n\r\n')).toEqual({
      first: `${head.replace('OK', 'Fine')}Content-Length: 5|Connection: keep-alive||`,
      stayedOpen: false,
    });
  });

  test('keeps the connection after responseBytes if it is told to', async () => {
    const httpError = { responseBytes: base64('junk'), dropConnection: false };
    expect(await exchange({ httpError })).toEqual({ first: 'junk', stayedOpen: true });
  });

  test('does not apply to HTTP/2, and says so', async () => {
    const { mock, log } = await startMockServer({ https: true });
    mock.expect({ httpResponse: { body: 'broth', connectionOptions: { closeSocket: true } } });
    const session = connectHttp2(mock.url, { ca: mock.certificate });
    onTestFinished(() => session.destroy());
    await once(session, 'connect');
    expect(await text(session.request({ ':path': '/' }))).toBe('broth');
    expect(log()).toContain('connectionOptions does not apply');
  });
});

describe('a rewritten forward', () => {
  async function start(options = {}) {
    const upstream = await startMockServer();
    upstream.mock.expect({
      httpResponse: { statusCode: 201, headers: { A: '1', B: '2' }, cookies: { c: '3', d: '4' }, body: 'upstream' },
    });
    const host = `127.0.0.1:${upstream.mock.port}`;
    const socketAddress = { host: '127.0.0.1', port: upstream.mock.port };
    return {
      ...(await startMockServer(options)),
      upstream,
      host,
      socketAddress,
      seen: () => upstream.mock.requests().at(-1),
    };
  }

  test('takes the older form, and its server from Host', async () => {
    const { mock, ask, host, seen } = await start();
    const httpRequest = { method: 'PUT', path: '/other é', headers: { Host: [host] }, body: { a: 1 } };
    mock.expect({
      httpOverrideForwardedRequest: { httpRequest, httpResponse: { body: 'changed' }, delay: { value: 1 } },
    });
    expect(await ask('/a?x=%41', { body: 'mine' })).toMatchObject({
      status: 201,
      text: 'changed',
      headers: { a: '1' },
    });
    expect(seen()).toMatchObject({ method: 'PUT', path: '/other é', queryString: 'x=%41', text: '{"a":1}' });
    expect(seen().getHeader('content-type')).toContain('application/json');
    expect(mock.requests()[0].text).toBe('mine');
  });

  test('applies overrides, then modifiers', async () => {
    const { mock, ask, socketAddress, seen } = await start();
    const edits = { add: { added: 'x y' }, replace: { old: 'new', absent: 'no' }, remove: ['GONE'] };
    mock.expect({
      httpOverrideForwardedRequest: {
        requestOverride: {
          socketAddress,
          headers: { Host: 'shop.test' },
          queryStringParameters: { q: '2' },
          cookies: { q: '2' },
        },
        requestModifier: {
          path: { regex: '^/(.+)/(.+)$', substitution: '/v2/$2/$1' },
          queryStringParameters: edits,
          headers: edits,
          cookies: edits,
        },
        responseOverride: { statusCode: 202, headers: { A: '9' } },
        responseModifier: { headers: { remove: ['b'] }, cookies: { add: { e: '5' }, remove: ['c'] } },
      },
    });
    const answer = await ask('/a/b?q=1&old=1&gone=1', {
      body: 'mine',
      headers: { Old: '1', Gone: '1', Cookie: 'q=1; old=1; gone=1' },
    });
    expect(answer).toMatchObject({ status: 202, text: 'upstream', headers: { a: '9', 'set-cookie': ['d=4', 'e=5'] } });
    expect(answer.headers).not.toHaveProperty('b');
    expect(seen()).toMatchObject({ path: '/v2/b/a', queryString: 'q=2&old=new&added=x%20y', text: 'mine' });
    const headers = Object.fromEntries(seen().headers);
    expect(headers).toMatchObject({ Host: 'shop.test', old: 'new', added: 'x y', Cookie: 'q=2; old=new; added=x y' });
    expect(headers).not.toHaveProperty('Gone');
  });

  test("keeps the upstream's body under other connectionOptions", async () => {
    const { mock, ask, socketAddress } = await start();
    mock.expect({
      httpOverrideForwardedRequest: {
        requestOverride: { socketAddress },
        responseOverride: { connectionOptions: { chunkSize: 1 } },
      },
    });
    expect(await ask('/')).toMatchObject({ text: 'upstream', headers: { 'transfer-encoding': 'chunked' } });
  });

  test('may go to the mock itself, but not for ever', async () => {
    const { mock, ask } = await startMockServer();
    mock.get('/new').reply(200, 'new');
    mock.expect({ httpRequest: { path: '/old' }, httpOverrideForwardedRequest: { httpRequest: { path: '/new' } } });
    mock.expect({ httpForwardTemplate: { templateType: 'MUSTACHE', template: '{"path": "/loop"}' } });
    expect((await ask('/old')).text).toBe('new');
    expect(await ask('/loop')).toMatchObject({ status: 502, text: expect.stringContaining('in a loop') });
  });

  test("uses a client's Host only if the expectation matches it, or the client may control the mock", async () => {
    const { mock, ask, host, upstream } = await start();
    const httpOverrideForwardedRequest = { requestOverride: { path: '/x' } };
    mock.expect({ httpRequest: { path: '/open' }, httpOverrideForwardedRequest });
    mock.expect({ httpRequest: { headers: { Host: host } }, httpOverrideForwardedRequest });
    const remote = { Host: host, 'X-Forwarded-For': '192.0.2.1' };
    expect(await ask('/open', { headers: remote })).toMatchObject({
      status: 502,
      text: expect.stringContaining('socketAddress'),
    });
    expect(upstream.mock.requests()).toEqual([]);
    expect((await ask('/matched', { headers: remote })).status).toBe(201);
    expect((await ask('/open', { headers: { Host: host } })).status).toBe(201);
    const sidecar = await startMockServer({ upstream: upstream.url });
    sidecar.mock.expect({ httpOverrideForwardedRequest });
    expect((await sidecar.ask('/')).status).toBe(201);
  });

  test('is what a template gives, and nothing more', async () => {
    const { mock, ask, host, seen } = await start();
    const template = `{'path': '/t', 'queryStringParameters': {'id': ['$!request.queryStringParameters['id'][0]']}, 'headers': {'Host': ['$request.headers.To[0]']}}`;
    mock.expect({ httpForwardTemplate: { templateType: 'VELOCITY', template } });
    expect((await ask('/?id=7', { body: 'mine', headers: { To: host } })).text).toBe('upstream');
    expect(seen()).toMatchObject({ method: 'GET', path: '/t', queryString: 'id=7', text: '' });
    expect(await ask('/', { headers: { To: 'a/b' } })).toMatchObject({
      status: 502,
      text: expect.stringContaining('not a host name'),
    });
  });
});
