import { once } from 'node:events';
import { createServer } from 'node:http';
import { ServerManager } from 'tureen';
import { expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { ask, mount, use } from '../../../../test/support/node.ts';
import { rawRequest } from '../../../../test/support/raw-client.ts';
import { deferred } from '../../../../test/support/serve.ts';

const UPGRADE = ['Connection: Upgrade', 'Upgrade: echo'];
const SWITCHING = 'HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n';
const onUpgrade = (listener) => createServer((_req, res) => res.end('ordinary')).on('upgrade', listener);

function echoServer() {
  const server = createServer();
  const sockets = new WebSocketServer({ server }).on('connection', (socket, req) => {
    socket.on('message', (data) => socket.send(`${req.url} ${req.socket.remoteAddress} ${req.user} ${data}`));
  });
  return { server, sockets };
}

test('ws works behind middleware, whose headers and hooks apply to the handshake', async () => {
  const finished = deferred();
  const middleware = (req, res, next) => {
    req.user = 'ann';
    res.set('X-Filter', '1').on('finish', () => finished.resolve(res.statusCode));
    next();
  };
  const settings = {
    pattern: '/ws/*',
    options: { stripPrefix: true },
    context: (builder) => use(builder, [middleware]),
  };
  const { url } = await mount(echoServer().server, settings);
  const client = new WebSocket(`${url}/ws/room`, 'chat');
  const [{ headers }] = await once(client, 'upgrade');
  expect(headers).toMatchObject({ 'x-filter': '1', 'sec-websocket-protocol': 'chat' });
  expect(await ask(client, 'hi')).toBe('/room 127.0.0.1 ann hi');
  expect(await ask(client, 'x'.repeat(3e6))).toHaveLength(3e6 + 20);
  expect(await finished.promise).toBe(101);
  client.close(4000);
  expect((await once(client, 'close'))[0]).toBe(4000);
});

test('a constraint guards the handshake', async () => {
  const { server, sockets } = echoServer();
  const context = (builder) => builder.withSecurityConstraint({ urlPatterns: ['/private/*'], roles: [] });
  const { url } = await mount(server, { context });
  await expect(once(new WebSocket(`${url}/PRIVATE/x`), 'open')).rejects.toThrow('403');
  expect(sockets.clients.size).toBe(0);
});

test('a handler for ordinary requests can upgrade through req.socket, or answer', async () => {
  const sockets = new WebSocketServer({ noServer: true });
  const { url, raw } = await mount((req, res) => {
    if (req.url === '/ws')
      sockets.handleUpgrade(req, req.socket, Buffer.alloc(0), (ws) => ws.on('message', () => ws.send('pong')));
    else res.end('ordinary');
  });
  expect(await ask(new WebSocket(`${url}/ws`), 'ping')).toBe('pong');
  expect((await raw(rawRequest('GET /', UPGRADE))).body).toBe('ordinary');
});

test('any protocol can be spoken, from the first bytes of both sides to their ends', async () => {
  const { connect } = await mount(
    onUpgrade((_req, socket) => {
      socket.setKeepAlive(true).setNoDelay().write(SWITCHING.slice(0, 20), 'latin1');
      socket.write(Buffer.from(`${SWITCHING.slice(20)}first `), () => socket.pipe(socket));
    }),
  );
  const client = (await connect()).send(rawRequest('GET /', UPGRADE, 'early '));
  expect(await client.head()).toMatchObject({ status: 101, headers: { upgrade: 'echo', connection: 'Upgrade' } });
  client.socket.end('last');
  expect(await client.closed()).toBe('first early last');
});

test('a client that does not read holds the handler back, and an idle one times out', async () => {
  let written = 0;
  const timedOut = deferred();
  const { connect } = await mount(
    onUpgrade(async (_req, socket) => {
      socket.setTimeout(200, timedOut.resolve).write(SWITCHING);
      for (; written < 500; written++)
        if (!socket.write(Buffer.alloc(1024 ** 2))) await new Promise((resolve) => socket.once('drain', resolve));
    }),
  );
  const client = (await connect()).send(rawRequest('GET /', UPGRADE));
  await client.head();
  client.socket.pause();
  await timedOut.promise;
  expect(written).toBeLessThan(100);
});

test.each([
  [(socket) => [socket.write('HTTP/1.1 401 Unauthorized\r\n\r\n'), socket.destroy()], 401, ''],
  [(socket) => socket.end('HTTP/1.1 403\nX-A: 1\n\nnot you'), 403, 'not you'],
  [
    (socket) => [socket.write('HTTP/1.1 400 Bad\r\nContent-Length: 2\r\n\r\nn'), socket.write('o!'), socket.write('!')],
    400,
    'no',
  ],
  [
    (socket) => [socket.write('HTTP/1.1 404 No\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n'), socket.destroySoon()],
    404,
    '',
  ],
  [(socket) => socket.write('hello\r\n\r\n'), 500, expect.any(String)],
  [(socket) => socket.write('x'.repeat(70_000)), 500, expect.any(String)],
  [(socket) => socket.write(SWITCHING.replace('echo', 'other')), 426, expect.any(String)],
  [() => Promise.reject(new Error('no')), 500, expect.any(String)],
])('a refusal is an ordinary response: %#', async (refuse, status, body) => {
  const { raw } = await mount(onUpgrade((_req, socket) => refuse(socket)));
  expect(await raw(rawRequest('GET /', UPGRADE))).toMatchObject({ status, body });
});

test('a socket that is destroyed unanswered drops the connection, and a client that leaves closes the socket', async () => {
  const [started, closed] = [deferred(), deferred()];
  const { connect } = await mount(
    onUpgrade((req, socket) =>
      req.url === '/drop' ? socket.destroy() : started.resolve(socket.on('close', closed.resolve)),
    ),
  );
  expect(await (await connect()).send(rawRequest('GET /drop', UPGRADE)).closed()).toBe('');
  const client = (await connect()).send(rawRequest('GET /wait', UPGRADE));
  await started.promise;
  client.socket.destroy();
  await closed.promise;
});

test.each([[['Connection: Upgrade', 'Upgrade: h2c']], [['Upgrade: echo']]])(
  '%j is an ordinary request',
  async (headers) => {
    const { raw } = await mount(onUpgrade(() => null.x));
    expect((await raw(rawRequest('GET /', headers))).body).toBe('ordinary');
  },
);

test('sockets close when their application stops, and open again when it has started', async () => {
  const managing = deferred();
  const context = (builder) =>
    builder.withListener({
      contextInitialized: (event) => managing.resolve(ServerManager.of(event.getServletContext())),
    });
  const { url, server } = await mount(echoServer().server, { context });
  const manager = await managing.promise;
  const first = new WebSocket(url);
  await ask(first, 'hi');
  await Promise.all([once(first, 'close'), manager.stopApplication('')]);
  await manager.startApplication('');
  const second = new WebSocket(url);
  expect(await ask(second, 'again')).toContain('again');
  await Promise.all([once(second, 'close'), server.stop()]);
});
