import { setTimeout as sleep } from 'node:timers/promises';
import { versionOf } from '../loader/loaded-files.ts';
import { LoadList } from './load-list.ts';
import type { SiteFiles, Versions } from './site-files.ts';

const POLL_INTERVAL_MS = 100;

/**
 * Notices changes to the files that the application has loaded, and to those that `SiteFiles` finds. The files are
 * polled by path, because `fs.watch` misses changes with some editors, containers and network folders.
 */
export class ChangeDetector {
  readonly list = new LoadList();
  /** The modules that the command has imported without an error since the last `reset`. */
  readonly entries = new Set<string>();
  readonly #site: SiteFiles;
  /** The version that each loaded file had when it was loaded, or when its change was last reported. */
  readonly #loaded: Versions = new Map();
  /** Loaded files that were written after the start. A tool such as Vite imports such a file and then deletes it. */
  readonly #generated = new Set<string>();
  #found: Versions = new Map();
  /** `null` unless the last start or check has failed. */
  #fixes: Versions | null = null;
  #startedAt = 0;
  #isTriggered = false;

  constructor(site: SiteFiles) {
    this.#site = site;
  }

  /** Forgets what was loaded. Called before each start. */
  reset(): void {
    for (const collection of [this.list, this.entries, this.#loaded, this.#generated]) collection.clear();
    this.#site.locate();
    this.#found = this.#site.scan();
    this.#fixes = null;
    this.#startedAt = Date.now();
  }

  /** Follows more files until the next `reset`, because the one that fixes an error may not have been loaded. */
  awaitFix(): void {
    this.#readList();
    this.#fixes ??= this.#site.scanForFixes(this.#loaded.keys());
  }

  /** Makes `nextChange` resolve, whether or not a file has changed. */
  trigger(): void {
    this.#isTriggered = true;
  }

  /** Resolves to the site's changed files, once two polls in a row agree. So a save in several steps counts once. */
  async nextChange(): Promise<string[]> {
    for (let previous = '', delayMs = POLL_INTERVAL_MS; ;) {
      await sleep(delayMs);
      const startedAt = performance.now();
      const { changed, accept } = this.#poll();
      const current = changed.map((file) => file + versionOf(file)).join();
      if (current === previous && (current !== '' || this.#isTriggered)) {
        this.#isTriggered = false;
        accept();
        // A file that might only have been a fix may be no code of the server's at all.
        return changed.filter((file) => this.#loaded.has(file) || this.#found.has(file));
      }
      previous = current;
      delayMs = Math.max(POLL_INTERVAL_MS, current === '' ? 20 * (performance.now() - startedAt) : 0);
    }
  }

  /** `accept` makes the versions of this poll the ones to compare with. */
  #poll(): { changed: string[]; accept: () => void } {
    const loaded: Versions = new Map();
    for (const file of this.#readList()) {
      const version = versionOf(file);
      if (version === '' && this.#generated.has(file)) this.#loaded.set(file, '');
      loaded.set(file, version);
    }
    const found = this.#site.scan();
    const fixes = this.#fixes && this.#site.scanForFixes(loaded.keys());
    const changed = new Set([
      ...differences(this.#loaded, loaded),
      ...differences(this.#found, found),
      ...(this.#fixes && fixes ? differences(this.#fixes, fixes) : []),
    ]);
    const accept = (): void => {
      for (const [file, version] of loaded) this.#loaded.set(file, version);
      this.#found = found;
      this.#fixes = fixes;
    };
    return { changed: [...changed], accept };
  }

  /** Adds the files that have been listed meanwhile, and returns all loaded files. */
  #readList(): string[] {
    for (const { file, version, isEntry } of this.list.takeNew()) {
      if (isEntry) this.entries.add(file);
      if (this.#loaded.has(file)) continue;
      this.#loaded.set(file, version);
      if (parseFloat(version) >= this.#startedAt) this.#generated.add(file);
    }
    return [...this.#loaded.keys()];
  }
}

function differences(before: Versions, after: Versions): string[] {
  return [...before.keys(), ...after.keys()].filter((file) => before.get(file) !== after.get(file));
}
