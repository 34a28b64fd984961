import { closeSync, existsSync, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../../../../base/platform/make-folder.ts';
import { nullIfMissing } from '../../../../base/platform/missing.ts';
import type { JournalRecord } from './journal-record.ts';
import { JournalSegment, type SegmentObserver } from './journal-segment.ts';

export interface JournalObserver extends SegmentObserver {
  /** The segments have changed. Records may have gone into session files without this process having seen them. */
  onSegmentsChanged(): void;
  /** This process has made the file that follows a sealed one, or the first file. */
  onSegmentCreated(): void;
}

/**
 * The recent changes to sessions, in the files `1.log`, `2.log` and so on. Only the highest takes records. It is sealed
 * before the next is made, and removed once its sessions are in their own files.
 */
export class Journal {
  readonly folder: string;
  /** The newest first. */
  segments: readonly JournalSegment[] = [];
  readonly #observer: JournalObserver;

  constructor(folder: string, observer: JournalObserver) {
    this.folder = folder;
    this.#observer = observer;
  }

  /** A session's latest record as of the last `catchUp`. Without one, the session's own file is up to date. */
  find(context: string, id: string): JournalRecord | undefined {
    for (const segment of this.segments) {
      const record = segment.find(context, id);
      if (record) return record;
    }
    return undefined;
  }

  /** The latest record of each of a context's sessions that has one. */
  recordsOf(context: string): Map<string, JournalRecord> {
    return new Map(this.segments.toReversed().flatMap(({ records }) => [...(records.get(context) ?? [])]));
  }

  /** Reads what other processes have added. Makes no folder, since a client's cookie alone is no reason to. */
  catchUp(): void {
    const [newest] = this.segments;
    newest?.catchUp();
    if (!newest || newest.isSealed) this.#reopen();
  }

  /** Catches up, and returns the segment that takes records. */
  openForWriting(): JournalSegment {
    for (;;) {
      this.catchUp();
      const [newest] = this.segments;
      if (newest && !newest.isSealed) return newest;
      makeFolder(this.folder, 0o700);
      if (this.#create((newest?.number ?? 0) + 1)) this.#observer.onSegmentCreated();
    }
  }

  /** Catches up, and forgets the segments that have been removed. */
  refresh(): void {
    if (this.segments.every(({ file }) => file.isCurrent)) this.catchUp();
    else this.#reopen();
  }

  /** Has the disk store all records that this process has seen. */
  async sync(): Promise<void> {
    await Promise.all(this.segments.map(({ file }) => file.sync()));
  }

  close(): void {
    this.#replaceSegments([]);
  }

  #create(number: number): boolean {
    try {
      closeSync(openSync(this.#pathOf(number), 'wx', 0o600));
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  }

  /**
   * Opens the files that are there now. The folder is listed again afterwards: a process that was held up may make a
   * file whose number is long past, and that must not be taken for the highest.
   */
  #reopen(): void {
    const known = this.segments.filter(({ file }) => file.isCurrent);
    const opened: JournalSegment[] = [];
    try {
      const numbers = this.#list();
      const segments = numbers.map((number) => {
        const segment = known.find((each) => each.number === number);
        return segment ?? this.#open(number, opened);
      });
      const isComplete = segments.every((segment) => segment !== null);
      if (!isComplete || (opened.length > 0 && this.#list()[0] !== numbers[0])) return this.#reopen();
      for (const segment of segments.toReversed()) segment.catchUp();
      this.#replaceSegments(segments);
    } finally {
      for (const segment of opened) if (!this.segments.includes(segment)) segment.file.close();
    }
  }

  #open(number: number, opened: JournalSegment[]): JournalSegment | null {
    try {
      const segment = new JournalSegment(number, this.#pathOf(number), this.#observer);
      opened.push(segment);
      return segment;
    } catch (error) {
      return nullIfMissing(error);
    }
  }

  #replaceSegments(segments: readonly JournalSegment[]): void {
    const previous = this.segments;
    this.segments = segments;
    for (const segment of previous) if (!segments.includes(segment)) segment.file.close();
    if (previous[0] !== segments[0]) this.#observer.onSegmentsChanged();
  }

  /** The numbers of the files, highest first. */
  #list(): number[] {
    const entries = existsSync(this.folder) ? readdirSync(this.folder, { withFileTypes: true }) : [];
    return entries
      .filter((entry) => entry.isFile() && /^[1-9]\d{0,14}\.log$/.test(entry.name))
      .map(({ name }) => parseInt(name))
      .sort((one, other) => other - one);
  }

  #pathOf(number: number): string {
    return join(this.folder, `${number}.log`);
  }
}
