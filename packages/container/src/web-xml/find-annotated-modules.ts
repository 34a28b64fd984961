import { readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { readTextFile } from '../base/config/read-text-file.ts';
import { messageOf } from '../base/logging/logger.ts';
import { EXTENSIONS } from '../base/platform/class-files.ts';
import { DeploymentError } from '../model/deployment-error.ts';
import { ModuleNames } from './module-names.ts';
import { tokensOf } from './source-tokens.ts';

/** The annotations that deploy a class. The other two count only on a class that is deployed in some other way. */
const ANNOTATIONS = ['WebServlet', 'WebFilter', 'WebListener'];
const SKIPPED_FOLDER = /^(?:node_modules|__tests__|__mocks__)$/;
const SKIPPED_FILE = /\.(?:test|spec|d)\.\w+$/;

/** The modules below a folder that use an annotation, in the order of their paths. No module is executed. */
export function findAnnotatedModules(folder: string): string[] {
  const files = listModules(folder);
  const unread = new Map(files.map((file) => [file, readTextFile(file, 'the module')]));
  const read = new Map<string, ModuleNames | null>();
  const annotations = new Set(ANNOTATIONS);
  /** The exports of modules that use an annotation. As decorators, they may apply it. */
  const wrappers = new Set<string>();
  const isAnnotated = ({ used, decorators }: ModuleNames): boolean =>
    [...used].some((name) => annotations.has(name)) || [...decorators].some((name) => wrappers.has(name));
  // A module may pass an annotation on under another name, so the search is repeated until it learns no new name.
  for (let known = 0; known < annotations.size + wrappers.size;) {
    known = annotations.size + wrappers.size;
    const wanted = [...annotations, ...wrappers];
    for (const [file, source] of unread) {
      if (!wanted.some((name) => source.includes(name))) continue;
      const tokens = tokensOf(source, file);
      // A module with a syntax error may hold a guard. Importing it reports the error, and executes nothing.
      if (tokens || [...annotations].some((name) => source.includes(name)))
        read.set(file, tokens && new ModuleNames(tokens));
      if (read.has(file)) unread.delete(file);
    }
    for (const module of read.values()) {
      if (!module) continue;
      const isUser = isAnnotated(module);
      for (const [name, original] of module.reexported) {
        if (annotations.has(original)) annotations.add(name);
        else if (isUser || wrappers.has(original)) wrappers.add(name);
      }
      if (isUser) for (const name of module.exported) wrappers.add(name);
    }
  }
  return files.filter((file) => {
    const module = read.get(file);
    return module === null || (module !== undefined && isAnnotated(module));
  });
}

function listModules(folder: string): string[] {
  try {
    return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? [...modulesBelow(folder, new Set())] : [];
  } catch (cause) {
    throw new DeploymentError([`${folder} cannot be searched for annotations: ${messageOf(cause)}.`], { cause });
  }
}

/** `visited` holds real paths, so that symbolic links lead to no module twice. */
function* modulesBelow(folder: string, visited: Set<string>): Generator<string> {
  const names = readdirSync(folder).sort();
  visited.add(realpathSync(folder));
  for (const name of names.filter((each) => !each.startsWith('.'))) {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats || visited.has(realpathSync(path))) continue;
    if (stats.isDirectory() && !SKIPPED_FOLDER.test(name)) yield* modulesBelow(path, visited);
    if (!stats.isFile() || SKIPPED_FILE.test(name) || !isPreferred(name, names)) continue;
    visited.add(realpathSync(path));
    yield path;
  }
}

/** Whether a file is the module that its class name stands for. `Cart.js` is not, if `Cart.ts` is beside it. */
function isPreferred(name: string, siblings: readonly string[]): boolean {
  const extension = extname(name);
  const base = name.slice(0, -extension.length);
  return EXTENSIONS.includes(extension) && EXTENSIONS.find((each) => siblings.includes(base + each)) === extension;
}
