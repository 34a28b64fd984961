import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Entry, Options, ZipFile, ZipFileOptions } from 'yauzl';
import { encodePath } from '../../http/percent-encoding.ts';
import { type Resource, ResourceChangedError } from '../resource-provider.ts';

/** One version of a ZIP file, open and indexed by path. */
export class ZipArchive {
  readonly #zip: ZipFile;
  readonly #file: string;
  readonly #entries = new Map<string, Entry>();
  readonly #folders = new Map<string, Set<string>>([['/', new Set()]]);
  readonly #modified: number;

  private constructor(zip: ZipFile, file: string, modified: number) {
    this.#zip = zip;
    this.#file = file;
    this.#modified = modified;
  }

  static async open(file: string, modified: number): Promise<ZipArchive> {
    const { default: yauzl } = await import('yauzl');
    const zip = await promisify<string, Options, ZipFile>(yauzl.open)(file, { autoClose: false, decodeStrings: false });
    const archive = new ZipArchive(zip, file, modified);
    zip.on('entry', (entry: Entry) => {
      // Some tools write UTF-8 names without saying so.
      const { generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields } = entry;
      const name = isUtf8(raw) ? raw.toString() : yauzl.getFileNameLowLevel(flags, raw, extraFields, false);
      archive.#add(name.replaceAll('\\', '/'), entry);
    });
    await once(zip, 'end').catch((error: unknown) => {
      zip.close();
      throw error;
    });
    return archive;
  }

  /** Reads under way go on to their end. */
  close(): void {
    this.#zip.close();
  }

  list(path: string): string[] {
    return [...(this.#folders.get(path) ?? [])];
  }

  find(path: string): Resource | null {
    const getUrl = (): URL => new URL(`jar:${pathToFileURL(this.#file).href}!${encodePath(path)}`);
    const entry = this.#entries.get(path);
    if (!entry) {
      const folder = { isDirectory: true, size: 0, lastModified: this.#modified, version: '0', getUrl, read: () => [] };
      return this.#folders.has(path) ? folder : null;
    }
    return {
      isDirectory: false,
      size: entry.uncompressedSize,
      lastModified: entry.getLastModDate().getTime(),
      version: `${entry.uncompressedSize.toString(36)}-${entry.crc32.toString(36)}`,
      isSequential: entry.compressionMethod !== 0,
      getUrl,
      read: (start, end) => this.#read(entry, start, end),
    };
  }

  #add(name: string, entry: Entry): void {
    const segments = name.split('/').filter((segment) => segment !== '' && segment !== '.');
    const isLink = ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;
    if (isLink || segments.includes('..')) return;
    let path = '';
    for (const [index, segment] of segments.entries()) {
      this.#folders.get(path || '/')?.add(segment);
      path += `/${segment}`;
      if (index === segments.length - 1 && !name.endsWith('/')) this.#entries.set(path, entry);
      else if (!this.#folders.has(path)) this.#folders.set(path, new Set());
    }
  }

  async *#read(entry: Entry, start: number, end: number): AsyncGenerator<Uint8Array> {
    if (start === end) return;
    if (!this.#zip.isOpen) throw new ResourceChangedError(`${this.#file} changed while it was being read`);
    const { crc32 } = await import('node:zlib');
    const isStored = entry.compressionMethod === 0;
    const isWhole = end - start === entry.uncompressedSize;
    const stream = await new Promise<AsyncIterable<Buffer>>((resolve, reject) => {
      const options = (isStored && !isWhole ? { start, end } : {}) as ZipFileOptions;
      this.#zip.openReadStream(entry, options, (error, opened) => (error ? reject(error) : resolve(opened)));
    });
    let position = isStored ? start : 0;
    let checksum = 0;
    for await (const chunk of stream) {
      if (isWhole) checksum = crc32(chunk, checksum);
      const piece = chunk.subarray(Math.max(0, start - position), end - position);
      position += chunk.length;
      if (position >= end && isWhole && checksum !== entry.crc32) break;
      if (piece.length > 0) yield piece;
      if (position >= end) return;
    }
    throw new Error(`${this.#file} is damaged: an entry does not match its size or checksum`);
  }
}
