import { statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { clearInterval, setInterval } from '../../../../base/platform/real-timers.ts';
import type { SessionLimits } from '../session-limits.ts';
import { compact, type CompactionContext, syncFolder } from './compaction.ts';
import { BLOCK_BYTES } from './folder-index.ts';
import type { JournalSegment } from './journal-segment.ts';
import type { Journal } from './journal.ts';

/** With the time that a sync takes, a change is on the disk within a second. */
const SYNC_INTERVAL_MS = 500;
const MAX_SEGMENT_BYTES = 16 * 1024 * 1024;
const MAX_SEGMENT_SESSIONS = 10_000;
/** A segment is compacted at this age, so that what sessions no longer hold leaves the disk. */
const MAX_SEGMENT_AGE_MS = 60_000;
/** A compaction that has shown no progress for this long belongs to a process that has died or is hanging. */
const STALE_AFTER_MS = 3000;
/** A stop compacts for this long at most. What is left stays in the journal. */
const CLOSE_TIMEOUT_MS = 2000;

export interface MaintenanceContext extends Pick<CompactionContext, 'files' | 'onWritten'> {
  /** A sync or a compaction has failed. */
  onError(error: unknown): void;
  /** A compaction has ended, here or perhaps elsewhere, so a journal that was full may have room. */
  onProgress(): void;
}

/** Syncs the journal to the disk, and keeps it small: seals a segment when it is full or old, and compacts it. */
export class JournalMaintenance {
  limits: Pick<SessionLimits, 'diskBytes' | 'journalMemoryBytes'> = {
    diskBytes: Infinity,
    journalMemoryBytes: 2 ** 25,
  };
  readonly #journal: Journal;
  readonly #context: MaintenanceContext;
  #timer: NodeJS.Timeout | null = null;
  #compaction: Promise<void> | null = null;
  /** Whether it is this process's turn to compact. It is the turn of the process that made the newest segment. */
  #isResponsible = false;
  #cancelAt = Infinity;
  #foldersSync: Promise<void> | null = null;
  #measured: JournalSegment | null = null;
  /** The disk's free space when `#measured` became the newest segment. */
  #freeBytes = Infinity;

  constructor(journal: Journal, context: MaintenanceContext) {
    this.#journal = journal;
    this.#context = context;
  }

  /** Runs the periodic work while the journal has files. */
  start(): void {
    this.#timer ??= setInterval(this.#tick.bind(this), SYNC_INTERVAL_MS).unref();
  }

  noteSegmentCreated(): void {
    this.#isResponsible = true;
    const { folder } = this.#journal;
    this.#foldersSync = syncFolder(folder)
      .then(() => syncFolder(dirname(folder)))
      .catch(this.#fail);
  }

  /** Whether a segment has no room for more records, by its size, its sessions or the memory that they take. */
  isFull(segment: JournalSegment): boolean {
    if (segment.file.position === 0) return false;
    if (segment !== this.#measured) {
      const { bavail, bsize } = statfsSync(this.#journal.folder);
      // No free blocks may also mean a file system that does not count them.
      this.#freeBytes = bavail * bsize || Infinity;
      this.#measured = segment;
    }
    const room = this.#freeBytes / 8;
    return (
      segment.file.position >= Math.min(MAX_SEGMENT_BYTES, this.limits.diskBytes / 8, room) ||
      segment.sessionCount >= Math.min(MAX_SEGMENT_SESSIONS, room / BLOCK_BYTES) ||
      segment.memoryBytes >= this.limits.journalMemoryBytes
    );
  }

  /** Starts a new segment, and the compaction of the last. Does nothing while an earlier one is still there. */
  rotate(): void {
    const [newest, older] = this.#journal.segments;
    if (newest && !older) {
      if (!newest.isSealed) newest.seal();
      this.#journal.openForWriting();
    }
    this.#compactIfDue();
  }

  /** Syncs the journal, and empties it if that is quick. */
  async close(): Promise<void> {
    if (!this.#timer) return;
    clearInterval(this.#timer);
    this.#cancelAt = performance.now() + CLOSE_TIMEOUT_MS;
    try {
      await this.#compaction;
      this.#journal.refresh();
      await this.#journal.sync();
      if (this.#journal.segments[0]?.file.position) this.rotate();
      await Promise.all([this.#compaction, this.#foldersSync]);
    } catch (error) {
      this.#fail(error);
    }
    this.#cancelAt = Infinity;
    this.#timer = null;
  }

  readonly #fail = (error: unknown): void => {
    this.#context.onError(error);
  };

  #tick(): void {
    try {
      this.#journal.refresh();
      this.#journal.sync().catch(this.#fail);
      const startedAt = this.#journal.segments[0]?.startedAt ?? Infinity;
      if (performance.now() - startedAt >= MAX_SEGMENT_AGE_MS) this.rotate();
      else this.#compactIfDue();
      this.#context.onProgress();
    } catch (error) {
      this.#fail(error);
    }
  }

  #compactIfDue(): void {
    const { segments } = this.#journal;
    const oldest = segments.length > 1 ? segments.at(-1) : undefined;
    if (!oldest || this.#compaction || !(this.#isResponsible || oldest.file.idleMs >= STALE_AFTER_MS)) return;
    const { files, onWritten } = this.#context;
    this.#isResponsible = true;
    this.#compaction = compact(oldest, {
      files,
      onWritten,
      journal: this.#journal,
      isCancelled: () => performance.now() > this.#cancelAt,
    })
      .then(() => {
        this.#journal.refresh();
        this.#isResponsible = false;
        this.#context.onProgress();
      })
      .catch(this.#fail)
      .finally(() => (this.#compaction = null));
  }
}
