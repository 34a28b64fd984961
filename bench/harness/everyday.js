import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { SOME_PRODUCTS } from '../servers/everyday/work.js';
import { node, tureenCommand } from './contestants.js';
import { sendRequest } from './requests.js';
import { wrk } from './wrk.js';

const servers = join(import.meta.dirname, '../servers/everyday');

/** Bun's program, which npm installs as an optional dependency of `bun`. */
function bunProgram() {
  const require = createRequire(createRequire(import.meta.url).resolve('bun/package.json'));
  return require.resolve(`@oven/bun-linux-${process.arch === 'arm64' ? 'aarch64' : 'x64'}/bin/bun`);
}

const CONTESTANTS = {
  tureen: tureenCommand(join(servers, 'tureen.js')),
  fastify: node('everyday/fastify.js'),
  bun: { command: () => [bunProgram(), join(servers, 'bun.js')] },
  limit: node('everyday/limit.js'),
};

/** The named servers of bench/servers/everyday, each set to do one job. */
export function contestantsFor(job, names = Object.keys(CONTESTANTS)) {
  const withJob = (contestant) => ({ ...contestant, env: { ...contestant.env, JOB: job } });
  return Object.fromEntries(names.map((name) => [name, withJob(CONTESTANTS[name])]));
}

/** The `measure` and `check` of a scenario that sends one request, whose answer must have this text and these headers. */
export function oneRequest(request, expectedText, expectedHeaders = {}) {
  return {
    measure: wrk([request]),
    async check(server) {
      const { status, headers, text } = await sendRequest(server, request);
      assert.deepEqual({ status, text }, { status: 200, text: expectedText });
      for (const [name, value] of Object.entries(expectedHeaders)) assert.equal(headers[name.toLowerCase()], value);
    },
  };
}

export function compressionScenario(coding) {
  const request = { path: '/', headers: { 'Accept-Encoding': coding } };
  return {
    title: `18 KB of JSON, ${coding}`,
    contestants: contestantsFor('compressed'),
    measure: wrk([request]),
    async check(server) {
      const { headers, bytes } = await sendRequest(server, request);
      assert.equal(headers['content-encoding'], coding);
      assert.deepEqual(JSON.parse((coding === 'br' ? brotliDecompressSync : gunzipSync)(bytes)), SOME_PRODUCTS);
    },
    targets: [
      { against: 'limit', atLeast: 0.85 },
      { against: 'fastify', atLeast: 1.1 },
      { against: 'fastify', figure: 'bytes/answer', atMost: 1 },
    ],
  };
}
