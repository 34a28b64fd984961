import { expect, onTestFinished, test, vi } from 'vitest';
import { RawClient, rawRequest } from '../../../../test/support/raw-client.ts';
import { HeldPort } from './held-port.ts';

async function hold() {
  const held = new HeldPort({ name: 'server.port', host: '127.0.0.1', port: 0, backlog: 4096, isSecure: false });
  const { port } = await held.address;
  const clients = [];
  onTestFinished(() => {
    held.close();
    for (const client of clients) client.socket.destroy();
  });
  return async () => clients[clients.push(await RawClient.connect(port)) - 1].send(rawRequest('GET /'));
}

test('a connection waits for 30 s, and then gets 503', async () => {
  const connect = await hold();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const client = await connect();
  while (vi.getTimerCount() === 0) await new Promise((resolve) => setImmediate(resolve));
  vi.advanceTimersByTime(30_000);
  vi.useRealTimers();
  expect(await client.response()).toMatchObject({ status: 503, body: expect.stringMatching(/within 30 s/) });
});

test('past 1,000 waiting connections, the next gets 503 at once', async () => {
  const connect = await hold();
  for (let count = 0; count < 1000; count++) await connect();
  expect(await (await connect()).response()).toMatchObject({ status: 503, body: expect.stringMatching(/1000 conn/) });
});
