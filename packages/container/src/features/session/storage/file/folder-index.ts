import { copyText } from '../../../../base/text/copy-text.ts';
import { NEW_SESSION_SHARE, type SessionLimits } from '../session-limits.ts';

export const BLOCK_BYTES = 4096;
/** The memory that one entry takes, as measured on Node 20. */
const ENTRY_BYTES = 170;

/** What was last seen of a session's file. */
interface Entry {
  readonly expiryTime: number;
  readonly diskBytes: number;
  /** The number of the last sweep during or after which the file was seen. */
  sweep: number;
}

interface ContextIndex {
  readonly entries: Map<string, Entry>;
  /** The disk space that the last sweep found, with this process's changes since that sweep began. */
  diskBytes: number;
}

/** The disk space that a file of this size takes. */
export function diskBytesOf(size: number): number {
  return Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
}

/**
 * Counts the disk space of the session files, and remembers their expiry times, so that a sweep reads only the files
 * that may have expired. Files for which the index has no room are read by every sweep.
 */
export class FolderIndex {
  limits: SessionLimits | null = null;
  readonly #contexts = new Map<string, ContextIndex>();
  #sweepCount = 0;

  get diskBytes(): number {
    let bytes = 0;
    for (const context of this.#contexts.values()) bytes += Math.max(0, context.diskBytes);
    return bytes;
  }

  /** Counts a change in the size of a session's file, from 0 for a new session. Throws if it passes the limit. */
  reserve(context: string, oldSize: number, newSize: number): void {
    const growth = diskBytesOf(newSize) - diskBytesOf(oldSize);
    if (growth > 0 && this.limits) {
      const limit = this.limits.diskBytes * (oldSize === 0 ? NEW_SESSION_SHARE : 1);
      if (this.diskBytes + growth > limit) throw this.limits.refuse('disk');
    }
    if (growth !== 0) this.#indexOf(context).diskBytes += growth;
  }

  /** Takes back what `reserve` has counted, for a change that was not stored. */
  release(context: string, oldSize: number, newSize: number): void {
    this.#indexOf(context).diskBytes -= diskBytesOf(newSize) - diskBytesOf(oldSize);
  }

  /** Notes a file that this process has written. The next sweep forgets a file that has been removed. */
  noteWritten(context: string, id: string, expiryTime: number, diskBytes: number): void {
    this.#remember(this.#indexOf(context), id, { expiryTime, diskBytes, sweep: this.#sweepCount });
  }

  /** Starts a pass over all of a context's files. */
  startSweep(context: string): Sweep {
    const index = this.#indexOf(context);
    const { entries, diskBytes: bytesAtStart } = index;
    const sweep = ++this.#sweepCount;
    let foundBytes = 0;
    return {
      skipIfLater(id, time) {
        const entry = entries.get(id);
        if (!entry || entry.expiryTime <= time) return false;
        entry.sweep = sweep;
        foundBytes += entry.diskBytes;
        return true;
      },
      found: (id, expiryTime, diskBytes) => {
        foundBytes += diskBytes;
        this.#remember(index, id, { expiryTime, diskBytes, sweep });
      },
      finish() {
        for (const [id, entry] of entries) if (entry.sweep < sweep) entries.delete(id);
        index.diskBytes += foundBytes - bytesAtStart;
      },
    };
  }

  #remember({ entries }: ContextIndex, id: string, entry: Entry): void {
    if (entries.has(id)) entries.set(id, entry);
    else if (this.#hasRoom) entries.set(copyText(id), entry);
  }

  get #hasRoom(): boolean {
    let count = 0;
    for (const { entries } of this.#contexts.values()) count += entries.size;
    return count * ENTRY_BYTES < (this.limits?.fileIndexBytes ?? Infinity);
  }

  #indexOf(context: string): ContextIndex {
    let index = this.#contexts.get(context);
    if (!index) this.#contexts.set(context, (index = { entries: new Map(), diskBytes: 0 }));
    return index;
  }
}

/** One pass over a context's files. */
export interface Sweep {
  /** Counts a file, and returns true, if its session is known to expire after `time`. */
  skipIfLater(id: string, time: number): boolean;
  /** Counts a file that has been read. */
  found(id: string, expiryTime: number, diskBytes: number): void;
  /** Forgets the files that the pass did not see. */
  finish(): void;
}
