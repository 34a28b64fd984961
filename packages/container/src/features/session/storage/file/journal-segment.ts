import { copyText } from '../../../../base/text/copy-text.ts';
import { cachedBytes } from '../stored-size.ts';
import { AppendFile } from './append-file.ts';
import { checkLine, formatLine, JournalRecord, SEAL } from './journal-record.ts';

/** What a segment tells its journal. */
export interface SegmentObserver {
  /** A record has become a session's latest. */
  onRecord(record: JournalRecord): void;
  onDamage(path: string): void;
}

/**
 * One file of the journal, with the latest record of each session in it. No lock guards the file: every process reads
 * the same lines in the same order, and so agrees on which of two competing records came first.
 */
export class JournalSegment {
  readonly number: number;
  readonly file: AppendFile;
  /** The latest records, by context and id. */
  readonly records = new Map<string, Map<string, JournalRecord>>();
  sessionCount = 0;
  /** The most memory that the records take. */
  memoryBytes = 0;
  /** When this process saw the first record. */
  startedAt = Infinity;
  isSealed = false;
  readonly #observer: SegmentObserver;
  #isDamaged = false;

  constructor(number: number, path: string, observer: SegmentObserver) {
    this.number = number;
    this.file = new AppendFile(path);
    this.#observer = observer;
  }

  find(context: string, id: string): JournalRecord | undefined {
    return this.records.get(context)?.get(id);
  }

  /** Reads what other processes have appended. */
  catchUp(): void {
    if (!this.isSealed) this.file.readLines(this.#readLine);
  }

  /** Appends records with their lines. The observer hears of those that count. */
  append(records: readonly JournalRecord[], lines: string): void {
    let isNext = false;
    try {
      isNext = this.file.append(lines);
    } finally {
      if (isNext) for (const record of records) this.#apply(record);
      else this.catchUp();
    }
  }

  seal(): void {
    if (this.file.append(formatLine(SEAL))) this.isSealed = true;
    else this.catchUp();
  }

  readonly #readLine = (line: string): void => {
    if (this.isSealed) return;
    const content = checkLine(line);
    const record = content === null ? null : JournalRecord.parse(content);
    if (record) {
      this.#apply(record);
    } else if (content === SEAL) {
      this.isSealed = true;
    } else if (!this.#isDamaged) {
      this.#isDamaged = true;
      this.#observer.onDamage(this.file.path);
    }
  };

  #apply(record: JournalRecord): void {
    const { version, writer, context, id, newId } = record;
    if (version <= (this.find(context, id)?.version ?? 0)) return;
    if (this.sessionCount === 0) this.startedAt = performance.now();
    if (newId === id) {
      this.#keep(record);
    } else {
      const { session } = record;
      const moved = new JournalRecord(
        (this.find(context, newId)?.version ?? 0) + 1,
        '',
        context,
        newId,
        newId,
        session,
      );
      moved.bytes = record.bytes;
      this.#keep(moved);
      this.#keep(Object.assign(new JournalRecord(version, writer, context, id, id, null), { isMoved: true }));
    }
  }

  #keep(record: JournalRecord): void {
    let byId = this.records.get(record.context);
    if (!byId) this.records.set(record.context, (byId = new Map<string, JournalRecord>()));
    const previous = byId.get(record.id);
    // A key is cut from its line, and would keep the first version's text in memory.
    byId.set(previous ? record.id : copyText(record.id), record);
    if (!previous) this.sessionCount++;
    this.memoryBytes += cachedBytes(record.bytes) - (previous ? cachedBytes(previous.bytes) : 0);
    this.#observer.onRecord(record);
  }
}
