import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { HttpServlet } from 'tureen';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/index.ts';
import { rawRequest } from '../../../../../test/support/raw-client.ts';
import { describeApplication, serve } from '../../../../../test/support/serve.ts';
import { splitMultipart } from './split-multipart.ts';

const TYPE = 'multipart/form-data; boundary=B';
const part = (disposition, content = 'x', more = '') =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n${more}\r\n${content}\r\n`;
const file = (size, name = 'f') => part(`name="${name}"; filename="a"`, 'x'.repeat(size));
const END = '--B--\r\n';

async function describeUpload(request, response) {
  const files = [];
  for (const upload of await request.getUploadedFiles())
    files.push([upload.getName(), upload.getSubmittedFileName(), upload.getSize()]);
  response.sendJson({ files, fields: Object.fromEntries(request.getParameterMap()) });
}

async function start({ properties = {}, routes = {}, context = undefined, temp = tempFolder() } = {}) {
  const app = await serve({
    routes: { '/': describeUpload, ...routes },
    context,
    properties: { 'server.temp.path': temp, ...properties },
  });
  const post = (body, path = '/', headers = {}) =>
    app.fetch(path, { method: 'POST', body, headers: { 'content-type': TYPE, ...headers } });
  return {
    ...app,
    post,
    temp,
    spooled: () => readdirSync(temp, { recursive: true }).filter((name) => name.includes('/')),
  };
}

test.each([
  ['application/x-www-form-urlencoded', 'old=Jos%E9&new=Jos%C3%A9', 'José'],
  [TYPE, part('name="old"', 'Jos\xe9') + part('name="new"', 'Jos\xc3\xa9') + END, 'José'],
  ['application/x-www-form-urlencoded; charset=utf-8', 'old=Jos%E9&new=Jos%C3%A9', 'Jos\ufffd'],
])('a field that is not UTF-8 is ISO-8859-1, unless an encoding is declared: %s', async (type, body, old) => {
  const { post } = await start();
  const response = await post(Buffer.from(body, 'latin1'), '/', { 'content-type': type });
  expect((await response.json()).fields).toEqual({ old: [old], new: ['José'] });
});

test('files and fields from fetch arrive exact, small or large, and are cleaned up', async () => {
  const target = tempFolder();
  const seen = [];
  const keep = async (request, response) => {
    for (const [index, upload] of (await request.getUploadedFiles()).entries()) {
      await upload.write(join(target, 'new', `${index}`));
      await upload.write(join(target, `${index}`));
      seen.push({
        streamed: await buffer(upload.getInputStream()),
        read: await upload.readBytes(),
        contentType: upload.getContentType(),
        headerNames: upload.getHeaderNames(),
      });
    }
    expect(app.spooled()).toHaveLength(1);
    await describeUpload(request, response);
  };
  const app = await start({ routes: { '/keep': keep } });
  const contents = [randomBytes(100), randomBytes(3_000_000), Buffer.alloc(0)];
  const form = new FormData();
  for (const content of contents) form.append('imię', new Blob([content], { type: 'image/png' }), 'żółć "1".txt');
  form.append('after', 'é');
  expect(await app.json('/keep?after=query', { method: 'POST', body: form })).toEqual({
    files: contents.map(({ length }) => ['imię', 'żółć "1".txt', length]),
    fields: { after: ['query', 'é'] },
  });
  for (const [index, content] of contents.entries()) {
    const { streamed, read, ...head } = seen[index];
    const copies = {
      firstWrite: readFileSync(join(target, 'new', `${index}`)),
      secondWrite: readFileSync(join(target, `${index}`)),
      streamed,
      read,
    };
    for (const [name, copy] of Object.entries(copies))
      expect(copy.equals(content), `${name} of file ${index}`).toBe(true);
    expect(head).toEqual({ contentType: 'image/png', headerNames: ['content-disposition', 'content-type'] });
  }
  await expect.poll(app.spooled).toEqual([]);
});

test.runIf(existsSync('/dev/shm'))('write works across file systems', async () => {
  const target = mkdtempSync('/dev/shm/tureen-');
  onTestFinished(() => rmSync(target, { recursive: true }));
  const app = await start({
    routes: { '/keep': async (request) => void (await request.getPart('f')).write(join(target, 'kept')) },
  });
  await app.post(file(2_000_000) + END, '/keep');
  expect(readdirSync(target).map((name) => [name, readFileSync(join(target, name)).length])).toEqual([
    ['kept', 2_000_000],
  ]);
});

test.each([
  ['.NET', `name=f; filename="=?utf-8?B?xbwudHh0?="; filename*=utf-8''%C5%BC.txt`, 'ż.txt'],
  ['older .NET', 'name=f; filename="=?utf-8?B?xbwudHh0?="', 'ż.txt'],
  ['no quotes', 'name=f;filename=my file.txt;', 'my file.txt'],
  ['Java', 'NAME="f"; FILENAME="a \\"b\\"; c.txt"', 'a "b"; c.txt'],
  ['a Windows path', 'name="f"; filename="C:\\Users\\me\\a.txt"', 'a.txt'],
  ['a path upwards', 'filename="../../etc/passwd"; name="f"', 'passwd'],
])('the spelling of %s is understood', async (_client, disposition, name) => {
  const { post } = await start();
  const response = await post(`preamble\r\n${part(disposition)}${END}epilogue\r\n--B\r\n`, '/', {
    'content-type': 'Multipart/Form-Data; charset=UTF-8; boundary="B";',
  });
  expect((await response.json()).files).toEqual([['f', name, 1]]);
});

test('a field keeps its bytes and its charset, and an empty file input is no file', async () => {
  const raw = async (request, response) =>
    response.sendJson({
      bytes: [...(await (await request.getPart('bin')).readBytes())],
      text: await (await request.getPart('n')).readText(),
    });
  const { post } = await start({ routes: { '/raw': raw } });
  const text = part('name="n"', '\xe9', 'Content-Type: text/plain; charset=ISO-8859-1\r\n');
  const others =
    part('name="bin"', '\xff\x00', 'Content-Type: image/png\r\n') +
    part('name="none"; filename=""', '') +
    part('name="old"; filename="\xe9"');
  const body = Buffer.from(text + others + END, 'latin1');
  expect(await (await post(body)).json()).toMatchObject({ files: [['old', 'é', 1]], fields: { n: ['é'] } });
  expect(await (await post(body, '/raw')).json()).toEqual({ bytes: [255, 0], text: 'é' });
});

test('any split of the bytes gives the same parts', async () => {
  const contents = ['', '\r\n', '\r\n--', 'a\r\n-B\r', '--B', 'x'.repeat(40)];
  const whole = Buffer.from(
    contents.map((content) => part('name="a"', content === '--B' ? ' --B' : content)).join('') + END,
  );
  const property = fc.asyncProperty(fc.uniqueArray(fc.nat(whole.length), { maxLength: 200 }), async (cuts) => {
    const edges = [0, ...cuts.sort((a, b) => a - b), whole.length];
    const found = [];
    for await (const event of splitMultipart(
      edges.slice(1).map((end, at) => whole.subarray(edges[at], end)),
      TYPE,
    )) {
      if (Buffer.isBuffer(event)) found[found.length - 1] += event;
      else found.push('');
    }
    expect(found).toEqual(contents.with(4, ' --B'));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['file', 2_000_000, (size) => file(size) + END],
  ['upload', 2_000_000, (size) => file(size - (file(0) + END).length) + END],
  ['parts', 5, (count) => file(1).repeat(count) + END],
  ['parameters', 5, (count) => part('name="a"').repeat(count) + END],
  ['body', 1000, (size) => part('name="a"', 'x'.repeat(size - 1)) + part('name="b"') + END],
])('the limit on %s is exact, and nothing is kept past it', async (key, limit, bodyOf) => {
  const { post, spooled, fetch } = await start({ properties: { [`server.limits.${key}`]: limit } });
  expect((await post(bodyOf(limit))).status).toBe(200);
  expect((await post(bodyOf(limit + 1))).status).toBe(413);
  const chunked = {
    method: 'POST',
    body: new Blob([bodyOf(limit + 1)]).stream(),
    duplex: 'half',
    headers: { 'content-type': TYPE },
  };
  expect((await fetch('/', chunked)).status).toBe(413);
  expect(spooled()).toEqual([]);
});

test("a mapping's limits and location win over the server's", async () => {
  const location = tempFolder();
  const service = async (request) => {
    const upload = await request.getPart('f');
    await upload.write('kept');
    await upload.delete();
    await upload.readBytes();
  };
  const config = { maxFileSize: 20, maxRequestSize: -1, fileSizeThreshold: 0, location };
  const context = (builder) =>
    builder.addServlet().withUrlPattern('/own').withServlet({ service }).withMultipartConfig(config);
  const { post, errors } = await start({ context, properties: { 'server.limits.file': 5, 'server.limits.upload': 5 } });
  expect((await post(file(20) + END, '/own')).status).toBe(500);
  expect((await post(file(21) + END, '/own')).status).toBe(413);
  expect(errors()[0].err.message).toMatch(/has been deleted/);
  expect(readFileSync(join(location, 'kept'), 'utf8')).toHaveLength(20);
  expect(() =>
    describeApplication({ context: (builder) => context(builder).withMultipartConfig({ maxParts: '3' }) }),
  ).toThrow(/maxParts/);
});

test.each([
  ['ends in mid-file', file(2_000_000), TYPE],
  ['is empty', 'x', TYPE],
  ['has no boundary', file(1) + END, 'multipart/form-data'],
  ['has a part with no name', part('filename="a"') + END, TYPE],
  ['has a part with no disposition', `--B\r\nA: b\r\n\r\nx\r\n${END}`, TYPE],
  ['has a broken header', `--B\r\nbroken\r\n\r\nx\r\n${END}`, TYPE],
  ['has its boundary inside a file', part('name="f"; filename="a"', 'one\r\n--Btwo') + END, TYPE],
])('a body that %s gets 400, and the server keeps serving', async (_what, body, type) => {
  const { post, spooled, errors } = await start();
  expect((await post(body, '/', { 'content-type': type })).status).toBe(400);
  expect(spooled()).toEqual([]);
  expect(errors()).toEqual([]);
  expect((await post(END)).status).toBe(200);
});

test('an aborted upload never reaches the servlet, and its file is removed', async () => {
  let calls = 0;
  const { connect, spooled } = await start({ routes: { '/count': () => calls++ } });
  const client = await connect();
  client.send(rawRequest('POST /count', [`Content-Type: ${TYPE}`, 'Content-Length: 10485760'], file(2_000_000)));
  await expect.poll(spooled).toHaveLength(1);
  client.socket.destroy();
  await expect.poll(spooled).toEqual([]);
  expect(calls).toBe(0);
});

test('nothing is read for a refused request, a 404 or a method that is not handled', async () => {
  class GetOnly extends HttpServlet {
    doGet() {}
  }
  const context = (builder) => {
    builder.addServlet().withUrlPattern('/get-only').withServletClass(GetOnly);
    builder.addServlet().withUrlPattern('/guarded').withServlet({ service: describeUpload });
    builder
      .addFilter()
      .withUrlPattern('/guarded')
      .withFilter({ doFilter: (_request, response) => response.sendError(403) });
  };
  const { raw } = await serve({ context });
  for (const [path, status] of Object.entries({ '/guarded': 403, '/none': 404, '/get-only': 405 })) {
    expect(
      (await raw(rawRequest(`POST ${path}`, [`Content-Type: ${TYPE}`, 'Content-Length: 9', 'Expect: 100-continue'])))
        .status,
    ).toBe(status);
  }
});

test('a filter can read the parts early, and a mapping can stream the body itself', async () => {
  const context = (builder) => {
    const doFilter = async (request, response, chain) => {
      await request.getParts();
      response.setHeader('X-Seen', request.getPostParameter('a'));
      await chain.doFilter(request, response);
    };
    builder.addFilter().withUrlPattern('/early').withFilter({ doFilter });
    const service = (request, response) => request.getInputStream().pipe(response.getOutputStream());
    builder.addServlet().withUrlPattern('/stream').withServlet({ service }).withStreamingBody();
  };
  const { post } = await start({ context });
  const body = part('name="a"', '1') + END;
  const early = await post(body, '/early');
  expect(early.headers.get('x-seen')).toBe('1');
  expect((await early.json()).fields).toEqual({ a: ['1'] });
  expect(await (await post(body, '/stream')).text()).toBe(body);
  expect((await post('{}', '/early', { 'content-type': 'application/json' })).status).toBe(415);
});

test('a start removes the folder of a dead process, and keeps the folder of a live process', async () => {
  const temp = tempFolder();
  const names = [2 ** 22 + 1, process.ppid].map(
    (pid) =>
      `.tureen-uploads-${hostname()
        .replace(/[^a-z\d]/gi, '')
        .slice(-40)}-${pid}-abc`,
  );
  for (const name of names) mkdirSync(join(temp, name));
  await start({ temp });
  expect(readdirSync(temp)).toEqual([names[1]]);
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
])('a %s body is decoded for forms, uploads and read…(), within the limit', async (coding, compress) => {
  const echo = async (request, response) => response.sendJson(await request.readJson());
  const { post } = await start({ routes: { '/json': echo }, properties: { 'server.limits.body': 1000 } });
  const send = (text, type, path = '/', cut = Infinity) =>
    post(compress(text).subarray(0, cut), path, { 'content-type': type, 'content-encoding': coding });
  expect((await (await send('n=%E9', 'application/x-www-form-urlencoded; charset=iso-8859-1')).json()).fields).toEqual({
    n: ['é'],
  });
  expect((await (await send(file(5000) + END, TYPE)).json()).files).toEqual([['f', 'a', 5000]]);
  const json = (size) => JSON.stringify('x'.repeat(size - 2));
  const [atLimit, overLimit, truncated] = await Promise.all([
    send(json(1000), 'application/json', '/json'),
    send(json(1001), 'application/json', '/json'),
    send(json(1000), 'application/json', '/json', 7),
  ]);
  expect(atLimit.status).toBe(200);
  expect(overLimit.status).toBe(413);
  expect(truncated.status).toBe(400);
});

test('uploads on disk are bounded together, and the room comes back', async () => {
  const { post, connect, spooled } = await start({ properties: { 'server.limits.uploadDisk': '3MiB' } });
  const holder = await connect();
  holder.send(rawRequest('POST /', [`Content-Type: ${TYPE}`, 'Content-Length: 10485760'], file(2_000_000)));
  await expect.poll(spooled).toHaveLength(1);
  expect((await post(file(2_500_000) + END)).status).toBe(503);
  expect((await post(file(100) + END)).status).toBe(200);
  holder.socket.destroy();
  await expect.poll(async () => (await post(file(3 * 2 ** 20) + END)).status, { timeout: 10_000 }).toBe(200);
});

test('a write that lands in a served folder is logged', async () => {
  const root = tempFolder({ 'index.html': 'home' });
  const service = async (request) => (await request.getPart('f')).write(request.getParameter('to'));
  const context = (builder) =>
    builder
      .withResourceBase(root)
      .addServlet()
      .withUrlPattern('/save')
      .withServlet({ service })
      .withMultipartConfig({ location: root });
  const { fetch, entries } = await serve({ context });
  for (const to of ['index.html', 'WEB-INF/uploads/a', join(tempFolder(), 'a'), join(root, 'a'), join(root, 'b')])
    await fetch(`/save?to=${to}`, { method: 'POST', body: file(1) + END, headers: { 'content-type': TYPE } });
  expect(entries).toMatchObject([
    { level: 'warn', message: expect.stringContaining(`${join(root, 'index.html')}, which is in the served folder`) },
    { level: 'info', message: expect.stringContaining(join(root, 'a')) },
  ]);
});
