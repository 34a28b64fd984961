import { cachedBytes, totalLength } from '../stored-size.ts';
import type { JournalRecord } from './journal-record.ts';
import type { Journal } from './journal.ts';
import { SessionCache } from './session-cache.ts';
import type { FoundSession, SessionFiles } from './session-files.ts';

/** A read of a session's file, which several callers may share. */
interface FileRead {
  readonly done: Promise<void>;
  /** Absent until the file has been read. */
  found?: FoundSession;
  holders: number;
}

/** Finds the latest version of a session: in the journal, or else in the cache of session files, or else in its file. */
export class SessionReader {
  readonly cache = new SessionCache<FoundSession>();
  readonly #journal: Journal;
  readonly #files: SessionFiles;
  /** By context and id. All are forgotten when the files may have changed. */
  readonly #reads = new Map<string, FileRead>();

  constructor(journal: Journal, files: SessionFiles) {
    this.#journal = journal;
    this.#files = files;
  }

  /** What is known of a session as of the journal's last `catchUp`, or `undefined` if its file must be read. */
  peek(context: string, id: string): FoundSession | undefined {
    return this.#journal.find(context, id) ?? this.cache.get(context, id) ?? this.#reads.get(keyOf(context, id))?.found;
  }

  /** Reads a session that `peek` does not know. */
  async read(context: string, id: string): Promise<FoundSession> {
    for (;;) {
      const release = await this.hold(context, id);
      try {
        this.#journal.catchUp();
        const found = this.peek(context, id);
        if (found) return found;
      } finally {
        release();
      }
    }
  }

  /**
   * Reads a session's file. `peek` knows the result until the returned function is called, even if the cache has no
   * room for it. It does not if the files have changed meanwhile.
   */
  async hold(context: string, id: string): Promise<() => void> {
    const key = keyOf(context, id);
    const read = this.#reads.get(key) ?? this.#startRead(key, context, id);
    const release = (): void => {
      if (--read.holders === 0 && this.#reads.get(key) === read) this.#reads.delete(key);
    };
    read.holders++;
    try {
      await read.done;
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Drops the cached version that a record has replaced. */
  noteRecord({ context, id }: JournalRecord): void {
    this.cache.set(context, id, null);
  }

  /** Forgets all that was read from files. */
  clear(): void {
    this.cache.clear();
    this.#reads.clear();
  }

  #startRead(key: string, context: string, id: string): FileRead {
    const done = this.#files.read(context, id).then((found) => {
      read.found = found;
      // Without a journal, nothing would tell that the folder has been emptied.
      const isCurrent = this.#reads.get(key) === read && this.#journal.segments.length > 0;
      if (found.session && isCurrent && !this.#journal.find(context, id))
        this.cache.set(context, found.session.id, found, cachedBytes(totalLength(found.session.attributes)));
    });
    const read: FileRead = { done, holders: 0 };
    this.#reads.set(key, read);
    return read;
  }
}

function keyOf(context: string, id: string): string {
  return `${id} ${context}`;
}
