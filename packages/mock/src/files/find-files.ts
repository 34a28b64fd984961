import { existsSync } from 'node:fs';
import { sep } from 'node:path';

const GLOB_SYNTAX = /[*?[{]/;

/** A file that exists is taken by its name, whatever characters the name has. */
export function isGlob(path: string): boolean {
  return GLOB_SYNTAX.test(path) && !existsSync(path);
}

/** Lists the files that an absolute path stands for, in the order of their names. Any path but a glob stands for itself. */
export async function findFiles(path: string): Promise<string[]> {
  if (!isGlob(path)) return [path];
  const segments = path.split(sep);
  const first = segments.findIndex((_, index) => isGlob(segments.slice(0, index + 1).join(sep)));
  // In Java's globs, `**.json` also crosses folders.
  const pattern = segments
    .slice(first)
    .join('/')
    .replace(/(?<=^|\/)\*\*(?=[^/])/g, '**/*');
  const { glob } = await import('tinyglobby');
  const cwd = segments.slice(0, first).join(sep) + sep;
  return (await glob(pattern, { cwd, absolute: true, expandDirectories: false })).sort();
}
