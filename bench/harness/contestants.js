import { join } from 'node:path';
import { builtPackage } from './temp-folder.js';

const servers = join(import.meta.dirname, '../servers');
const TOMCAT_JAR = '/usr/share/java/tomcat10-embed-core.jar';
const TOMCAT_HOME = '/usr/share/tomcat10';
const JSTL_JARS = '/usr/share/tomcat10-examples/examples/WEB-INF/lib';

/**
 * A server that a scenario measures.
 *
 * @typedef {object} Contestant
 * @property {(run: { port: number, folder: string, checkout?: string }) => string[] | Promise<string[]>} command The server's command
 *   line. It runs in `folder` and listens on 127.0.0.1 at `port`, which is also in the environment variable PORT.
 *   `checkout` is the folder to build Tureen from, if it is not this one.
 * @property {RegExp} [printsPort] Finds the port in the output, for a command that chooses the port itself.
 * @property {Record<string, string>} [env]
 * @property {[name: string, debianPackage?: string][]} [needs] The system programs or files that the server needs.
 * @property {number} [warmUp] The warm-up time in seconds, for a server that needs more than the default.
 * @property {boolean} [keepRunning] Whether one process serves all rounds. By default each round starts a new process.
 * @property {boolean} [allCores] Whether the server may use all cores. By default it is pinned to one core.
 * @property {boolean} [profiled] Whether `--profile` profiles the server, which must be a Node program.
 */

/** A script in bench/servers. */
export const node = (file, ...args) => ({ command: () => [process.execPath, join(servers, file), ...args] });

/** A script in bench/servers that imports the built `tureen`. */
export const tureen = (file, ...args) => ({
  profiled: true,
  command: async ({ checkout }) => [process.execPath, join(await builtPackage(checkout), 'servers', file), ...args],
});

/** The built `tureen` command. */
export const tureenCommand = (...args) => ({
  profiled: true,
  printsPort: /Listening on \S+:(\d+)\D/,
  env: { TUREEN_SERVER_PORT: '0' },
  command: async ({ checkout }) => [process.execPath, join(await builtPackage(checkout), 'dist/cli.js'), ...args],
});

/** A contestant that runs Tureen, built from another checkout whose dependencies are installed. */
export const builtFrom = (checkout, contestant) => ({
  ...contestant,
  command: (run) => contestant.command({ ...run, checkout }),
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

/** A Java source file in bench/servers that embeds Debian's Tomcat, with Jasper and JSTL. */
export const jasper = (file) => ({
  ...tomcat(file),
  needs: [
    ['javac', 'default-jdk-headless'],
    [`${TOMCAT_HOME}/lib/jasper.jar`, 'tomcat10-common'],
    [JSTL_JARS, 'tomcat10-examples'],
  ],
  command: () => [
    'java',
    '-cp',
    `${TOMCAT_HOME}/lib/*:${TOMCAT_HOME}/bin/tomcat-juli.jar:${JSTL_JARS}/*`,
    join(servers, file),
  ],
});
