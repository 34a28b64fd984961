import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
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
  console.log(NEXT_STEPS);
}

const NEXT_STEPS = `  tureen --watch   serves it, and reloads on a change
  tureen test      runs its test
  npm install      gives it the command and the editor its types, where they are not at hand already`;

const compilerOptions = {
  strict: true,
  target: 'es2023',
  module: 'nodenext',
  allowImportingTsExtensions: true,
  noEmit: true,
};
const TSCONFIG = `${JSON.stringify({ compilerOptions, include: ['src'] }, null, 2)}\n`;

function manifestFor(folder: string): string {
  const source = findOwnSource();
  const manifest = {
    name:
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'site',
    private: true,
    type: 'module',
    scripts: { start: 'tureen', dev: 'tureen --watch', test: 'tureen test' },
    dependencies: source === null ? {} : { tureen: source },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Where npm finds this same Tureen: where the project that installed it did, else in this copy's folder. */
function findOwnSource(): string | null {
  const own = fileURLToPath(new URL('..', import.meta.url));
  if (!existsSync(join(own, 'dist/cli.js'))) return null;
  const [, installer] = /^(.*?)[/\\]node_modules[/\\]/.exec(own) ?? [];
  const declared = installer === undefined ? undefined : findDependency(join(installer, 'package.json'));
  // A path there is relative to that project.
  return declared === undefined || /^(?:file:|link:|workspace:|catalog:|\.)/.test(declared) ? `file:${own}` : declared;
}

function findDependency(manifest: string): string | undefined {
  type Versions = Partial<Record<string, string>> | undefined;
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(manifest, 'utf8')) as Record<string, Versions>;
    return dependencies?.tureen ?? devDependencies?.tureen;
  } catch {
    // A global install has no project.
    return undefined;
  }
}
