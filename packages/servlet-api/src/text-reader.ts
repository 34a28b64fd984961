import type { BufferedReader } from './buffered-reader.ts';
import { IllegalArgumentException, IllegalStateException } from './exceptions.ts';

/** The key of the method with which the container's request decodes a wrapper's bytes. */
export const DECODE_TEXT = Symbol('decodeText');

/** A loop that forgets its `await` never sees the end. It is stopped after this many reads that gave it nothing. */
const MAX_IDLE_READS = 1000;
/** Other requests get a turn after this many reads. */
const READS_PER_TURN = 8192;
const LINE_END = /\r\n?|\n/g;

/** Decodes bytes as the container's request would. It knows more charsets than `TextDecoder`. */
export function decodeBody(request: object, bytes: Buffer, encoding: string): string {
  const decoder = request as { [DECODE_TEXT]?(bytes: Buffer, encoding: string): string };
  return decoder[DECODE_TEXT]?.(bytes, encoding) ?? new TextDecoder(encoding).decode(bytes);
}

/** A `BufferedReader` over a text that is loaded whole at the first read. */
export class TextReader implements BufferedReader {
  readonly #load: () => Promise<string>;
  #text: Promise<string> | undefined;
  #position = 0;
  #readCount = 0;
  /** The reads that are still waiting, and those that found the end. */
  #idleReads = 0;
  #isClosed = false;

  constructor(load: () => Promise<string>) {
    this.#load = load;
  }

  readLine(): Promise<string | null> {
    return this.#take('readLine', null, (text, start) => {
      LINE_END.lastIndex = start;
      const end = LINE_END.exec(text);
      this.#position = end ? LINE_END.lastIndex : text.length;
      return text.slice(start, end?.index);
    });
  }

  read(buffer?: string[] | Uint16Array, offset = 0, length = (buffer?.length ?? 0) - offset): Promise<number> {
    if (buffer === undefined) return this.#take('read', -1, (text) => text.charCodeAt(this.#position++));
    const isArray = Array.isArray(buffer);
    if (!(isArray || buffer instanceof Uint16Array) || !(offset >= 0 && length > 0 && offset + length <= buffer.length))
      throw new IllegalArgumentException('read needs an array or a Uint16Array with room, such as new Array(1024)');
    return this.#take('read', -1, (text, start) => {
      const count = Math.min(length, text.length - start);
      for (let index = 0; index < count; index++)
        buffer[offset + index] = isArray ? text.charAt(start + index) : text.charCodeAt(start + index);
      this.#position += count;
      return count;
    });
  }

  skip(count: number): Promise<number> {
    if (!Number.isInteger(count) || count < 0) throw new IllegalArgumentException('skip takes a number of characters');
    return this.#take('skip', 0, (text, start) => (this.#position = Math.min(start + count, text.length)) - start);
  }

  async *lines(): AsyncIterableIterator<string> {
    for (let line; (line = await this.readLine()) !== null;) yield line;
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<string> {
    return this.lines();
  }

  close(): void {
    this.#isClosed = true;
  }

  #take<T>(method: string, atEnd: T, take: (text: string, start: number) => T): Promise<T> {
    if (this.#isClosed) throw new IllegalStateException("The request's reader has been closed");
    if (++this.#idleReads > MAX_IDLE_READS)
      throw new IllegalStateException(
        `${method}() returns a promise, which is never ${String(atEnd)}, so the loop that calls it cannot end. ` +
          `Write "await reader.${method}()".`,
      );
    this.#text ??= this.#load();
    if (++this.#readCount % READS_PER_TURN === 0) this.#text = this.#text.then(inNextTurn);
    const result = this.#text.then((text) => {
      if (this.#position >= text.length) return atEnd;
      this.#idleReads--;
      return take(text, this.#position);
    });
    // A client can make a read fail, and a read that is not awaited must not then be an unhandled rejection.
    result.catch(() => undefined);
    return result;
  }
}

/** Taken once, so that a test's fake timers do not stop a reader. */
const { setImmediate } = globalThis;

function inNextTurn(text: string): Promise<string> {
  return new Promise((resolve) => setImmediate(resolve, text));
}
