import { join } from 'node:path';
import { builtPackage } from './scratch.js';

const servers = join(import.meta.dirname, '../servers');
const TOMCAT_JAR = '/usr/share/java/tomcat10-embed-core.jar';

/**
 * @typedef {object} Contestant
 * @property {(run: { port: number, folder: string }) => string[] | Promise<string[]>} command Runs in `folder`, and
 *   listens on 127.0.0.1 at `port`, which is also the variable PORT.
 * @property {RegExp} [printsPort] For a command that picks its own port: finds it in the output.
 * @property {Record<string, string>} [env]
 * @property {[name: string, debianPackage?: string][]} [needs] System programs or files.
 * @property {number} [warmUp] Seconds, where the usual few are not enough.
 * @property {boolean} [keepRunning] One process serves all rounds; otherwise each round gets a new one.
 * @property {boolean} [allCores] Not pinned to one core.
 * @property {boolean} [profiled] A Node program that `--profile` looks at.
 */

/** A script in bench/servers. */
export const node = (file, ...args) => ({ command: () => [process.execPath, join(servers, file), ...args] });

/** A script in bench/servers that imports the built `tureen`. */
export const tureen = (file, ...args) => ({
  profiled: true,
  command: async () => [process.execPath, join(await builtPackage(), 'servers', file), ...args],
});

/** The built `tureen` command. */
export const tureenCommand = (...args) => ({
  profiled: true,
  printsPort: /Listening on \S+:(\d+)\D/,
  env: { TUREEN_SERVER_PORT: '0' },
  command: async () => [process.execPath, join(await builtPackage(), 'dist/cli.js'), ...args],
});

/** A Java source file in bench/servers that embeds Debian's Tomcat. */
export const tomcat = (file, ...args) => ({
  needs: [
    ['javac', 'default-jdk-headless'],
    [TOMCAT_JAR, 'libtomcat10-embed-java'],
  ],
  warmUp: 30,
  keepRunning: true,
  command: () => ['java', '-cp', TOMCAT_JAR, join(servers, file), ...args],
});
