// Sends mixed traffic, including misbehaving clients, and then checks for leaks. Usage: pnpm soak [minutes]
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from './harness/launch.js';
import { builtPackage, tempFolder } from './harness/temp-folder.js';
import { createClients } from './soak/clients.js';
import { createHeavyClients } from './soak/heavy-clients.js';

const minutes = Number(process.argv[2] ?? 10);
assert.ok(minutes > 0 && minutes <= 120, 'Give the minutes as a number up to 120');
const MAX_HEAP_GROWTH_MB = 2;
/** The slowest clients wait for a timeout of 2 s, and two of each kind run in parallel. */
const MIN_RUNS_PER_MINUTE = 30;
/** Long enough for sessions to expire and be swept, and for connections to finish closing. */
const COOL_DOWN_MS = 8000;

const folder = tempFolder();
const content = randomBytes(3_000_000);
for (const name of ['www', 'temp']) mkdirSync(join(folder, name));
writeFileSync(join(folder, 'www/large'), content);
const script = join(await builtPackage(), 'servers/soak/tureen.js');
const server = await launch(
  { command: () => [process.execPath, '--expose-gc', '--max-old-space-size=256', script] },
  { folder },
);
const clients = await createClients(server, content);
const tls = await (await fetch(`${server.url}/tls`)).json();
const heavyClients = createHeavyClients({ ...server, ...tls }, { scale: 0.1, random: Math.random });
const heavyNames = Object.keys(heavyClients);
const counts = Object.fromEntries([...Object.keys(clients), ...heavyNames].map((name) => [name, 0]));
const failWith = (name) => (cause) => assert.fail(`${name}: ${cause.stack}\n${server.output()}`);

async function runFor(milliseconds) {
  const end = Date.now() + milliseconds;
  const loop = async (name) => {
    for (; Date.now() < end; counts[name]++) await clients[name]().catch(failWith(name));
  };
  // The heavy clients take turns, and each runs at least once.
  const heavyLoop = async () => {
    for (let turn = 0; Date.now() < end || turn < heavyNames.length; turn++) {
      const name = heavyNames[turn % heavyNames.length];
      await heavyClients[name]().catch(failWith(name));
      counts[name]++;
    }
  };
  await Promise.all([heavyLoop(), ...Object.keys(clients).flatMap((name) => [loop(name), loop(name)])]);
  await sleep(COOL_DOWN_MS);
  const files = (name) =>
    readdirSync(join(folder, name), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length;
  return {
    ...(await (await fetch(`${server.url}/state`)).json()),
    tempFiles: files('temp'),
    // The journal always has one file.
    sessionFiles: files('sessions') - 1,
  };
}

// The first run loads libraries and compiles code. That memory is not a leak, so it is part of the baseline.
const before = await runFor(20_000);
const after = await runFor(minutes * 60_000);
await server.stop();
console.table(counts);
console.table({ before, after });
const starved = Object.keys(clients).filter((name) => counts[name] < MIN_RUNS_PER_MINUTE * minutes);
assert.deepEqual(starved, [], 'Some kinds of client ran too few times');
const unexpectedOutput = server.output().replace(/^.*Connections hold too much memory.*\n/gm, '');
assert.equal(unexpectedOutput, '', 'The server logged something');
assert.deepEqual(
  { ...after, heapMB: 0, codeMB: 0 },
  { ...before, heapMB: 0, codeMB: 0, tempFiles: 0, sessionFiles: 0 },
);
assert.ok(after.heapMB - before.heapMB < MAX_HEAP_GROWTH_MB, `The heap grew by more than ${MAX_HEAP_GROWTH_MB} MB`);
console.log('All responses were correct, and nothing leaked.');
