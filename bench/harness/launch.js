import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { cores } from './machine.js';
import { startPinned } from './processes.js';
import { profilerFlags } from './profile.js';

const HOST = '127.0.0.1';

/** A port that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function accepts(port) {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Starts a contestant and waits until it accepts connections. */
export async function launch(contestant, { folder, profileFolder, scheme = 'http' }) {
  const offered = await freePort();
  const [program, ...args] = await contestant.command({ port: offered, folder });
  const command = [program, ...(profileFolder ? profilerFlags(profileFolder) : []), ...args].map(String);
  const env = { NODE_ENV: 'production', PORT: offered, ...contestant.env };
  const coreList = contestant.allCores ? cores().all : cores().server;

  const launchedAt = performance.now();
  const started = startPinned(coreList, command, { cwd: folder, env });
  while (started.isRunning() && performance.now() - launchedAt < 60_000) {
    const port = contestant.printsPort ? Number(contestant.printsPort.exec(started.output())?.[1]) : offered;
    if (port && (await accepts(port))) return { ...started, port, url: `${scheme}://${HOST}:${port}`, launchedAt };
    await sleep(2);
  }
  await started.stop();
  throw new Error(`The server did not start listening. It printed:\n${started.output()}`);
}
