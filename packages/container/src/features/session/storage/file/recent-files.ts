import { statSync } from 'node:fs';
import { sep } from 'node:path';
import { MostRecent, type RecentSessions } from '../most-recent.ts';
import { idsIn, SUFFIX } from './session-folder.ts';

/** A scan keeps at least this many ids, so that it also serves the next pages. */
const MIN_KEPT = 2000;

/** The sessions in the journal, whose files may be missing or out of date. */
export interface JournalTimes {
  /** Differs whenever the journal has changed. */
  readonly state: string;
  /** The time of access by id, or `null` for a session that has ended. */
  readonly accessTimes: () => ReadonlyMap<string, number | null>;
}

interface Scan {
  readonly folder: string;
  readonly state: string;
  readonly count: number;
  readonly result: Promise<RecentSessions>;
  isRunning: boolean;
}

/**
 * Orders sessions by their times of access, which for those outside the journal are the times of their files. Callers
 * share a scan while it runs, and afterwards until the folder or the journal changes.
 */
export class RecentFiles {
  #last: Scan | null = null;

  async find(folder: string, journal: JournalTimes, count: number): Promise<RecentSessions> {
    const state = `${timeOf(folder)} ${journal.state}`;
    let scan = this.#last;
    if (scan?.folder !== folder || scan.count < count || !(scan.isRunning || scan.state === state)) {
      if (count === 0) return scanFolder(folder, journal, 0);
      const kept = Math.max(count, MIN_KEPT);
      this.#last = scan = { folder, state, count: kept, result: scanFolder(folder, journal, kept), isRunning: true };
    }
    try {
      const { total, ids } = await scan.result;
      return { total, ids: ids.slice(0, count) };
    } catch (error) {
      if (this.#last === scan) this.#last = null;
      throw error;
    } finally {
      scan.isRunning = false;
    }
  }
}

async function scanFolder(folder: string, journal: JournalTimes, count: number): Promise<RecentSessions> {
  const recent = new MostRecent(count);
  const accessTimes = journal.accessTimes();
  for (const [id, time] of accessTimes) if (time !== null) recent.add(id, time);
  for await (const ids of idsIn(folder)) {
    for (const id of ids)
      if (!accessTimes.has(id)) recent.add(id, count === 0 ? 0 : timeOf(folder + sep + id + SUFFIX));
  }
  return recent.result();
}

function timeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}
