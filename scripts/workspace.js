import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '..');

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** The published package's package.json. */
export const manifest = readJson(join(root, 'package.json'));

/** The source file of each import name in `paths` of tsconfig.base.json, the one list of entries. */
export function readAliases(folder = root) {
  const { paths } = readJson(join(folder, 'tsconfig.base.json')).compilerOptions;
  return new Map(Object.entries(paths).map(([name, [file]]) => [name, resolve(folder, file)]));
}
