import { join } from 'node:path';
import type { RecentSessions } from '../most-recent.ts';
import type { StoredSession } from '../session-storage.ts';
import { diskBytesOf, type FolderIndex } from './folder-index.ts';
import type { JournalRecord } from './journal-record.ts';
import type { Journal } from './journal.ts';
import { LOCK_SUFFIX, removeIfStale } from './lock-file.ts';
import { RecentFiles } from './recent-files.ts';
import type { FoundSession, SessionFiles } from './session-files.ts';
import { idOf, idsIn, namesIn } from './session-folder.ts';
import type { SessionReader } from './session-reader.ts';

/** Lists the sessions of a context: those in the journal, and those that are only in files. */
export class SessionListing {
  readonly #journal: Journal;
  readonly #files: SessionFiles;
  readonly #reader: SessionReader;
  readonly #index: FolderIndex;
  readonly #recentFiles = new RecentFiles();

  constructor(journal: Journal, files: SessionFiles, reader: SessionReader, index: FolderIndex) {
    this.#journal = journal;
    this.#files = files;
    this.#reader = reader;
    this.#index = index;
  }

  async *sessions(context: string, expiredBy: number): AsyncIterable<StoredSession> {
    const folder = this.#files.folderOf(context);
    const records = this.#recordsOf(context);
    // Only the sweeper asks for expired sessions, and its passes over one context never overlap.
    const sweep = expiredBy === Infinity ? null : this.#index.startSweep(context);
    const isDue = (found: FoundSession): found is FoundSession & { session: StoredSession } => {
      const { session, bytes } = found;
      if (session) sweep?.found(session.id, session.expiryTime, diskBytesOf(bytes));
      return session !== null && session.expiryTime <= expiredBy;
    };
    for (const [id, record] of records) {
      const found = this.#journal.find(context, id) ?? record;
      if (isDue(found)) yield found.session;
    }
    for await (const names of namesIn(folder)) {
      for (const name of names) {
        if (name.endsWith(LOCK_SUFFIX)) removeIfStale(join(folder, name));
        const id = idOf(name);
        if (id === null || records.has(id) || sweep?.skipIfLater(id, expiredBy)) continue;
        const found = this.#reader.peek(context, id) ?? (await this.#files.read(context, id));
        if (isDue(found)) yield found.session;
      }
    }
    sweep?.finish();
  }

  async *ids(context: string): AsyncIterable<readonly string[]> {
    const records = this.#recordsOf(context);
    yield [...records].flatMap(([id, { isDeletion }]) => (isDeletion ? [] : id));
    for await (const ids of idsIn(this.#files.folderOf(context))) yield ids.filter((id) => !records.has(id));
  }

  mostRecent(context: string, count: number): Promise<RecentSessions> {
    this.#journal.catchUp();
    const [newest] = this.#journal.segments;
    const accessTimes = (): Map<string, number | null> =>
      new Map(
        [...this.#journal.recordsOf(context)].map(([id, { session }]) => [id, session?.lastAccessedTime ?? null]),
      );
    const journal = { state: `${newest?.number} ${newest?.file.position}`, accessTimes };
    return this.#recentFiles.find(this.#files.folderOf(context), journal, count);
  }

  #recordsOf(context: string): Map<string, JournalRecord> {
    this.#journal.catchUp();
    return this.#journal.recordsOf(context);
  }
}
