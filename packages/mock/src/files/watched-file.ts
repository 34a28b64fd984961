import { type Stats, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Expectation } from '../expectations/expectation.ts';

const MISSING = 'missing';

/** What is known of one file of expectations. */
export class WatchedFile {
  readonly path: string;
  /** The last text that could be loaded, or `null` before the first. */
  text: string | null = null;
  expectations: readonly Expectation[] = [];
  /** The reason why the latest edit could not be loaded, or `null`. */
  error: string | null = null;
  /** Whether a file that the expectations were made from has changed since they were loaded. */
  hasChangedDependency = false;
  #fingerprint = '';
  /** The fingerprints of the templates and descriptions that the expectations were made from, by path. */
  readonly #dependencies = new Map<string, string>();

  constructor(path: string) {
    this.path = path;
  }

  /** Watches another file too, from its present state on. */
  addDependency(path: string): void {
    if (path === this.path) return;
    try {
      this.#dependencies.set(path, fingerprintOf(statSync(path)));
    } catch {
      this.#dependencies.set(path, MISSING);
    }
  }

  /** Records a successful load, which read the files in `dependencies`. */
  markLoaded(text: string, dependencies: ReadonlySet<string>): void {
    this.text = text;
    this.hasChangedDependency = false;
    for (const path of this.#dependencies.keys()) if (!dependencies.has(path)) this.#dependencies.delete(path);
  }

  /** Whether the file or a dependency has been written, replaced or removed since the last call. */
  async hasChanged(): Promise<boolean> {
    const last = this.#fingerprint;
    this.#fingerprint = await readFingerprint(this.path);
    let hasChanged = this.#fingerprint !== last;
    for (const [path, known] of this.#dependencies) {
      const current = await readFingerprint(path);
      this.#dependencies.set(path, current);
      if (current !== known) hasChanged = this.hasChangedDependency = true;
    }
    return hasChanged;
  }
}

function fingerprintOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [ino, size, mtimeMs, ctimeMs].join();
}

function readFingerprint(path: string): Promise<string> {
  return stat(path).then(fingerprintOf, () => MISSING);
}
