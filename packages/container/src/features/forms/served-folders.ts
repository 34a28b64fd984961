import { isAbsolute, relative } from 'node:path';
import type { Logger } from '../../base/logging/logger.ts';
import { insidePath, isWithin, realPathOf } from '../../base/platform/paths.ts';
import { isHidden } from '../../model/hidden-paths.ts';
import type { PageFolder } from './uploaded-pages.ts';

/** Clients choose how many files are written, so they must not choose how many lines are logged. */
const MAX_WARNINGS_A_MINUTE = 20;

/** The folders whose files clients can fetch. An upload that is written there becomes a page of the site. */
export class ServedFolders {
  folders: readonly string[] = [];
  pageFolders: readonly PageFolder[] = [];
  readonly #logger: Logger;
  readonly #reportedFolders = new Set<string>();
  #minuteStartedAt = -Infinity;
  #warningCount = 0;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Logs a write that landed in a served folder. `given` is the path as it was passed to `Part.write`. */
  reportWrite(given: string, target: string): void {
    const file = realPathOf(target);
    const folder = this.folders.map(realPathOf).find((root) => isServedFrom(root, file));
    if (folder === undefined) return;
    if (!isAbsolute(given)) {
      this.#warn(
        `An upload was written to ${target}, which is in the served folder ${folder}. A relative path starts from the ` +
          "multipart configuration's location, or else from the working folder. Give write() a path that is not served.",
      );
    } else if (!this.#reportedFolders.has(folder)) {
      // An absolute path is probably deliberate.
      this.#reportedFolders.add(folder);
      this.#logger.info(
        {},
        `An upload was written to ${target}. Clients can fetch uploads in the served folder ${folder}.`,
      );
    }
  }

  #warn(message: string): void {
    const now = performance.now();
    if (now - this.#minuteStartedAt >= 60_000) [this.#minuteStartedAt, this.#warningCount] = [now, 0];
    if (++this.#warningCount <= MAX_WARNINGS_A_MINUTE) this.#logger.warn({}, message);
  }
}

function isServedFrom(root: string, file: string): boolean {
  return isWithin(file, root) && !isHidden(insidePath(relative(root, file)) ?? '/', false);
}
