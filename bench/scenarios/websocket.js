import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import WebSocket from 'ws';
import { node } from '../harness/contestants.js';
import { contestantsFor } from '../harness/everyday.js';
import { runLoad } from '../harness/processes.js';
import { GREETING } from '../servers/everyday/work.js';

const { tureen, bun, limit } = contestantsFor('websocket');
const client = join(import.meta.dirname, '../harness/websocket-load.js');

export default {
  title: 'a WebSocket echo',
  contestants: { tureen, ws: node('everyday/ws.js'), bun, limit },
  measure: async ({ port }, { seconds }) =>
    JSON.parse(await runLoad([process.execPath, client, `${port}`, `${seconds}`])),
  async check({ port }) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/`);
    await once(socket, 'open');
    socket.send(GREETING);
    const [message] = await once(socket, 'message');
    socket.terminate();
    assert.equal(message.toString(), GREETING);
  },
  targets: [{ against: 'ws', atLeast: 0.9 }],
};
