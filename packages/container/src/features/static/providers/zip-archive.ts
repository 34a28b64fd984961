import { pipeline } from 'node:stream';
import type { Entry } from 'yauzl';
import { encodePath } from '../../../base/http/percent-encoding.ts';
import { copiesOf, readRange, type Resource } from '../../../model/resource-provider.ts';
import { portableCrc32 } from '../../../base/platform/crc32.ts';
import type { DiskResource } from './disk-resource.ts';
import { readZipIndex } from './zip-index.ts';

const [STORED, DEFLATED] = [0, 8];
const LOCAL_HEADER_SIZE = 30;

/**
 * One version of a ZIP file, indexed by path. yauzl reads only the index, not the entries. If one of yauzl's streams is
 * destroyed while another is reading, yauzl throws an error that cannot be caught. A client that disconnects would
 * cause that error.
 */
export class ZipArchive {
  readonly #file: DiskResource;
  readonly #entries = new Map<string, Entry>();
  readonly #folders = new Map<string, Set<string>>([['/', new Set()]]);
  /** The length of what the file has before the archive. */
  #start = 0;

  private constructor(file: DiskResource) {
    this.#file = file;
  }

  static async open(file: DiskResource): Promise<ZipArchive> {
    const archive = new ZipArchive(file);
    archive.#start = await readZipIndex(file, archive.#add.bind(archive));
    return archive;
  }

  list(path: string): string[] {
    return [...(this.#folders.get(path.normalize()) ?? [])];
  }

  find(path: string): Resource | null {
    const getUrl = (): URL => new URL(`jar:${this.#file.getUrl().href}!${encodePath(path)}`);
    const entry = this.#entries.get(path.normalize());
    if (!entry) {
      const folder = {
        isDirectory: true,
        size: 0,
        lastModified: this.#file.lastModified,
        version: '0',
        getUrl,
        read: () => [],
      };
      return this.#folders.has(path.normalize()) ? folder : null;
    }
    return {
      isDirectory: false,
      size: entry.uncompressedSize,
      lastModified: entry.getLastModDate().getTime(),
      version: `${entry.uncompressedSize.toString(36)}-${entry.crc32.toString(36)}`,
      isSequential: entry.compressionMethod !== STORED,
      getUrl,
      read: (start, end) => this.#read(entry, start, end),
    };
  }

  #add(name: string, entry: Entry): void {
    // macOS writes names in decomposed form, while links to them are written in composed form. Both forms are found.
    const segments = name.split('/').filter((segment) => segment !== '' && segment !== '.');
    const isLink = ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;
    if (isLink || segments.includes('..')) return;
    let path = '';
    for (const [index, segment] of segments.entries()) {
      this.#folders.get(path || '/')?.add(segment.normalize());
      path += `/${segment.normalize()}`;
      if (index === segments.length - 1 && !name.endsWith('/')) this.#entries.set(path, entry);
      else if (!this.#folders.has(path)) this.#folders.set(path, new Set());
    }
  }

  async *#read(entry: Entry, start: number, end: number): AsyncGenerator<Uint8Array> {
    if (start === end) return;
    if (entry.isEncrypted() || ![STORED, DEFLATED].includes(entry.compressionMethod)) {
      throw new Error(`${this.#file.file} has an entry that is encrypted, or packed by another method than deflate`);
    }
    const zlib = await import('node:zlib');
    const { crc32 = portableCrc32 } = zlib as Partial<typeof zlib>;
    const data = await this.#findDataOffset(entry);
    const isStored = entry.compressionMethod === STORED;
    const isWhole = end - start === entry.uncompressedSize;
    const chunks: AsyncIterable<Uint8Array> = isStored
      ? this.#file.read(data + start, data + end)
      : pipeline(
          copiesOf(this.#file.read(data, data + entry.compressedSize)),
          zlib.createInflateRaw(),
          () => undefined,
        );
    let position = isStored ? start : 0;
    let checksum = 0;
    for await (const chunk of chunks) {
      if (isWhole) checksum = crc32(chunk, checksum);
      const piece = chunk.subarray(Math.max(0, start - position), end - position);
      position += chunk.length;
      if (position >= end && isWhole && checksum !== entry.crc32) break;
      if (piece.length > 0) yield piece;
      if (position >= end) return;
    }
    throw new Error(`${this.#file.file} is damaged: an entry does not match its size or checksum`);
  }

  /**
   * The offset of an entry's data. The local header ends with the lengths of two fields (the name and the extra field),
   * and the data follows these fields.
   */
  async #findDataOffset(entry: Entry): Promise<number> {
    const offset = this.#start + entry.relativeOffsetOfLocalHeader;
    const header = await readRange(this.#file, offset, offset + LOCAL_HEADER_SIZE);
    return (
      offset +
      LOCAL_HEADER_SIZE +
      header.readUInt16LE(LOCAL_HEADER_SIZE - 4) +
      header.readUInt16LE(LOCAL_HEADER_SIZE - 2)
    );
  }
}
