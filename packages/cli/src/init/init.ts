import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CommandError } from '../failure.ts';
import { PROJECT_FILES } from './project-files.ts';

/** Makes a small project. It overwrites nothing. */
export function init(target: string): void {
  const folder = resolve(target);
  const taken = Object.keys(PROJECT_FILES).filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0)
    throw new CommandError(`${folder} already has ${taken.join(', ')}. Name a new folder: tureen init my-site`);
  const extras = {
    'package.json': manifestFor(folder),
    'tsconfig.json': TSCONFIG,
    '.gitignore': 'node_modules/\n.tureen/\n',
  };
  const files = Object.entries({ ...PROJECT_FILES, ...extras }).filter(([name]) => !existsSync(join(folder, name)));
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  console.log(`Made ${files.map(([name]) => name).join(', ')} in ${folder}. There:`);
  console.log('  tureen --watch   serves it, and reloads on a change\n  tureen test      runs its test');
}

const compilerOptions = {
  strict: true,
  target: 'es2023',
  module: 'nodenext',
  allowImportingTsExtensions: true,
  noEmit: true,
};
const TSCONFIG = `${JSON.stringify({ compilerOptions, include: ['src'] }, null, 2)}\n`;

/** The project runs with no install. One gives the editor the types of this same copy. */
function manifestFor(folder: string): string {
  const own = fileURLToPath(new URL('..', import.meta.url));
  const manifest = {
    name:
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'site',
    private: true,
    type: 'module',
    scripts: { start: 'tureen', dev: 'tureen --watch', test: 'tureen test' },
    dependencies: existsSync(join(own, 'dist/cli.js')) && !hasTureen(folder) ? { tureen: `file:${own}` } : {},
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function hasTureen(folder: string): boolean {
  try {
    return createRequire(join(folder, 'any.js')).resolve('tureen/package.json') !== '';
  } catch {
    return false;
  }
}
