import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isUserFile } from '../loader/file-kinds.ts';
import type { LoadedFile } from '../loader/loaded-files.ts';

/** The file in which the workers and the check list the files that they load. */
export class LoadList {
  readonly path: string;
  #bytesRead = 0;

  constructor() {
    const folder = mkdtempSync(join(tmpdir(), 'tureen-watch-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    this.path = join(folder, 'loaded-files');
    this.clear();
  }

  clear(): void {
    writeFileSync(this.path, '');
    this.#bytesRead = 0;
  }

  /** The site's own files among those that were listed since the last call. */
  takeNew(): LoadedFile[] {
    if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) <= this.#bytesRead) return [];
    const bytes = readFileSync(this.path);
    // A line that is still being written waits for the next call.
    const end = bytes.lastIndexOf('\n') + 1;
    const lines = bytes.toString('utf8', this.#bytesRead, end).split('\n').slice(0, -1);
    this.#bytesRead = end;
    return lines.map((line) => JSON.parse(line) as LoadedFile).filter(({ file }) => isUserFile(file));
  }
}
