import type { Pairs } from '../wire/name-values.ts';
import type { JournalEntry } from './journal.ts';
import { MockRequest, type RequestHead } from './mock-request.ts';

/** A longer head stays an object, which bounds the buffer that a slot keeps. */
const MAX_PACKED_LENGTH = 1024;
const EMPTY = Buffer.alloc(0);

/**
 * One place in the journal, which is used again and again. Under load, the garbage collector would spend milliseconds
 * at a time on moving the objects of the latest requests. So a slot can keep a finished entry in its own fields and
 * buffer, and make the objects again when they are asked for.
 */
export class JournalSlot {
  number = 0;
  headSize = 0;
  #entry: JournalEntry | null = null;
  #time = 0;
  #expectation: JournalEntry['expectation'] = null;
  #response: JournalEntry['response'] = null;
  #isSecure = false;
  /** The method, the protocol, both paths, the query and the headers, each on a line, in UTF-16. */
  #buffer = EMPTY;
  #length = 0;

  get entry(): JournalEntry {
    return (this.#entry ??= this.#unpack());
  }

  get bodyBytes(): number {
    return this.#entry?.bodyBytes ?? 0;
  }

  hold(entry: JournalEntry): void {
    this.#entry = entry;
    this.number = entry.number;
    this.headSize = entry.request.headSize;
  }

  /** Lets go of the objects of `entry`, if this slot holds it and it is a matched request with a short head only. */
  pack(entry: JournalEntry): void {
    if (entry !== this.#entry || entry.mismatch !== null || this.headSize > MAX_PACKED_LENGTH) return;
    const { method, version, path, rawPath, queryString, secure, headerLines } = entry.request;
    if (headerLines === null || entry.bodyBytes > 0) return;
    const query = queryString === null ? '' : `?${queryString}`;
    const text = `${method}\n${version}\n${rawPath}\n${path === rawPath ? '' : path}\n${query}\n${headerLines}`;
    if (this.#buffer.length < 2 * text.length) this.#buffer = Buffer.allocUnsafeSlow(2 * text.length + 128);
    this.#length = this.#buffer.write(text, 'utf16le');
    this.#time = entry.time;
    this.#expectation = entry.expectation;
    this.#response = entry.response;
    this.#isSecure = secure;
    this.#entry = null;
  }

  release(): void {
    this.#entry = this.#expectation = this.#response = null;
  }

  #unpack(): JournalEntry {
    const text = this.#buffer.toString('utf16le', 0, this.#length);
    const [method = '', version = '', rawPath = '', path, query, ...lines] = text.split('\n');
    const head: RequestHead = {
      getMethod: () => method,
      getProtocol: () => version,
      getRequestURI: () => rawPath,
      getQueryString: () => (query ? query.slice(1) : null),
      isSecure: () => this.#isSecure,
      getHeaderFields: () => ({ entries: () => parseHeaderLines(lines.slice(0, -1)) }),
    };
    return {
      number: this.number,
      time: this.#time,
      request: new MockRequest(head, path || rawPath, null),
      expectation: this.#expectation,
      mismatch: null,
      response: this.#response,
      bodyBytes: 0,
    };
  }
}

function parseHeaderLines(lines: readonly string[]): Pairs {
  return lines.map((line) => {
    const colon = line.indexOf(':');
    // `trim` would also remove the byte 0xA0, which may be a part of a character in UTF-8.
    const value = /[^ \t](?:.*[^ \t])?/s.exec(line.slice(colon + 1, -1))?.[0];
    return [line.slice(0, colon), value ?? ''];
  });
}
