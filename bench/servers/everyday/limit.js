// Not an HTTP server: a `node:net` loop that finds the end of each request, and does only the application's own work.
// The environment variable JOB names the scenario.
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { createServer } from 'node:net';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import * as work from './work.js';

const START = `HTTP/1.1 200 OK\r\nDate: ${new Date().toUTCString()}\r\n`;
const [TEXT, HTML, JSON_TYPE] = ['text/plain; charset=utf-8', 'text/html; charset=utf-8', 'application/json'];
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 18 } };
const sessions = new Map();

function reply(socket, type, body, headers = '') {
  const head = (length) => `${START}Content-Type: ${type}\r\n${headers}Content-Length: ${length}\r\n\r\n`;
  if (typeof body === 'string' && body.length < 1024) return socket.write(head(Buffer.byteLength(body)) + body);
  const bytes = typeof body === 'string' ? Buffer.from(body) : body;
  socket.cork();
  socket.write(head(bytes.length), 'latin1');
  socket.write(bytes);
  return socket.uncork();
}

const JOBS = {
  session(socket, head) {
    const session = sessions.get(/\r\nCookie: id=(\S+)/.exec(head)?.[1]);
    if (session) return reply(socket, TEXT, String(++session.count));
    const id = randomUUID();
    sessions.set(id, { count: 1 });
    return reply(socket, TEXT, '1', `Set-Cookie: id=${id}\r\n`);
  },
  hono(socket, head) {
    const [, id, language] = /^GET \/users\/(\w+)[^]*\r\nAccept-Language: (.*)/.exec(head);
    reply(socket, JSON_TYPE, JSON.stringify({ id, greeting: work.GREETING, language }));
  },
  compressed(socket, head) {
    const coding = head.includes('\r\nAccept-Encoding: br') ? 'br' : 'gzip';
    const json = JSON.stringify(work.SOME_PRODUCTS);
    const body = coding === 'br' ? brotliCompressSync(json, BROTLI) : gzipSync(json);
    reply(socket, JSON_TYPE, body, `Content-Encoding: ${coding}\r\nVary: Accept-Encoding\r\n`);
  },
  form(socket, _head, body) {
    const fields = new URLSearchParams(body);
    reply(
      socket,
      TEXT,
      work.replyToForm((name) => fields.get(name)),
    );
  },
  'json-in': (socket, _head, body) => reply(socket, JSON_TYPE, JSON.stringify(work.receiptOf(JSON.parse(body)))),
  async filters(socket) {
    let headers = '';
    for (const name of work.FILTER_HEADERS) headers += `${name}: ${await work.lookUp('1')}\r\n`;
    reply(socket, TEXT, await work.lookUp(work.GREETING), headers);
  },
  page: (socket) => reply(socket, HTML, work.pageOfRows()),
  'json-out': (socket) => reply(socket, JSON_TYPE, JSON.stringify(work.MANY_PRODUCTS)),
  greeting(socket, head) {
    const isLast = head.includes('\r\nConnection: close');
    reply(socket, TEXT, work.GREETING, isLast ? 'Connection: close\r\n' : '');
    if (isLast) socket.end();
  },
  files(socket, head) {
    const file = openSync(`www${head.slice(4, head.indexOf(' ', 4))}`);
    const { size, mtimeMs } = fstatSync(file);
    const bytes = Buffer.allocUnsafe(size);
    readSync(file, bytes);
    closeSync(file);
    reply(socket, 'image/png', bytes, `ETag: "${size}-${mtimeMs}"\r\n`);
  },
  websocket(socket, head) {
    const [, key] = /\r\nSec-WebSocket-Key: (\S+)/.exec(head);
    const accept = createHash('sha1').update(`${key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`).digest('base64');
    socket.write(
      `HTTP/1.1 101 \r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
    // The clients send one short frame at a time.
    socket.removeAllListeners('data').on('data', (frame) => {
      const echo = Buffer.allocUnsafe(frame.length - 4);
      echo[0] = frame[0];
      echo[1] = frame[1] & 127;
      for (let at = 6; at < frame.length; at++) echo[at - 4] = frame[at] ^ frame[2 + ((at - 6) & 3)];
      socket.write(echo);
    });
  },
};

const job = JOBS[process.env.JOB];

createServer({ noDelay: true }, (socket) => {
  let rest = null;
  socket.on('error', () => socket.destroy());
  // No client sends a request before it has the last answer.
  socket.on('data', (chunk) => {
    const bytes = rest ? Buffer.concat([rest, chunk]) : chunk;
    const bodyStart = bytes.indexOf('\r\n\r\n') + 4;
    const head = bytes.toString('latin1', 0, bodyStart);
    const length = head.startsWith('GET') ? 0 : Number(/\r\nContent-Length: (\d+)/.exec(head)?.[1] ?? 0);
    rest = bodyStart < 4 || bytes.length < bodyStart + length ? bytes : null;
    if (!rest) job(socket, head, length === 0 ? '' : bytes.toString('utf8', bodyStart));
  });
}).listen(Number(process.env.PORT), '127.0.0.1');
