import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { appendFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { node, tureen } from '../harness/contestants.js';
import { residentMegabytes } from '../harness/memory.js';
import { runLoad } from '../harness/processes.js';

const SIZE = 2 ** 30;

export default {
  title: 'a 1 GiB upload from curl, to disk',
  contestants: { tureen: tureen('upload/tureen.js'), busboy: node('upload/busboy.js') },
  cold: true,
  async prepare(folder) {
    for (let size = 0; size < SIZE; size += 2 ** 24) await appendFile(join(folder, 'sent'), randomBytes(2 ** 24));
    await runLoad(['sync'], 'coreutils');
    return () => rm(join(folder, 'sent'));
  },
  async measure(server, { folder }) {
    const output = await runLoad([
      'curl',
      '-sS',
      '--noproxy',
      '*',
      '-w',
      ' %{time_total}',
      '-F',
      `file=@${join(folder, 'sent')}`,
      `${server.url}/upload`,
    ]);
    assert.match(output, /^stored /);
    return { 'MB/s': SIZE / 1e6 / Number(output.split(' ')[1]), 'peak MB': residentMegabytes(server.pid, 'VmHWM') };
  },
  async check(_server, { folder }) {
    await runLoad(['cmp', join(folder, 'sent'), join(folder, 'received')], 'diffutils');
    await rm(join(folder, 'received'));
  },
  targets: [
    { against: 'busboy', atLeast: 0.9 },
    { figure: 'peak MB', atMost: 150 },
  ],
};
