import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';

// Node writes the profile only on an orderly exit.
const EXIT_ON_SIGTERM = 'data:text/javascript,process.on("SIGTERM", () => process.exit())';

/** Empties `folder`, which then gets a profile for each of the process's threads. */
export function profilerFlags(folder) {
  rmSync(folder, { recursive: true, force: true });
  return ['--cpu-prof', '--cpu-prof-interval=500', `--cpu-prof-dir=${folder}`, '--import', EXIT_ON_SIGTERM];
}

/** The main thread's functions with the most self time, as lines of text. */
export function topFunctions(folder, count = 30) {
  const main = readdirSync(folder).find((name) => /\.0\.\d+\.cpuprofile$/.test(name));
  const { nodes, samples } = JSON.parse(readFileSync(join(folder, main), 'utf8'));
  const labels = new Map(
    nodes.map(({ id, callFrame: { functionName, url, lineNumber } }) => {
      const place = url && `  ${url.startsWith('node:') ? url : basename(url)}:${lineNumber + 1}`;
      return [id, (functionName || '(anonymous)') + place];
    }),
  );
  const busy = samples.map((id) => labels.get(id)).filter((label) => label !== '(idle)');
  const hits = new Map();
  for (const label of busy) hits.set(label, (hits.get(label) ?? 0) + 1);
  return [...hits]
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(([label, hit]) => `${((100 * hit) / busy.length).toFixed(1).padStart(5)}%  ${label}`);
}
