import { stat } from 'node:fs/promises';
import type { Expectation } from '../expectations/expectation.ts';

/** What is known of one file of expectations. */
export class WatchedFile {
  readonly path: string;
  /** The last text that could be loaded, or `null` before the first. */
  text: string | null = null;
  expectations: readonly Expectation[] = [];
  /** The reason why the latest edit could not be loaded, or `null`. */
  error: string | null = null;
  #fingerprint = '';

  constructor(path: string) {
    this.path = path;
  }

  /** Whether the file has been written, replaced or removed since the last call. */
  async hasChanged(): Promise<boolean> {
    const last = this.#fingerprint;
    this.#fingerprint = await stat(this.path).then(
      ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs].join(),
      () => 'missing',
    );
    return this.#fingerprint !== last;
  }
}
