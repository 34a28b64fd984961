import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { startTureen, tempFolder } from './support/index.ts';
import { RawClient, rawRequest } from './support/raw-client.ts';
import { siteFiles, textAt } from './support/sites.ts';

const [KiB, MiB] = [1024, 1024 ** 2];
const FORM = 'Content-Type: application/x-www-form-urlencoded';
const UPLOAD = 'Content-Type: multipart/form-data; boundary=B';
const post = (headers, body) => rawRequest('POST /x', [...headers, `Content-Length: ${body.length}`], body);
const chunked = (type, body) =>
  rawRequest('POST /x', [type, 'Transfer-Encoding: chunked'], `${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`);
const file = (content) => `--B\r\nContent-Disposition: form-data; name=f; filename=f\r\n\r\n${content}\r\n`;

let server;
const cwd = tempFolder({
  ...siteFiles('response.getWriter().print(request.getParameterNames().length)'),
  'www/many/0': '',
});

beforeAll(async () => {
  const args = ['-Dserver.limits.file=8MiB', '-Dserver.static.dirAllowed=true'];
  server = await startTureen(args, { cwd, env: { NODE_OPTIONS: '--max-old-space-size=64' } });
});

async function statusOf(request) {
  const client = await RawClient.connect(server.port);
  const { status } = await client.send(request).head();
  client.socket.destroy();
  return status;
}

test.each([
  ['uri', 16 * KiB, 414, (size) => rawRequest(`GET /x?${'a'.repeat(size - 3)}`)],
  [
    'headers',
    64 * KiB,
    431,
    (size) => rawRequest('GET /x', [`A: ${'a'.repeat(size - 'Host: test\r\nA: \r\n'.length)}`]),
  ],
  ['headerCount', 200, 431, (count) => rawRequest('GET /x', Array(count - 1).fill('A: a'))],
  ['body', 10 * MiB, 413, (size) => chunked(FORM, 'a'.repeat(size))],
  [
    'body, compressed',
    10 * MiB,
    413,
    (size) =>
      post([FORM, 'Content-Encoding: gzip'], gzipSync(Buffer.alloc(size, 'a'), { level: 1 }).toString('latin1')),
  ],
  [
    'parameters',
    10_000,
    413,
    (count) => post([FORM], Array.from({ length: count }, (_, index) => `p${index}=1`).join('&')),
  ],
  ['parts', 1000, 413, (count) => post([UPLOAD], `${file('a').repeat(count)}--B--`)],
  ['file', 8 * MiB, 413, (size) => chunked(UPLOAD, `${file('a'.repeat(size))}--B--`)],
])(
  'in a heap of 64 MiB, the limit on %s passes just below and at it, and refuses just and far past it',
  async (_name, limit, refusal, requestOf) => {
    const statuses = [];
    for (const size of [limit - 1, limit, limit + 1, limit * 10]) statuses.push(await statusOf(requestOf(size)));
    expect(statuses).toEqual([200, 200, refusal, refusal]);
  },
);

test('in that heap, a client that pipelines and never reads is held back, and a folder of 20,000 is listed', async () => {
  const { socket } = await RawClient.connect(server.port);
  const batch = rawRequest('GET /none').repeat(10_000);
  let sent = 0;
  socket.pause();
  for (; sent < 300; sent++) {
    const isTaken =
      socket.write(batch) || (await once(socket, 'drain', { signal: AbortSignal.timeout(1000) }).catch(() => false));
    if (!isTaken) break;
  }
  expect(sent).toBeLessThan(300);
  for (let index = 1; index < 20_000; index++) writeFileSync(join(cwd, 'www/many', String(index)), '');
  expect(await textAt(server, '/many/')).toContain('20000 items');
  socket.destroy();
  expect(await server.stop()).toMatchObject({ code: 0, stderr: '' });
}, 90_000);
