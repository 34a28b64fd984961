import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the run a folder of its own, for its build and its tests' files, and removes it afterwards. */
export default async function setup(project) {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'tureen-test-')));
  project.provide('runFolder', folder);
  project.provide('countsCoverage', project.config.coverage.enabled);
  project.onTestsRerun(() => rm(join(folder, 'package'), { recursive: true, force: true }));
  return () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
}
