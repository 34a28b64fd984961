import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { systemProgram } from '../../scripts/system-program.js';
import { node, tomcat, tureenCommand } from './contestants.js';
import { contestantsFor } from './everyday.js';
import { sendRequest } from './requests.js';
import { wrk } from './wrk.js';

// With all 10,000 files in one folder, @fastify/static falls to 200 requests a second, which would favour Tureen.
const FILES_PER_FOLDER = 100;

const nginx = {
  needs: [['nginx', 'nginx-light']],
  async command({ port, folder }) {
    const temp = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
      .map((name) => `${name}_temp_path ${name};`)
      .join(' ');
    const tuning =
      'access_log off; sendfile on; tcp_nopush on; keepalive_requests 100000000; open_file_cache max=900; open_file_cache_valid 1s;';
    const server = `server { listen 127.0.0.1:${port}; root www; types { image/png png; } }`;
    await writeFile(
      join(folder, 'nginx.conf'),
      `daemon off; master_process off; pid pid; events {} http { ${temp} ${tuning} ${server} }`,
    );
    return [(await systemProgram('nginx')).path, '-p', folder, '-c', 'nginx.conf', '-e', 'stderr'];
  },
};

/** A scenario that requests `count` files of `size` bytes, round-robin. */
export function staticFileScenario(count, size) {
  const paths = Array.from({ length: count }, (_, index) => `/${Math.floor(index / FILES_PER_FOLDER)}/${index}.png`);
  return {
    contestants: {
      tureen: tureenCommand('www'),
      fastify: node('files/fastify.js'),
      express: node('files/express.js'),
      tomcat: tomcat('files/Files.java'),
      nginx,
      ...contestantsFor('files', ['bun', 'limit']),
    },
    async prepare(folder) {
      for (const file of paths.map((path) => join(folder, 'www', path))) {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, randomBytes(size));
      }
    },
    measure: wrk(paths.map((path) => ({ path }))),
    async check(server, { folder }) {
      const { status, bytes, headers } = await sendRequest(server, { path: paths.at(-1) });
      assert.deepEqual(
        { status, contentType: headers['content-type'], hasEtag: 'etag' in headers },
        { status: 200, contentType: 'image/png', hasEtag: true },
      );
      assert.ok(bytes.equals(await readFile(join(folder, 'www', paths.at(-1)))));
    },
  };
}
