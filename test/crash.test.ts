import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startTureen, tempFolder } from './support/index.ts';
import { RawClient, rawRequest } from './support/raw-client.ts';
import { SESSION_SERVLET, siteFiles } from './support/sites.ts';
import { visitor } from './support/visitor.ts';

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 5);

const RELEASED_FOLDER = new URL(
  '../packages/container/src/features/session/storage/file/fixtures/format-1',
  import.meta.url,
);
const RELEASED_COOKIE = 'JSESSIONID=6f1d2c3b-4a5e-4f60-8b7c-9d0e1f2a3b4c';

// With so little disk space the journal is compacted all the time, so that kills land in the middle of that too.
test.each([
  ['one process', 1, []],
  ['two processes that compact', 2, ['-Dserver.limits.sessionDisk=64KiB']],
])(
  `${ROUNDS} rounds of kill -9 under session writes lose nothing that was acknowledged: %s`,
  { timeout: ROUNDS * 20_000 },
  async (_name, processCount, args) => {
    const cwd = tempFolder(siteFiles(SESSION_SERVLET));
    cpSync(RELEASED_FOLDER, join(cwd, '.tureen/sessions'), { recursive: true });
    const users = Array.from({ length: 8 }, () => ({ client: visitor(''), acknowledged: { a: 0, b: 0 } }));
    users[0].client = visitor('', RELEASED_COOKIE);
    let writes = 0;
    for (let round = 0; round <= ROUNDS; round++) {
      const servers = await Promise.all(Array.from({ length: processCount }, () => startTureen(args, { cwd })));
      for (const { client, acknowledged } of users) {
        client.url = servers[0].url;
        const stored = await client.json(round === 0 ? '/x?a=0&b=0' : '/x');
        for (const name of ['a', 'b'])
          expect(Number(stored[name]), `round ${round}`).toBeGreaterThanOrEqual(acknowledged[name]);
      }
      expect(await users[0].client.json('/x')).toMatchObject({ żółć: { items: [1, 'two', null, true] } });
      const before = writes;
      const write = async ({ client: { cookie }, acknowledged }, name) => {
        const client = visitor(servers.at(name === 'a' ? 0 : -1).url, cookie);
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
      const ends = await Promise.all(servers.map((server) => server.stop('SIGKILL')));
      // A kill in the middle of a write may tear a record, which is logged.
      for (const { stderr } of ends) expect(stderr.replace(/.*has a torn or damaged record.*\n/g, '')).toBe('');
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
