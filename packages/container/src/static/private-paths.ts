import { realpathSync } from 'node:fs';
import { basename, dirname, join, posix, sep } from 'node:path';

const DOT_FILE = /\/\.(?!well-known(?:\/|$))/;
const APPLICATION_FOLDER = /\/(?:WEB|META)-INF(?:\/|$)/i;
const APPLICATION_CODE = /\/WEB-INF\/(?:web\.xml|users\.properties|classes|lib)(?:\/|$)/i;

export function isDotFile(path: string): boolean {
  return DOT_FILE.test(path);
}

export function isInApplicationFolder(path: string): boolean {
  return APPLICATION_FOLDER.test(path);
}

/** The application may forward to its own pages under WEB-INF. Its descriptor, code and users it never serves. */
export function isHidden(path: string, isChosenByApplication: boolean): boolean {
  return isDotFile(path) || (isChosenByApplication ? APPLICATION_CODE : APPLICATION_FOLDER).test(path);
}

/** The canonical form of a decoded path below some root, or `null` if it leads out. */
export function insidePath(path: string): string | null {
  const relative = posix.normalize(`./${sep === '/' ? path : path.replaceAll(sep, '/')}`);
  return /^\.\.(?:\/|$)|\0/.test(relative) ? null : posix.join('/', relative);
}

/** Whether an absolute path is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** A path with its links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** The server's own files, by their real paths. A link may be turned elsewhere, so they are resolved again each second. */
export class PrivatePaths {
  readonly #paths: readonly string[];
  readonly #roots: readonly string[];
  #real: readonly string[] = [];
  #resolvedAt = -Infinity;

  /** A private folder that holds one of `roots`, as `server.webapps` does, hides nothing below that root. */
  constructor(paths: readonly string[], roots: readonly string[]) {
    this.#paths = paths;
    this.#roots = roots;
  }

  has(file: string | undefined): boolean {
    if (file === undefined) return false;
    if (performance.now() - this.#resolvedAt > 1000) {
      const roots = this.#roots.map(realPathOf);
      this.#real = this.#paths
        .map(realPathOf)
        .filter((path) => !roots.some((root) => root !== path && isWithin(root, path)));
      this.#resolvedAt = performance.now();
    }
    return this.#real.some((path) => isWithin(file, path));
  }
}
