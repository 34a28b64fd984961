// Keeps one message in flight on each of 64 WebSockets, and prints the echoes per second. Arguments: PORT SECONDS.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const [port, seconds] = process.argv.slice(2).map(Number);
const text = Buffer.from(JSON.stringify({ room: 'kitchen', user: 'Zoë', text: 'The crème de cèpes is ready' }));
const mask = randomBytes(4);
const frame = Buffer.concat([Buffer.of(0x81, 0x80 | text.length), mask, text.map((byte, at) => byte ^ mask[at & 3])]);
const echo = Buffer.concat([Buffer.of(0x81, text.length), text]);
let count = 0;

async function open() {
  let missing = 0;
  const { promise: upgraded, resolve } = withResolvers();
  const callback = (length, buffer) => {
    if (missing === 0) return resolve(buffer.toString('latin1', 0, length));
    assert.ok(echo.compare(buffer, 0, length, echo.length - missing, echo.length - missing + length) === 0);
    if ((missing -= length) > 0) return;
    count++;
    send();
  };
  const socket = connect({ port, host: '127.0.0.1', noDelay: true, onread: { buffer: Buffer.alloc(4096), callback } });
  const send = () => {
    missing = echo.length;
    socket.write(frame);
  };
  socket.on('close', () => assert.fail('The server closed a WebSocket'));
  await once(socket, 'connect');
  const key = randomBytes(16).toString('base64');
  const fields = `Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${key}`;
  socket.write(`GET / HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\n${fields}\r\n\r\n`);
  assert.match(await upgraded, /^HTTP\/1.1 101 /);
  return send;
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

const senders = await Promise.all(Array.from({ length: 64 }, open));
const [startedAt, cpuAtStart] = [performance.now(), process.cpuUsage()];
for (const send of senders) send();
await sleep(seconds * 1000);
const elapsedMs = performance.now() - startedAt;
const { user, system } = process.cpuUsage(cpuAtStart);
console.log(
  JSON.stringify({ 'messages/s': (1000 * count) / elapsedMs, 'client CPU %': (user + system) / elapsedMs / 10 }),
);
process.exit();
