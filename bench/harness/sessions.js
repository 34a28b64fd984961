import assert from 'node:assert/strict';
import { ask } from './requests.js';
import { wrk } from './wrk.js';

async function newSession(server) {
  const { headers } = await ask(server, { path: '/count' });
  return { Cookie: headers['set-cookie'][0].split(';')[0] };
}

/** A contestant that keeps its sessions in `memory`, in `file`s or at a Redis URL. */
export const keeping = (storage, contestant) => ({ ...contestant, env: { STORAGE: storage } });

/** The measure and check of a scenario that asks for `path` in 64 sessions, in turn. */
export function inSessions(path) {
  return {
    measure: wrk(async (server) => {
      const requests = [];
      while (requests.length < 64) requests.push({ path, headers: await newSession(server) });
      return requests;
    }),
    async check(server) {
      const headers = await newSession(server);
      for (const next of ['/count', '/read']) assert.equal((await ask(server, { path: next, headers })).text, '2');
    },
  };
}
