import { once } from 'node:events';
import { createRequire } from 'node:module';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startProcess, tempFolder } from './support/index.ts';
import { startMockServer } from './support/mock.ts';

const CLIENT = createRequire(import.meta.url).resolve('mockserver-client');

test("MockServer's Node client answers and forwards with callbacks", async () => {
  const upstream = await startMockServer();
  upstream.mock.put('/changed').reply(200, 'upstream');
  const { mock, ask } = await startMockServer();
  const cwd = tempFolder({
    // Without this file in its working folder, the client downloads one.
    'CertificateAuthorityCertificate.pem': '',
    'client.cjs': `
      const client = require(${JSON.stringify(CLIENT)}).mockServerClient('127.0.0.1', ${mock.port});
      const forward = (request) => ({ ...request, method: 'PUT', path: '/changed', socketAddress: { host: '127.0.0.1', port: ${upstream.mock.port} } });
      Promise.all([
        client.mockWithCallback({ path: '/users/{id}' }, (request) => ({ statusCode: 201, body: { id: request.pathParameters.id[0], sent: request.body } }), 2),
        client.mockWithForwardCallback({ path: '/forward' }, forward),
        client.mockWithForwardAndResponseCallback({ path: '/both' }, forward, (request, response) => ({ ...response, body: response.body + request.path })),
      ]).then(() => console.log('ready'));`,
  });
  const client = startProcess(process.execPath, ['client.cjs'], { cwd });
  await client.waitForOutput(/ready/);
  const answer = await ask('/users/7', { body: 'hi', headers: { websocketcorrelationid: 'mine' } });
  expect(answer).toMatchObject({ status: 201, text: '{"id":"7","sent":"hi"}' });
  expect(answer.headers).not.toHaveProperty('websocketcorrelationid');
  expect((await ask('/forward', { body: 'hi' })).text).toBe('upstream');
  expect(upstream.mock.requests()[0]).toMatchObject({ method: 'PUT', text: 'hi' });
  expect((await ask('/both')).text).toBe('upstream/changed');
  await client.stop();
  expect((await ask('/users/8')).status).toBe(404);
});

describe('a callback client', () => {
  const open = (url: string, headers = {}) => {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/_mockserver_callback_websocket`, { headers });
    onTestFinished(() => socket.terminate());
    return socket;
  };
  const next = async (socket: WebSocket) => JSON.parse(JSON.parse(String((await once(socket, 'message'))[0])).value);

  async function start(options = {}, headers = {}) {
    const server = await startMockServer(options);
    const socket = open(server.url, headers);
    const { clientId } = await next(socket);
    server.mock.expect({ httpResponseObjectCallback: { clientId } });
    const reply = (type: string, value: object) => socket.send(JSON.stringify({ type, value: JSON.stringify(value) }));
    return { ...server, socket, clientId, reply };
  }

  test.each([
    [{ Origin: 'https://other.test' }, {}, 403],
    [{ 'X-Forwarded-For': '192.0.2.1' }, {}, 403],
    [{}, { token: 'key' }, 401],
  ])('is guarded as the control API is: %j %j', async (headers, options, status) => {
    const { url } = await startMockServer(options);
    await expect(once(open(url, headers), 'open')).rejects.toThrow(String(status));
  });

  test('may choose an id that is free', async () => {
    const headers = { 'X-CLIENT-REGISTRATION-ID': 'java' };
    const { url, clientId } = await start({}, headers);
    expect(clientId).toBe('java');
    await expect(once(open(url, headers), 'open')).rejects.toThrow('409');
  });

  test('may reply in any order', async () => {
    const { ask, socket, reply } = await start();
    const [one, first] = [ask('/one'), await next(socket)];
    const [two, second] = [ask('/two'), await next(socket)];
    for (const { path, headers } of [second, first, first])
      reply('org.mockserver.model.HttpResponse', {
        body: path,
        headers: { WebSocketCorrelationId: headers.WebSocketCorrelationId },
      });
    expect((await one).text).toBe('/one');
    expect((await two).text).toBe('/two');
  });

  test('fails a request by an error, by nonsense and by leaving', async () => {
    const { ask, socket, reply } = await start({ maxBodySize: 10 });
    const outcome = async (act: (id: string) => void) => {
      const answer = ask('/');
      act((await next(socket)).headers.WebSocketCorrelationId[0]);
      const { status, text } = await answer;
      return `${status} ${text}`;
    };
    const failure = 'org.mockserver.serialization.model.WebSocketErrorDTO';
    expect(await outcome((id) => reply(failure, { message: 'no soup', webSocketCorrelationId: id }))).toMatch(
      /^500 .*no soup/,
    );
    expect(await outcome(() => reply('x', {}))).toMatch(/^502 .*WebSocketCorrelationId/);
    expect((await ask('/', { body: 'x'.repeat(20) })).status).toBe(413);
    expect(await outcome(() => socket.terminate())).toMatch(/^404 .*disconnected/);
  });

  test('has upstreamTimeout to reply', async () => {
    const { ask } = await start({ upstreamTimeout: 30 });
    expect(await ask('/')).toMatchObject({ status: 504, text: expect.stringContaining('within 30 ms') });
  });

  test('is disconnected when its expectation is gone, so that its process can end', async () => {
    const { control, socket } = await start();
    await control('reset');
    await vi.waitFor(() => expect(socket.readyState).toBe(WebSocket.CLOSED), 10_000);
  });
});
