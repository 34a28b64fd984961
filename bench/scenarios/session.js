import assert from 'node:assert/strict';
import { node } from '../harness/contestants.js';
import { contestantsFor } from '../harness/everyday.js';
import { sendRequest } from '../harness/requests.js';
import { measureSessions, newSession } from '../harness/sessions.js';

const { tureen, bun, limit } = contestantsFor('session');

export default {
  title: 'a session changed on each request; ours in files, the others in memory',
  contestants: {
    tureen,
    'two-workers': { ...tureen, env: { ...tureen.env, TUREEN_SERVER_WORKERS: '2' }, allCores: true, profiled: false },
    fastify: node('sessions/fastify.js'),
    bun,
    limit,
  },
  measure: measureSessions('/count', 256),
  async check(server) {
    const headers = await newSession(server);
    for (const count of ['2', '3']) assert.equal((await sendRequest(server, { path: '/count', headers })).text, count);
  },
  targets: [{ against: 'fastify', atLeast: 2 }],
};
