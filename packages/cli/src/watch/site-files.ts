import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Arguments } from '../arguments.ts';
import { envFiles } from '../env-files.ts';
import { versionOf } from '../loader/loaded-files.ts';
import { locateSite } from '../site/locate.ts';

/** The version of each file, by its path. A file that does not exist has no entry. */
export type Versions = Map<string, string>;

/** Files that take effect as soon as they exist in a site's folder. */
const WELL_KNOWN = ['httpd.properties', 'httpd/httpd.properties', 'WEB-INF/web.xml', 'tsconfig.json'];
const PAGE = /\.(?:jsp|jspf|jspx|tag|tagx|tld|eta)$/i;
const CLASS_OR_BUNDLE = /(?<!\.(?:test|spec|d))\.(?:[cm]?[jt]s|[jt]sx|properties)$/;
const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|json|properties|xml|types?)$/;
const SKIPPED = /^(?:\.|(?:node_modules|__tests__|__mocks__)$)/;

/** Finds the files that matter to a site although no process has loaded them, such as a new class or page. */
export class SiteFiles {
  readonly #args: Arguments;
  readonly #target: string;
  #folder: string;
  #documentRoot: string | null = null;
  #webapps: string | null = null;
  #configFiles: string[] = [];

  constructor(args: Arguments) {
    this.#args = args;
    this.#target = resolve(args.target ?? '.');
    this.#folder = isFolder(this.#target) ? this.#target : dirname(this.#target);
  }

  /** Reads the configuration again. While it is broken, the folders of the last good one stay. */
  locate(): void {
    try {
      const { config, folder } = locateSite(this.#args);
      this.#folder = folder;
      this.#documentRoot = config.getDocumentRoot();
      this.#webapps = config.get('server.webapps');
      this.#configFiles = [config.file ?? [], config.get('server.descriptor') ?? []].flat();
    } catch {
      // The start or the check shows what is wrong with the configuration.
    }
  }

  scan(): Versions {
    const webapps = this.#webapps === null ? [] : foldersIn(this.#webapps);
    const roots = [...new Set([this.#folder, this.#documentRoot ?? this.#folder, ...webapps])];
    const versions = versionsOf([
      ...envFiles(),
      ...this.#configFiles,
      ...(isFolder(this.#target) ? [] : [this.#target]),
      ...WELL_KNOWN.map((name) => join(this.#folder, name)),
      ...roots.filter((root) => existsSync(join(root, 'WEB-INF'))).flatMap(applicationFiles),
      // A servlet's own template engine keeps its views.
      ...(this.#folder === this.#documentRoot ? [] : filesBelow(this.#folder, /\.eta$/, this.#documentRoot)),
    ]);
    for (const folder of webapps) versions.set(folder, 'folder');
    return versions;
  }

  /** What may fix a failed start: a module that was missing, near those that were loaded, or an installed package. */
  scanForFixes(loaded: Iterable<string>): Versions {
    const nearby = [...new Set([this.#folder, ...Array.from(loaded, dirname)])];
    const versions = versionsOf([
      ...filesBelow(this.#folder, SOURCE),
      ...nearby.flatMap((folder) => [
        join(folder, 'node_modules'),
        ...entriesOf(folder).flatMap(({ name }) => (SOURCE.test(name) ? join(folder, name) : [])),
      ]),
    ]);
    // The old code may keep its data in JSON files, so only a new one counts.
    for (const file of versions.keys()) if (file.endsWith('.json')) versions.set(file, 'exists');
    return versions;
  }
}

function applicationFiles(root: string): string[] {
  return [
    join(root, 'WEB-INF/web.xml'),
    ...filesBelow(root, PAGE),
    ...filesBelow(join(root, 'WEB-INF/classes'), CLASS_OR_BUNDLE),
  ];
}

function versionsOf(files: readonly string[]): Versions {
  return new Map(files.map((file) => [file, versionOf(file)] as const).filter(([, version]) => version !== ''));
}

/** `visited` holds the targets of symbolic links, so that a circle of links ends. */
function* filesBelow(
  folder: string,
  pattern: RegExp,
  except: string | null = null,
  visited = new Set<string>(),
): Generator<string> {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() || (entry.isSymbolicLink() && isNewFolder(path, visited))) {
      if (path !== except) yield* filesBelow(path, pattern, except, visited);
    } else if (pattern.test(entry.name)) {
      yield path;
    }
  }
}

function isNewFolder(link: string, visited: Set<string>): boolean {
  return isFolder(link) && visited.size < visited.add(realpathSync(link)).size;
}

function foldersIn(folder: string): string[] {
  return entriesOf(folder)
    .map(({ name }) => join(folder, name))
    .filter(isFolder);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !SKIPPED.test(name));
  } catch {
    return [];
  }
}
