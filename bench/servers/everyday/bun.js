// The environment variable JOB names the scenario. Bun has no sessions, filters or compression, so they are written out.
/* global Bun */
import { brotliCompressSync, constants } from 'node:zlib';
import { app } from './hono-app.js';
import * as work from './work.js';

const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };
const sessions = new Map();

const JOBS = {
  session(request) {
    const session = sessions.get(/\bid=([^;]+)/.exec(request.headers.get('cookie'))?.[1]);
    if (session) return new Response(String(++session.count));
    const id = crypto.randomUUID();
    sessions.set(id, { count: 1 });
    return new Response('1', { headers: { 'Set-Cookie': `id=${id}` } });
  },
  hono: app.fetch,
  compressed(request) {
    const coding = request.headers.get('accept-encoding');
    const json = JSON.stringify(work.SOME_PRODUCTS);
    const headers = { 'Content-Type': 'application/json', 'Content-Encoding': coding, Vary: 'Accept-Encoding' };
    return new Response(coding === 'br' ? brotliCompressSync(json, BROTLI) : Bun.gzipSync(json), { headers });
  },
  async form(request) {
    const fields = await request.formData();
    return new Response(work.replyToForm((name) => fields.get(name)));
  },
  'json-in': async (request) => Response.json(work.receiptOf(await request.json())),
  async filters() {
    const headers = {};
    for (const name of work.FILTER_HEADERS) headers[name] = await work.lookUp('1');
    return new Response(await work.lookUp(work.GREETING), { headers });
  },
  page: () => new Response(work.pageOfRows(), { headers: { 'Content-Type': 'text/html; charset=utf-8' } }),
  'json-out': () => Response.json(work.MANY_PRODUCTS),
  greeting: () => new Response(work.GREETING),
  hello: () => new Response('Hello, World!'),
  files(request) {
    const file = Bun.file(`www${new URL(request.url).pathname}`);
    return new Response(file, { headers: { ETag: `"${file.size}-${file.lastModified}"` } });
  },
  websocket: (request, server) => void server.upgrade(request),
};

Bun.serve({
  port: Number(process.env.PORT),
  hostname: '127.0.0.1',
  fetch: JOBS[process.env.JOB],
  websocket: { message: (socket, message) => void socket.send(message) },
});
