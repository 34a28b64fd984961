import { clearTimeout, setImmediate, setTimeout } from '../../../../base/platform/real-timers.ts';
import type { StoredSession } from '../session-storage.ts';
import type { FolderIndex } from './folder-index.ts';
import type { JournalMaintenance } from './journal-maintenance.ts';
import { JournalRecord } from './journal-record.ts';
import type { JournalSegment } from './journal-segment.ts';
import type { Journal } from './journal.ts';
import type { FoundSession, SessionFiles } from './session-files.ts';
import type { SessionReader } from './session-reader.ts';

/** One append takes no further records past this length. */
const MAX_BATCH_LENGTH = 1024 * 1024;
/** How often writes that wait for another process's compaction look for room. */
const ROOM_CHECK_MS = 20;

/** A change to one session, which waits for the next append. */
export interface Write {
  readonly context: string;
  readonly id: string;
  /** Gives the session's next version, again if another process wrote first. Null for a write that ends the session. */
  readonly change: ((stored: StoredSession) => StoredSession) | null;
  /** Present for a new session. It stands in for the stored one. */
  readonly created: FoundSession | null;
  /** Takes false if there is no such session. */
  readonly resolve: (exists: boolean) => void;
  readonly reject: (error: unknown) => void;
}

/** What the queue needs of its storage. */
export interface WriteContext {
  readonly journal: Journal;
  readonly maintenance: JournalMaintenance;
  readonly reader: SessionReader;
  readonly index: FolderIndex;
  readonly files: SessionFiles;
  /** The error to give callers for one that the disk gave. */
  translate(error: unknown): unknown;
  onStored(): void;
}

/** A write whose record is in the running append. */
interface Attempt {
  readonly write: Write;
  readonly record: JournalRecord;
  readonly oldBytes: number;
  isStored: boolean;
}

/** Gathers the writes of one turn of the event loop, and appends them to the journal with one system call. */
export class WriteQueue {
  readonly #context: WriteContext;
  readonly #writer = Math.random().toString(36).slice(2, 12);
  #queued: Write[] = [];
  /** The writes that wait for a compaction. */
  #blocked: Write[] = [];
  #roomTimer: NodeJS.Timeout | undefined;
  /** The running append's attempts by id, so that it has one record for a session. */
  #attempts = new Map<string, Attempt>();
  #unsettled = 0;
  #onIdle: (() => void)[] = [];

  constructor(context: WriteContext) {
    this.#context = context;
  }

  add(write: Write): void {
    this.#unsettled++;
    this.#enqueue(write);
  }

  /** Notes that a record has counted, which for one of this queue's own is the end of its write. */
  noteRecord({ writer, id, version }: JournalRecord): void {
    const attempt = writer === this.#writer ? this.#attempts.get(id) : undefined;
    if (attempt?.record.version === version) attempt.isStored = true;
  }

  /** Tries the writes that wait for a compaction again. */
  readonly unblock = (): void => {
    clearTimeout(this.#roomTimer);
    this.#roomTimer = undefined;
    for (const write of this.#blocked.splice(0)) this.#enqueue(write);
  };

  /** Fails the writes that wait for a compaction, because it has failed. */
  failBlocked(error: unknown): void {
    for (const write of this.#blocked.splice(0)) this.#fail(write, error);
  }

  async whenIdle(): Promise<void> {
    if (this.#unsettled > 0) await new Promise<void>((resolve) => this.#onIdle.push(resolve));
  }

  #enqueue(write: Write): void {
    if (this.#queued.push(write) === 1) setImmediate(this.#flush);
  }

  readonly #flush = (): void => {
    const { journal, maintenance } = this.#context;
    const writes = this.#queued;
    this.#queued = [];
    let segment, isFull;
    try {
      segment = journal.openForWriting();
      isFull = maintenance.isFull(segment) && !this.#tryRotation(segment);
      segment = journal.segments[0] ?? segment;
    } catch (error) {
      for (const write of writes) this.#fail(write, this.#context.translate(error), true);
      return;
    }
    let lines = '';
    const later = [];
    for (const write of writes) {
      // The end of a session makes room, so it does not wait for any.
      if (isFull && write.change) this.#block(write);
      else if (lines.length > MAX_BATCH_LENGTH || this.#attempts.has(write.id)) later.push(write);
      else lines += this.#prepare(write, segment);
    }
    if (lines !== '') this.#append(segment, lines);
    for (const write of later) this.#enqueue(write);
  };

  /** Returns whether there is a new segment. */
  #tryRotation(full: JournalSegment): boolean {
    this.#context.journal.refresh();
    if (this.#context.journal.segments[0] === full) this.#context.maintenance.rotate();
    return this.#context.journal.openForWriting() !== full;
  }

  #block(write: Write): void {
    this.#blocked.push(write);
    this.#roomTimer ??= setTimeout(this.unblock, ROOM_CHECK_MS);
  }

  /** Returns the line for a write. Returns none if the write has been settled, or must wait for its session's file. */
  #prepare(write: Write, segment: JournalSegment): string {
    const { context, id } = write;
    try {
      const found = write.created ?? this.#context.reader.peek(context, id);
      if (!found) {
        this.#readAndRetry(write);
      } else if (!found.session) {
        this.#succeed(write, false);
      } else {
        const next = write.change?.(found.session) ?? null;
        const version = (segment.find(context, id)?.version ?? 0) + 1;
        const record = new JournalRecord(version, this.#writer, context, id, next?.id ?? id, next);
        const line = record.format();
        this.#context.index.reserve(context, found.bytes, record.bytes);
        this.#attempts.set(id, { write, record, oldBytes: found.bytes, isStored: false });
        return line;
      }
    } catch (error) {
      this.#fail(write, error);
    }
    return '';
  }

  #readAndRetry(write: Write): void {
    this.#context.reader.hold(write.context, write.id).then(
      (release) => {
        this.#enqueue(write);
        // This runs after the flush that the line above has scheduled.
        setImmediate(release);
      },
      (error: unknown) => this.#fail(write, this.#context.translate(error)),
    );
  }

  #append(segment: JournalSegment, lines: string): void {
    const attempts = [...this.#attempts.values()];
    let failure: { error: unknown } | undefined;
    try {
      segment.append(
        attempts.map(({ record }) => record),
        lines,
      );
      this.#context.onStored();
    } catch (error) {
      failure = { error: this.#context.translate(error) };
    }
    // `clear` would link the map's old table to the next, which keeps them all from the young generation's collector.
    this.#attempts = new Map();
    for (const { write, record, oldBytes, isStored } of attempts) {
      if (isStored) {
        if (!write.change) this.#context.files.discard(write.context, write.id);
        this.#succeed(write, true);
        continue;
      }
      this.#context.index.release(write.context, oldBytes, record.bytes);
      if (failure) this.#fail(write, failure.error, true);
      // Another process wrote the session first, or sealed the segment.
      else this.#enqueue(write);
    }
  }

  #succeed(write: Write, exists: boolean): void {
    write.resolve(exists);
    this.#countSettled();
  }

  /** A session that could not be ended still loses its file, so that a disk that sessions have filled recovers. */
  #fail(write: Write, error: unknown, isDiskFailure = false): void {
    if (isDiskFailure && !write.change) this.#context.files.discard(write.context, write.id);
    write.reject(error);
    this.#countSettled();
  }

  #countSettled(): void {
    if (--this.#unsettled === 0 && this.#onIdle.length > 0) for (const resolve of this.#onIdle.splice(0)) resolve();
  }
}
