import { close, fstatSync, open, rmSync, statSync, writeFile } from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { makeFolder } from '../../../../base/platform/make-folder.ts';
import { retryWhileBusy } from './retry-while-busy.ts';

/** A lock file of this age belongs to a process that has died or is hanging. */
const STALE_AFTER_MS = 3000;
export const LOCK_SUFFIX = '.draft';

const [openFile, writeAll, closeFile] = [promisify(open), promisify(writeFile), promisify(close)];

/** Another process removed the lock file as stale, so the change must be made again. */
export class LockLostError extends Error {}

/**
 * Locks a file between processes. The lock file is created exclusively beside the file, and receives the file's next
 * version. Renaming the lock file over the file stores that version and releases the lock in one step.
 */
export class LockFile {
  readonly #file: string;
  readonly #path: string;
  readonly #descriptor: number;
  #isCommitted = false;

  private constructor(file: string, descriptor: number) {
    this.#file = file;
    this.#path = file + LOCK_SUFFIX;
    this.#descriptor = descriptor;
  }

  /** Waits for the lock. */
  static async acquire(file: string): Promise<LockFile> {
    const path = file + LOCK_SUFFIX;
    for (let backoffMs = 1; ; backoffMs = Math.min(backoffMs * 2, 16)) {
      try {
        return new LockFile(file, await createExclusively(path));
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'ENOENT') makeFolder(dirname(file), 0o700);
        else if (code !== 'EEXIST') throw error;
        else if (!removeIfStale(path)) await sleep(backoffMs * Math.random());
      }
    }
  }

  async commit(text: string): Promise<void> {
    await writeAll(this.#descriptor, text);
    await retryWhileBusy(() => {
      if (!this.#isHeld) throw new LockLostError();
      return rename(this.#path, this.#file);
    });
    this.#isCommitted = true;
  }

  /** Closes the lock file, and releases the lock unless `commit` has already done so. */
  async release(): Promise<void> {
    try {
      if (!this.#isCommitted && this.#isHeld) rmSync(this.#path, { force: true });
    } finally {
      await closeFile(this.#descriptor);
    }
  }

  get #isHeld(): boolean {
    return statSync(this.#path, { throwIfNoEntry: false })?.ino === fstatSync(this.#descriptor).ino;
  }
}

/** On Windows the name of a removed file cannot be used again until its last handle is closed. */
function createExclusively(path: string): Promise<number> {
  const create = (): Promise<number> => openFile(path, 'wx', 0o600);
  return process.platform === 'win32' ? retryWhileBusy(create) : create();
}

export function removeIfStale(path: string): boolean {
  const writtenAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  if (Math.abs(Date.now() - writtenAt) < STALE_AFTER_MS) return false;
  rmSync(path, { force: true });
  return true;
}
