import { open, unlink } from 'node:fs/promises';
import { nullIfMissing } from '../../../../base/platform/missing.ts';
import type { JournalRecord } from './journal-record.ts';
import type { Journal } from './journal.ts';
import type { JournalSegment } from './journal-segment.ts';
import { LockFile, LockLostError } from './lock-file.ts';
import { retryWhileBusy } from './retry-while-busy.ts';
import type { SessionFiles } from './session-files.ts';

/** Node has four threads for files, and requests need some of them. */
const PARALLEL_FILES = 3;

/** What a compaction needs of its storage. */
export interface CompactionContext {
  readonly files: SessionFiles;
  readonly journal: Journal;
  /** Whether to stop. The segment then stays, and a later compaction starts it again. */
  isCancelled(): boolean;
  onWritten(record: JournalRecord): void;
}

/**
 * Puts the sessions of the oldest segment into their own files, has the disk store them, and then removes the segment.
 * Until then the segment hides those files, so a crash at any point loses nothing. Two processes may both do this.
 */
export async function compact(segment: JournalSegment, context: CompactionContext): Promise<void> {
  const { files, journal } = context;
  const records = [...segment.records.values()].flatMap((byId) => [...byId.values()]);
  const hasEnded = (record: JournalRecord): boolean => record.isDeletion || isEnd(laterThan(record, journal));
  const written: JournalRecord[] = [];
  const forEach = async (
    list: JournalRecord[],
    task: (record: JournalRecord, path: string) => Promise<void>,
  ): Promise<void> => {
    const queue = list.values();
    const work = async (): Promise<void> => {
      for (const record of queue) {
        if (context.isCancelled()) return;
        // Other processes take over a segment that has not been touched for a while.
        segment.file.touch();
        await task(record, files.pathOf(record.context, record.id));
      }
    };
    const results = await Promise.allSettled(Array.from({ length: PARALLEL_FILES }, work));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  };

  await segment.file.sync();
  // Removals come first, since they make room on a full disk.
  await forEach(records.filter(hasEnded), (_record, path) => remove(path));
  await forEach(records, async (record, path) => {
    if (hasEnded(record) || isReplacedTwice(laterThan(record, journal)) || !(await write(path, record, segment)))
      return;
    written.push(record);
    context.onWritten(record);
  });
  // Syncing in a pass of its own lets the file system store many files at a time.
  await forEach(written, (record, path) => syncFile(path, record.session?.lastAccessedTime));
  await journal.sync();
  for (const name of segment.records.keys()) await syncFolder(files.folderOf(name));
  await syncFolder(files.folder);
  if (!context.isCancelled() && segment.file.isCurrent) await remove(segment.file.path);
}

function laterThan(record: JournalRecord, journal: Journal): JournalRecord | undefined {
  const latest = journal.find(record.context, record.id);
  return latest === record ? undefined : latest;
}

/** The record of a new id may not be on the disk yet, and until it is the old file is needed. */
function isEnd(later: JournalRecord | undefined): boolean {
  return later !== undefined && later.isDeletion && !later.isMoved;
}

/** A busy session needs no file yet. With two later records, damage to one of them still costs only that one. */
function isReplacedTwice(later: JournalRecord | undefined): boolean {
  return later !== undefined && !later.isDeletion && later.version >= 2;
}

/** Returns false if another process has finished the segment, and so may have written later versions too. */
async function write(path: string, record: JournalRecord, segment: JournalSegment): Promise<boolean> {
  for (;;) {
    const lock = await LockFile.acquire(path);
    try {
      if (!segment.file.isCurrent) return false;
      await lock.commit(`${record.text}\n`);
      return true;
    } catch (error) {
      if (!(error instanceof LockLostError)) throw error;
    } finally {
      await lock.release();
    }
  }
}

async function remove(path: string): Promise<void> {
  await retryWhileBusy(() => unlink(path)).catch(nullIfMissing);
}

/** The file's time becomes the session's time of access, by which the back-office orders sessions. */
async function syncFile(path: string, accessTime = 0): Promise<void> {
  const handle = await open(path, 'r+').catch(nullIfMissing);
  try {
    await handle?.utimes(accessTime / 1000, accessTime / 1000).catch(() => undefined);
    await handle?.datasync();
  } finally {
    await handle?.close();
  }
}

/** Has the disk store a folder's list of files. Windows and some file systems cannot be asked to. */
export async function syncFolder(path: string): Promise<void> {
  const handle = process.platform === 'win32' ? null : await open(path, 'r').catch(nullIfMissing);
  try {
    await handle?.sync();
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  } finally {
    await handle?.close();
  }
}
