import { randomBytes } from 'node:crypto';
import { createServer, get } from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { createSchema, createYoga } from 'graphql-yoga';
import { Hono } from 'hono';
import { FetchServlet } from 'tureen';
import { afterAll, describe, expect, test } from 'vitest';
import { deferred, serve } from '../../../../../test/support/serve.ts';

const mount = (handler, options = undefined, properties = {}) =>
  serve({
    properties,
    context: (context) => context.addServlet().withUrlPattern('/*').withServlet(new FetchServlet(handler, options)),
  });

/** Gets a response without decoding it. */
const getRaw = (url, options = {}) =>
  new Promise((resolve, reject) => {
    get(url, { agent: false, ...options }, (response) => {
      const { statusCode: status, headers } = response;
      buffer(response).then((body) => resolve({ status, headers, body }), reject);
    }).on('error', reject);
  });

test('GraphQL Yoga answers queries and subscriptions', async () => {
  const schema = createSchema({
    typeDefs: 'type Query { soup: String } type Subscription { count: Int }',
    resolvers: {
      Query: { soup: () => 'phở' },
      Subscription: {
        count: {
          subscribe: async function* () {
            yield* [{ count: 1 }, { count: 2 }];
          },
        },
      },
    },
  });
  const cookies = {
    onResponse: ({ response }) => ['a=1', 'b=2'].forEach((pair) => response.headers.append('set-cookie', pair)),
  };
  const { fetch, errors } = await mount(createYoga({ schema, logging: false, plugins: [cookies] }).fetch);
  const post = (query, accept) =>
    fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept },
      body: JSON.stringify({ query }),
    });
  const response = await post('{ soup }', '*/*');
  expect(await response.json()).toEqual({ data: { soup: 'phở' } });
  expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  expect(await (await post('subscription { count }', 'text/event-stream')).text()).toMatch(
    /"count":1[^]*"count":2[^]*complete/,
  );
  expect((await fetch('/graphql', { method: 'OPTIONS' })).status).toBe(204);
  expect((await fetch('/graphql', { method: 'HEAD' })).status).toBe(405);
  expect(errors()).toEqual([]);
});

test.each([
  ['a Node stream', () => Readable.from(['a', Buffer.from('b')])],
  ['bytes', () => Buffer.from('ab')],
  [
    'a generator',
    async function* () {
      yield 'ab';
    },
  ],
])('a Response of another class may have %s as its body', async (_, makeBody) => {
  const headers = new Map([
    ['X-Soup', 'pho'],
    ['set-cookie', 'a=1'],
  ]);
  const response = await (await mount(() => ({ status: 201, headers, body: makeBody() }))).fetch('/');
  expect(response.status).toBe(201);
  expect(Object.fromEntries(response.headers)).toMatchObject({ 'x-soup': 'pho', 'set-cookie': 'a=1' });
  expect(await response.text()).toBe('ab');
});

describe('a body and its Content-Encoding agree', async () => {
  /** One frame of uncompressed blocks (RFC 8878 §3.1.1), since Node 20 has no zstd. */
  const zstd = (bytes) => {
    const blocks = [];
    for (let at = 0; at < bytes.length; at += 65_536) {
      const [head, block] = [Buffer.alloc(3), bytes.subarray(at, at + 65_536)];
      head.writeUIntLE((block.length << 3) | Number(at + 65_536 >= bytes.length), 0, 3);
      blocks.push(head, block);
    }
    return Buffer.concat([Buffer.from('28b52ffd0038', 'hex'), ...blocks]);
  };
  const br = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
  const ENCODERS = {
    gzip: gzipSync,
    br,
    deflate: deflateSync,
    Deflate: deflateRawSync,
    zstd,
    'gzip, br': (bytes) => br(gzipSync(bytes)),
    'gzip, identity': gzipSync,
    compress: (bytes) => Buffer.from(bytes).reverse(),
  };
  const CONTENTS = {
    short: Buffer.from('; a short text'),
    text: Buffer.from('Żurek and phở. '.repeat(40_000)),
    binary: Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), randomBytes(150_000)]),
  };
  const encoded = (url) => {
    const { coding, content } = Object.fromEntries(new URL(url, 'http://test').searchParams);
    const body = ENCODERS[coding](CONTENTS[content]);
    return { body, headers: { 'content-encoding': coding, 'content-length': String(body.length) } };
  };
  const upstream = createServer((request, response) => {
    const { body, headers } = encoded(request.url);
    response.writeHead(200, headers).end(body);
  });
  await new Promise<void>((resolve) => upstream.listen(0, '127.0.0.1', resolve));
  afterAll(() => void upstream.close());
  const fetchFor = ({ url }) => fetch(`http://127.0.0.1:${upstream.address().port}/${new URL(url).search}`);

  test.each<[string, (request: Request) => unknown]>([
    ['as fetch gave it', fetchFor],
    [
      'around the fetched stream',
      (request) => fetchFor(request).then((fetched) => new Response(fetched.body, fetched)),
    ],
    [
      'around the fetched bytes',
      (request) => fetchFor(request).then(async (fetched) => new Response(await fetched.arrayBuffer(), fetched)),
    ],
    ['encoded by the handler', ({ url }) => new Response(encoded(url).body, encoded(url))],
  ])('in a response %s', async (_, handler) => {
    const { url } = await mount(handler);
    for (const [coding, encode] of Object.entries(ENCODERS)) {
      for (const [content, bytes] of Object.entries(CONTENTS)) {
        const { headers, body } = await getRaw(`${url}/?${new URLSearchParams({ coding, content })}`);
        const expected = headers['content-encoding'] === undefined ? bytes : encode(bytes);
        expect(body.equals(expected), `${content} in ${coding}, sent as ${headers['content-encoding']}`).toBe(true);
      }
    }
  });

  test('in a range, and in the answer to HEAD', async () => {
    const headers = { 'content-encoding': 'gzip', 'content-length': '3' };
    const { url } = await mount(
      ({ method }) =>
        new Response(method === 'HEAD' ? null : 'abc', { headers, status: method === 'HEAD' ? 200 : 206 }),
    );
    for (const method of ['GET', 'HEAD']) expect((await getRaw(url, { method })).headers).toMatchObject(headers);
  });

  test('in a stream that has yet to end', async () => {
    const finish = deferred();
    const start = async (controller) => {
      controller.enqueue(Buffer.from('data: first\n\n'));
      await finish.promise;
      controller.close();
    };
    const { fetch } = await mount(
      () => new Response(new ReadableStream({ start }), { headers: { 'content-encoding': 'br' } }),
    );
    const response = await fetch('/');
    finish.resolve();
    expect(await response.text()).toBe('data: first\n\n');
  });
});

describe('the limit of a request body', () => {
  const hono = new Hono()
    .post('*', async (c) => c.text(String((await c.req.arrayBuffer()).byteLength)))
    .onError((_, c) => c.text('caught', 500));
  const post = (size, isChunked = false) => ({
    method: 'POST',
    duplex: 'half',
    body: isChunked ? new Blob([Buffer.alloc(size)]).stream() : Buffer.alloc(size),
  });

  test.each([
    ['maxBodySize', { maxBodySize: 1000 }, { 'server.limits.body': 10 }],
    ['server.limits.body', {}, { 'server.limits.body': 1000 }],
    ['server.limits.upload', {}, { 'server.limits.upload': 1000 }],
  ])('is set by %s', async (_, options, properties) => {
    const { fetch, text } = await mount(hono.fetch, options, properties);
    for (const isChunked of [false, true]) {
      expect(await text('/', post(1000, isChunked))).toBe('1000');
      expect((await fetch('/', post(1001, isChunked))).status).toBe(413);
    }
  });

  test('gives 413 also if the handler throws an error of its own', async () => {
    const handler = (request) => request.text().catch(() => Promise.reject(new Error('unreadable')));
    expect((await (await mount(handler, { maxBodySize: 10 })).fetch('/', post(11, true))).status).toBe(413);
  });

  test('lets uploads through by default, and must be a number', async () => {
    expect(await (await mount(hono.fetch)).text('/', post(11_000_000))).toBe('11000000');
    expect(() => new FetchServlet(hono.fetch, { maxBodySize: '1MB' as never })).toThrow('is a number of bytes');
  });
});
