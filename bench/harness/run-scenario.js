import { join } from 'node:path';
import { systemProgram } from '../../scripts/system-program.js';
import { root } from '../../scripts/workspace.js';
import { launch } from './launch.js';
import { tempFolder } from './temp-folder.js';
import { evaluateTargets, medians } from './statistics.js';

/**
 * The default export of a file in bench/scenarios.
 *
 * @typedef {object} Scenario
 * @property {string} title
 * @property {Record<string, import('./contestants.js').Contestant>} contestants
 * @property {(server, run: { seconds: number, folder: string }) => Promise<Record<string, number>>} measure One run's
 *   figures by name, the main one first. `server` has `name`, `url`, `port`, `pid` and `launchedAt`.
 * @property {(server, run: { folder: string }) => Promise<void>} check Throws if a response is wrong.
 * @property {import('./statistics.js').Target[]} [targets]
 * @property {(folder: string) => Promise<Function | void>} [prepare] Fills the contestants' working folder, or starts
 *   a service. It may return a cleanup function, which is called at the end.
 * @property {boolean} [cold] Measures straight after the launch, with no warm-up and no check before.
 * @property {'http' | 'https'} [scheme]
 */

async function selectParticipants(scenario, { only, profile }) {
  const participants = [];
  for (const [name, contestant] of Object.entries(scenario.contestants)) {
    if (only && !only.includes(name)) continue;
    let missing = null;
    for (const need of contestant.needs ?? []) missing ??= (await systemProgram(...need)).missing;
    const profileFolder = join(root, '.tureen/profiles', `${scenario.name}-${name}`);
    if (missing) console.log(`  Skipped ${name}, which ${missing}`);
    else participants.push({ name, contestant, runs: [], ...(profile && contestant.profiled && { profileFolder }) });
  }
  return participants;
}

async function runOnce(scenario, participant, { folder, seconds, warmUp, keep }) {
  const isKept = keep && !scenario.cold;
  const { name, contestant, profileFolder } = participant;
  participant.server ??= { name, ...(await launch(contestant, { folder, profileFolder, scheme: scenario.scheme })) };
  const { server } = participant;
  if (!scenario.cold && !(isKept && participant.runs.length > 0)) {
    await scenario.check(server, { folder });
    const isWarm = contestant.keepRunning && participant.runs.length > 0;
    await scenario.measure(server, { folder, seconds: isWarm ? warmUp : (contestant.warmUp ?? warmUp) });
  }
  participant.runs.push(await scenario.measure(server, { folder, seconds }));
  await scenario.check(server, { folder });
  if (!contestant.keepRunning && !isKept) {
    await server.stop();
    participant.server = null;
  }
}

/** Runs each contestant once per round. Throws at the first wrong response. */
export async function runScenario(scenario, options) {
  const participants = await selectParticipants(scenario, options);
  const folder = tempFolder();
  const cleanUp = participants.length > 0 ? await scenario.prepare?.(folder) : undefined;
  try {
    for (let round = 1; round <= options.rounds; round++) {
      // Every other round runs in reverse order, so that a drift in the machine's speed favours no contestant.
      for (const participant of round % 2 === 1 ? participants : participants.toReversed()) {
        if (process.stderr.isTTY) process.stderr.write(`  round ${round}: ${participant.name}\x1b[K\r`);
        await runOnce(scenario, participant, { ...options, folder }).catch((cause) => {
          const printed = participant.server?.output() ?? '';
          throw new Error(`${participant.name} failed in ${scenario.name}: ${cause.message}\n${printed}`, { cause });
        });
      }
    }
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\x1b[K');
    await Promise.all(participants.map(({ server }) => server?.stop()));
    await cleanUp?.();
  }
  const contestants = participants.map(({ name, runs, profileFolder }) => ({
    name,
    runs,
    profileFolder,
    medians: medians(runs),
  }));
  return { name: scenario.name, contestants, targets: evaluateTargets(scenario.targets ?? [], contestants) };
}
