import assert from 'node:assert/strict';
import { connect } from 'node:net';
import { formatRequest } from '../harness/requests.js';
import { wrk } from '../harness/wrk.js';
import plaintext from './plaintext.js';

const DEPTH = 16;

export default {
  title: `plain text, pipelined ${DEPTH} deep`,
  contestants: Object.fromEntries(['tureen', 'fastify', 'limit'].map((name) => [name, plaintext.contestants[name]])),
  measure: wrk([{ path: '/hello' }], { pipeline: DEPTH }),
  async check(server) {
    await plaintext.check(server);
    const socket = connect({ port: server.port, host: '127.0.0.1', signal: AbortSignal.timeout(10_000) });
    socket.write(formatRequest(server, { path: '/hello' }).repeat(DEPTH));
    let received = '';
    for await (const chunk of socket) {
      received += chunk;
      if (received.split('Hello, World!').length > DEPTH) break;
    }
    assert.match(received, new RegExp(`^(?:HTTP/1\\.1 200 .*\r\n(?:.+\r\n)+\r\nHello, World!){${DEPTH}}$`));
  },
  targets: [{ against: 'fastify', atLeast: 6 }],
};
