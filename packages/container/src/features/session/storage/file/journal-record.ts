import { createRequire } from 'node:module';
import { portableCrc32 } from '../../../../base/platform/crc32.ts';
import type { StoredSession } from '../session-storage.ts';
import { formatSessionFile, parseSessionFile } from './session-file.ts';

/** The content of the record that ends a journal file. Whatever follows it is void. */
export const SEAL = 'seal';
const DELETED = 'null';
const CHECKSUM_LENGTH = 8;
const HEAD = /^(\d+) (\w+) (\S+) ([\w-]+)(?:>([\w-]+))? /;

let zlib: Partial<typeof import('node:zlib')> | undefined;

/** One version of a session, or its end. It holds the whole session, so no record depends on an earlier one. */
export class JournalRecord {
  /** Counts a session's records within one journal file, from 1. Of two records with one number, the first counts. */
  readonly version: number;
  /** Tells a writer which records are its own. */
  readonly writer: string;
  readonly context: string;
  readonly id: string;
  /** The id that the session has from now on. If it differs from `id`, that names nothing any more. */
  readonly newId: string;
  /** The size of the session as a file. */
  bytes = 0;
  /** Whether this record ends an id whose session goes on under another. */
  isMoved = false;
  /** Another process's record stays text until the session is asked for. */
  #content: StoredSession | string | null;

  constructor(version: number, writer: string, context: string, id: string, newId: string, content: Content) {
    this.version = version;
    this.writer = writer;
    this.context = context;
    this.id = id;
    this.newId = newId;
    this.#content = content;
  }

  /** Reads what `checkLine` gave. Returns `null` if it is no record. */
  static parse(line: string): JournalRecord | null {
    const [head, version, writer = '', context = '', id = '', newId = id] = HEAD.exec(line) ?? [];
    if (head === undefined) return null;
    const text = line.slice(head.length);
    const content = text === DELETED ? null : text;
    const record = new JournalRecord(Number(version), writer, decodeContext(context), id, newId, content);
    record.bytes = content === null ? 0 : Buffer.byteLength(text) + 1;
    return record;
  }

  get isDeletion(): boolean {
    return this.#content === null;
  }

  get session(): StoredSession | null {
    if (typeof this.#content === 'string') this.#content = parseSessionFile(this.newId, this.#content);
    return this.#content;
  }

  /** The session as the text of its file, without the final line break. */
  get text(): string {
    const content = this.#content ?? DELETED;
    return typeof content === 'string' ? content : formatSessionFile(content);
  }

  /** The record as a line of the journal. Also sets `bytes`. */
  format(): string {
    const { version, writer, id, newId, text } = this;
    this.bytes = this.isDeletion ? 0 : Buffer.byteLength(text) + 1;
    const ids = newId === id ? id : `${id}>${newId}`;
    const line = formatLine(`${version} ${writer} ${encodeContext(this.context)} ${ids} ${text}`);
    // One damaged line must not bring a session back after a logout.
    return this.isDeletion ? line + line : line;
  }
}

type Content = StoredSession | string | null;

/** A context's path as the name of its folder. */
export function encodeContext(context: string): string {
  return context === '' ? '%2F' : encodeURIComponent(context);
}

function decodeContext(name: string): string {
  return name === '%2F' ? '' : decodeURIComponent(name);
}

/** A line starts with a line break too, so that it stays apart from a torn or damaged line before it. */
export function formatLine(content: string): string {
  return `\n${checksumOf(content)} ${content}\n`;
}

/** The content of a line, or `null` if its checksum is wrong. */
export function checkLine(line: string): string | null {
  const content = line.slice(CHECKSUM_LENGTH + 1);
  return line.startsWith(checksumOf(content)) ? content : null;
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

function checksumOf(content: string): string {
  zlib ??= createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib');
  const sum = zlib.crc32?.(content) ?? portableCrc32(Buffer.from(content), 0);
  // `toString(16)` is slow for a number past 31 bits.
  return `${HEX[sum >>> 24]}${HEX[(sum >>> 16) & 255]}${HEX[(sum >>> 8) & 255]}${HEX[sum & 255]}`;
}
