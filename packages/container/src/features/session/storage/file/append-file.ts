import {
  closeSync,
  constants,
  fdatasync,
  fstatSync,
  futimesSync,
  openSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { promisify } from 'node:util';
import { borrowUtf8 } from '../../../../base/text/encode-utf8.ts';

const LINE_BREAK = 10;
const syncData = promisify(fdatasync);
let readBuffer: Buffer | undefined;

/** A file of lines to which several processes append. The system puts each append whole at the end. */
export class AppendFile {
  readonly path: string;
  /** How many bytes this process has read, or has written itself. */
  position = 0;
  readonly #descriptor: number;
  /** The pieces of a last line that has no line break yet. */
  #rest: Buffer[] = [];
  #syncedPosition = 0;
  #syncing: Promise<void> | null = null;
  #isClosed = false;

  constructor(path: string) {
    this.path = path;
    this.#descriptor = openSync(path, constants.O_RDWR | constants.O_APPEND);
  }

  /** False once the file has been removed, replaced or cut short. */
  get isCurrent(): boolean {
    if (this.#isClosed) return false;
    const found = statSync(this.path, { throwIfNoEntry: false });
    return found?.ino === fstatSync(this.#descriptor).ino && found.size >= this.position;
  }

  /** The time since the last append or `touch` by any process. */
  get idleMs(): number {
    return Math.abs(Date.now() - fstatSync(this.#descriptor).mtimeMs);
  }

  touch(): void {
    if (!this.#isClosed) futimesSync(this.#descriptor, new Date(), new Date());
  }

  /** Passes on each line that has been added since the last call, unless it is empty. */
  readLines(onLine: (line: string) => void): void {
    const buffer = (readBuffer ??= Buffer.allocUnsafeSlow(65_536));
    for (let count; (count = readSync(this.#descriptor, buffer, 0, buffer.length, this.position)) > 0;) {
      this.position += count;
      let start = 0;
      for (let end; (end = buffer.indexOf(LINE_BREAK, start)) >= 0 && end < count; start = end + 1) {
        if (this.#rest.length > 0) onLine(Buffer.concat([...this.#rest.splice(0), buffer.subarray(0, end)]).toString());
        else if (end > start) onLine(buffer.toString('utf8', start, end));
      }
      if (start < count) this.#rest.push(Buffer.from(buffer.subarray(start, count)));
      if (count < buffer.length) return;
    }
  }

  /**
   * Appends text with one system call. Returns true if it directly follows what has been read, and then counts it as
   * read. Otherwise `readLines` tells what came first. Throws if the text was written only in part.
   */
  append(text: string): boolean {
    const bytes = borrowUtf8(text);
    if (writeSync(this.#descriptor, bytes) < bytes.length) {
      // The rest could land after another process's line. A further write tells why this one was short.
      writeSync(this.#descriptor, '\n');
      throw Object.assign(new Error(`ENOSPC: ${this.path} was written only in part`), { code: 'ENOSPC' });
    }
    if (this.#rest.length > 0 || fstatSync(this.#descriptor).size !== this.position + bytes.length) return false;
    this.position += bytes.length;
    return true;
  }

  /** Has the disk store all that has been read or written so far. */
  async sync(): Promise<void> {
    const { position } = this;
    while (this.#syncedPosition < position && !this.#isClosed) await (this.#syncing ??= this.#syncOnce());
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const close = (): void => {
      closeSync(this.#descriptor);
    };
    if (this.#syncing) this.#syncing.then(close, close);
    else close();
  }

  async #syncOnce(): Promise<void> {
    const { position } = this;
    await syncData(this.#descriptor).finally(() => (this.#syncing = null));
    this.#syncedPosition = position;
  }
}
