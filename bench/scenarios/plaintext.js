import assert from 'node:assert/strict';
import { node, tomcat } from '../harness/contestants.js';
import { contestantsFor } from '../harness/everyday.js';
import { sendRequest } from '../harness/requests.js';
import { wrk } from '../harness/wrk.js';

export default {
  title: 'a plain-text servlet',
  contestants: {
    tureen: contestantsFor('hello').tureen,
    fastify: node('plaintext/fastify.js'),
    'node-http': node('plaintext/node-http.js'),
    hono: node('plaintext/hono.js'),
    express: node('plaintext/express.js'),
    tomcat: tomcat('plaintext/Plaintext.java'),
    bun: contestantsFor('hello').bun,
    limit: node('plaintext/limit.js'),
  },
  measure: wrk([{ path: '/hello' }]),
  async check(server) {
    const { status, headers, text } = await sendRequest(server, { path: '/hello' });
    assert.deepEqual({ status, text }, { status: 200, text: 'Hello, World!' });
    assert.match(headers['content-type'], /^text\/plain/);
  },
  targets: [
    { against: 'fastify', atLeast: 1.7 },
    { against: 'fastify', atLeast: 2 },
    { against: 'tomcat', atLeast: 1.5 },
    { against: 'limit', atLeast: 0.9 },
    ...['fastify', 'node-http', 'hono', 'express'].map((against) => ({ against, figure: 'p99 ms', atMost: 1 })),
  ],
};
