import assert from 'node:assert/strict';
import { node, tureenCommand } from '../harness/contestants.js';
import { sendRequest } from '../harness/requests.js';
import { wrk } from '../harness/wrk.js';
import { bodyOf, idsUpTo, pathOf, writeExpectations } from '../servers/mock/expectations.js';

const countOf = (server) => (server.name === 'tureen-10' ? 10 : 1000);

export default {
  title: 'tureen mock with 1,000 literal paths and its journal on, against itself with 10 and against plain routes',
  contestants: {
    tureen: tureenCommand('mock', '1000.json'),
    'tureen-10': tureenCommand('mock', '10.json'),
    fastify: node('mock/fastify.js'),
  },
  async prepare(folder) {
    await Promise.all([writeExpectations(folder, 10), writeExpectations(folder, 1000)]);
  },
  measure: wrk((server) => idsUpTo(1000).map((id) => ({ path: pathOf(id % countOf(server)) }))),
  async check(server) {
    const last = countOf(server) - 1;
    for (const id of [0, last]) {
      const { status, headers, text } = await sendRequest(server, { path: pathOf(id) });
      assert.equal(status, 200);
      assert.match(headers['content-type'], /^application\/json/);
      assert.deepEqual(JSON.parse(text), bodyOf(id));
    }
    assert.equal((await sendRequest(server, { path: pathOf(last + 1) })).status, 404);
    if (server.name === 'fastify') return;
    const body = JSON.stringify({ httpRequests: [{ path: pathOf(last) }, { path: pathOf(last + 1) }] });
    assert.equal((await sendRequest(server, { method: 'PUT', path: '/mockserver/verifySequence', body })).status, 202);
  },
  targets: [
    { against: 'fastify', atLeast: 1 },
    { against: 'fastify', figure: 'p99 ms', atMost: 1.5 },
    { against: 'tureen-10', atLeast: 0.7 },
  ],
};
