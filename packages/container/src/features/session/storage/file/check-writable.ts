import { accessSync, constants, existsSync, readdirSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { processPrefix } from '../../../../base/platform/process-prefix.ts';

/** Throws if sessions could not be stored in a folder, which need not exist yet. Leaves nothing behind. */
export function checkWritable(folder: string): void {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory()) throw new Error(`${nearest} is not a folder`);
  const entries = nearest === folder ? readdirSync(folder, { withFileTypes: true }) : [];
  const subfolders = entries.filter(({ name }) => name === 'journal' || name.startsWith('%2F'));
  for (const path of [nearest, ...subfolders.map(({ name }) => join(folder, name))]) {
    accessSync(path, constants.W_OK | constants.X_OK);
  }
  // No free blocks means a full disk, or a file system that does not count blocks. Only a write can tell which.
  if (statfsSync(nearest).bavail > 0) return;
  const probe = join(nearest, `.tureen-probe-${processPrefix()}`);
  try {
    writeFileSync(probe, '\n');
  } finally {
    rmSync(probe, { force: true });
  }
}
