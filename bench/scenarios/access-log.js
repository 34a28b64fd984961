import assert from 'node:assert/strict';
import { readFile, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tureen } from '../harness/contestants.js';
import plaintext from './plaintext.js';

const off = tureen('plaintext/tureen.js');

export default {
  title: 'plain text with the access log on',
  contestants: { tureen: { ...off, env: { TUREEN_SERVER_ACCESSLOG_PATH: 'access.log' } }, 'log-off': off },
  measure: plaintext.measure,
  async check(server, { folder }) {
    if (server.name === 'tureen') await truncate(join(folder, 'access.log'));
    await plaintext.check(server);
    await sleep(300);
    if (server.name === 'tureen')
      assert.match(await readFile(join(folder, 'access.log'), 'utf8'), /"GET \/hello HTTP\/1.1" 200 13 "-" "Mozilla/);
  },
  targets: [{ against: 'log-off', atLeast: 0.85 }],
};
