import assert from 'node:assert/strict';
import { sendRequest } from './requests.js';
import { wrk } from './wrk.js';

/** The headers that make a request part of a new session. */
export async function newSession(server) {
  const { headers } = await sendRequest(server, { path: '/count' });
  return { Cookie: headers['set-cookie'][0].split(';')[0] };
}

/** Sets a contestant's session storage: `memory`, `file` or a Redis URL. */
export const withStorage = (storage, contestant) => ({ ...contestant, env: { STORAGE: storage } });

/** A `measure` that requests `path` in `count` sessions, round-robin. */
export function measureSessions(path, count) {
  return wrk(async (server) => {
    const requests = [];
    while (requests.length < count) requests.push({ path, headers: await newSession(server) });
    return requests;
  });
}

/** The `measure` and `check` of a scenario that requests `path` in 64 sessions, round-robin. */
export function sessionWorkload(path) {
  return {
    measure: measureSessions(path, 64),
    async check(server) {
      const headers = await newSession(server);
      for (const next of ['/count', '/read'])
        assert.equal((await sendRequest(server, { path: next, headers })).text, '2');
    },
  };
}
