import { join } from 'node:path';
import { systemProgram } from '../../scripts/system-program.js';
import { root } from '../../scripts/workspace.js';
import { launch } from './launch.js';
import { scratchFolder } from './scratch.js';
import { judge, medians } from './statistics.js';

/**
 * The default export of a file in bench/scenarios.
 *
 * @typedef {object} Scenario
 * @property {string} title
 * @property {Record<string, import('./contestants.js').Contestant>} contestants
 * @property {(server, run: { seconds: number, folder: string }) => Promise<Record<string, number>>} measure One run's
 *   figures by name, the main one first. `server` has `name`, `url`, `port`, `pid` and `launchedAt`.
 * @property {(server, run: { folder: string }) => Promise<void>} check Throws on a wrong answer.
 * @property {import('./statistics.js').Target[]} [targets]
 * @property {(folder: string) => Promise<Function | void>} [prepare] Fills the contestants' working folder, or starts
 *   a service. What it returns is called at the end.
 * @property {boolean} [cold] Measures straight after the launch, with no warm-up and no check before.
 * @property {'http' | 'https'} [scheme]
 */

async function chooseEntrants(scenario, { only, profile }) {
  const entrants = [];
  for (const [name, contestant] of Object.entries(scenario.contestants)) {
    if (only && !only.includes(name)) continue;
    let missing = null;
    for (const need of contestant.needs ?? []) missing ??= (await systemProgram(...need)).missing;
    const profileFile = join(root, '.tureen/profiles', `${scenario.name}-${name}.cpuprofile`);
    if (missing) console.log(`  Skipped ${name}, which ${missing}`);
    else entrants.push({ name, contestant, runs: [], ...(profile && contestant.profiled && { profileFile }) });
  }
  return entrants;
}

async function runOnce(scenario, entrant, { folder, seconds, warmUp, keep }) {
  const isKept = keep && !scenario.cold;
  const { name, contestant, profileFile } = entrant;
  entrant.server ??= { name, ...(await launch(contestant, { folder, profileFile, scheme: scenario.scheme })) };
  const { server } = entrant;
  if (!scenario.cold && !(isKept && entrant.runs.length > 0)) {
    await scenario.check(server, { folder });
    const isWarm = contestant.keepRunning && entrant.runs.length > 0;
    await scenario.measure(server, { folder, seconds: isWarm ? warmUp : (contestant.warmUp ?? warmUp) });
  }
  entrant.runs.push(await scenario.measure(server, { folder, seconds }));
  await scenario.check(server, { folder });
  if (!contestant.keepRunning && !isKept) {
    await server.stop();
    entrant.server = null;
  }
}

/** Runs the contestants in turn, round after round. Throws at the first wrong answer. */
export async function runScenario(scenario, options) {
  const entrants = await chooseEntrants(scenario, options);
  const folder = scratchFolder();
  const cleanUp = entrants.length > 0 ? await scenario.prepare?.(folder) : undefined;
  try {
    for (let round = 1; round <= options.rounds; round++) {
      // Every other round goes backwards, so that a machine that drifts favours nobody.
      for (const entrant of round % 2 === 1 ? entrants : entrants.toReversed()) {
        if (process.stderr.isTTY) process.stderr.write(`  round ${round}: ${entrant.name}\x1b[K\r`);
        await runOnce(scenario, entrant, { ...options, folder }).catch((cause) => {
          const printed = entrant.server?.output() ?? '';
          throw new Error(`${entrant.name} failed in ${scenario.name}: ${cause.message}\n${printed}`, { cause });
        });
      }
    }
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\x1b[K');
    await Promise.all(entrants.map(({ server }) => server?.stop()));
    await cleanUp?.();
  }
  const contestants = entrants.map(({ name, runs, profileFile }) => ({
    name,
    runs,
    profileFile,
    medians: medians(runs),
  }));
  return { name: scenario.name, contestants, targets: judge(scenario.targets ?? [], contestants) };
}
