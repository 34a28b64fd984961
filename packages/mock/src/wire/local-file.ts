import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Source } from './source.ts';

const MAX_FILE_SIZE = 128 * 2 ** 20;

function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

/**
 * Resolves a path against the source's folder. MockServer resolves paths against the working folder, so that is tried
 * second.
 */
export function locateFile(given: string, { folder, isTrusted }: Source): string {
  const [first, second] = [resolve(folder ?? '', given), resolve(given)];
  const mayUseSecond = isTrusted || (folder !== undefined && isInside(folder, second));
  return mayUseSecond && !existsSync(first) && existsSync(second) ? second : first;
}

/** Returns the real path of a file. Throws unless the file is inside the source's folder, also after symbolic links. */
export function confineFile(path: string, { folder, isTrusted }: Source): string {
  if (folder === undefined)
    throw new Error('files are read only from the folder of an expectations file, and there is none. Give the content');
  const outside = new Error(`it is outside the expectations' folder, ${folder}`);
  const realFolder = realpathSync(folder);
  // The spelling is checked first, so that the message does not tell which files exist elsewhere.
  const base = [folder, realFolder].find((candidate) => isInside(candidate, path));
  if (base === undefined) throw outside;
  if (!isTrusted && /(?:^|[\\/])\./.test(relative(base, path)))
    throw new Error('the control API may not read hidden files');
  if (!existsSync(path)) throw new Error(`there is no such file in ${folder}`);
  const real = realpathSync(path);
  if (!isInside(realFolder, real)) throw outside;
  return real;
}

/** Reads a regular file. A pipe or a device would block the process. */
export function readRegularFile(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error('there is no such file');
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_FILE_SIZE) throw new Error('it is larger than 128 MiB');
  return readFileSync(path);
}
