import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startTureen, tempFolder } from './support/index.ts';
import { RawClient, rawRequest } from './support/raw-client.ts';
import { SESSION_SERVLET, siteFiles } from './support/sites.ts';
import { visitor } from './support/visitor.ts';

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 5);

test(
  `${ROUNDS} rounds of kill -9 under session writes lose nothing that was acknowledged`,
  { timeout: ROUNDS * 15_000 },
  async () => {
    const cwd = tempFolder(siteFiles(SESSION_SERVLET));
    const users = Array.from({ length: 8 }, () => ({ client: visitor(''), acknowledged: { a: 0, b: 0 } }));
    let writes = 0;
    for (let round = 0; round <= ROUNDS; round++) {
      const server = await startTureen([], { cwd });
      for (const { client, acknowledged } of users) {
        client.url = server.url;
        const stored = await client.json(round === 0 ? '/x?a=0&b=0' : '/x');
        for (const name of ['a', 'b'])
          expect(Number(stored[name]), `round ${round}`).toBeGreaterThanOrEqual(acknowledged[name]);
      }
      const before = writes;
      const write = async ({ client, acknowledged }, name) => {
        for (let count = 0; count < 10_000; count++) {
          const response = await client.fetch(`/x?${name}=${acknowledged[name] + 1}`).catch(() => null);
          if (!response) return;
          expect(response.status).toBe(200);
          acknowledged[name]++;
          writes++;
        }
      };
      const writers = users.flatMap((user) => [write(user, 'a'), write(user, 'b')]);
      while (writes < before + 20 + ((round * 37) % 60)) await sleep(1);
      expect((await server.stop('SIGKILL')).stderr).toBe('');
      await Promise.all(writers);
    }
  },
);

test('an upload that a crash left behind is removed at the next start', async () => {
  const [cwd, temp] = [tempFolder(siteFiles('')), tempFolder()];
  const start = () => startTureen([`-Dserver.temp.path=${temp}`], { cwd });
  const server = await start();
  const head = ['Content-Type: multipart/form-data; boundary=B', 'Content-Length: 9999999'];
  (await RawClient.connect(server.port)).send(
    rawRequest(
      'POST /x',
      head,
      `--B\r\nContent-Disposition: form-data; name=f; filename=a\r\n\r\n${'x'.repeat(2_000_000)}`,
    ),
  );
  await expect.poll(() => readdirSync(temp, { recursive: true })).toHaveLength(2);
  await server.stop('SIGKILL');
  await start();
  expect(readdirSync(temp)).toEqual([]);
});
