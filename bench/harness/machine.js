import { existsSync, readFileSync } from 'node:fs';
import { cpus, release, totalmem } from 'node:os';

function allowedCores() {
  if (!existsSync('/proc/self/status')) throw new Error('The benchmark pins processes to cores, which needs Linux.');
  const [, list] = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'));
  const cores = list.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
  if (cores.length < 2) throw new Error('The benchmark needs two cores: one for the server and one for the load.');
  return cores;
}

/** The cores to pin to, for `taskset -c`. */
export function cores() {
  const all = allowedCores();
  return { server: String(all[0]), load: String(all[1]), all: all.join(',') };
}

export function describeMachine() {
  const { server, load } = cores();
  const peers = Object.keys(readManifest('..').dependencies).map(
    (name) => `${name} ${readManifest(`../node_modules/${name}`).version}`,
  );
  return [
    `${cpus()[0].model}, ${allowedCores().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, Linux ${release()}`,
    `Node ${process.versions.node}, ${peers.join(', ')}`,
    `Server on core ${server}, load on core ${load}, over loopback`,
  ].join('\n');
}

function readManifest(folder) {
  return JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), 'utf8'));
}
