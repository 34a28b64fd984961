import { closeSync, constants, fstatSync, openSync, read, readSync, type Stats } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { HttpException } from '@tureen/servlet-api';
import { type Resource, ResourceChangedError } from '../../../model/resource-provider.ts';

/** Up to this size, a synchronous read costs less than a read in the thread pool. */
const MAX_SYNC_READ_SIZE = 64 * 1024;
const CHUNK_SIZE = 256 * 1024;
/** A read holds its buffer for as long as its client takes. Once all buffers have this size, new reads get small ones. */
const MAX_BUFFERED = 16 * 2 ** 20;
const SMALL_CHUNK_SIZE = 16 * 1024;
// A pipe or a symbolic link may have replaced the file since the lookup. With these flags, `open` neither blocks on the
// pipe nor follows the link.
const FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW;

const readAsync = promisify(read);
let buffered = 0;

/** A regular file or a folder on disk. */
export class DiskResource implements Resource {
  readonly file: string;
  readonly isDirectory: boolean;
  readonly size: number;
  readonly lastModified: number;
  readonly version: string;
  /** When the content, the names or the permissions last changed. */
  readonly changedAt: number;
  readonly hasHardLinks: boolean;
  readonly #device: number;
  readonly #inode: number;

  constructor(file: string, stats: Stats) {
    this.file = file;
    this.isDirectory = stats.isDirectory();
    this.size = stats.size;
    this.lastModified = stats.mtimeMs;
    // The version uses ctime. Unlike mtime, ctime changes even if a build tool gives all files the same date.
    this.version = `${stats.size.toString(36)}-${Math.round(stats.ctimeMs * 1000).toString(36)}`;
    this.changedAt = stats.ctimeMs;
    this.hasHardLinks = stats.nlink > 1 && !this.isDirectory;
    this.#device = stats.dev;
    this.#inode = stats.ino;
  }

  /** What all hard links to this file have in common. */
  get identity(): string {
    return `${this.#device}:${this.#inode}`;
  }

  getUrl(): URL {
    return pathToFileURL(this.file);
  }

  async *read(start: number, end: number): AsyncGenerator<Uint8Array> {
    const descriptor = this.#open();
    const size = Math.min(buffered < MAX_BUFFERED ? CHUNK_SIZE : SMALL_CHUNK_SIZE, end - start);
    buffered += size;
    try {
      const buffer = Buffer.allocUnsafe(size);
      for (let position = start; position < end;) {
        const wanted = Math.min(buffer.length, end - position);
        const count =
          end - start <= MAX_SYNC_READ_SIZE
            ? readSync(descriptor, buffer, 0, wanted, position)
            : (await readAsync(descriptor, buffer, 0, wanted, position)).bytesRead;
        const isFirstOrLast = position === start || position + count === end;
        if (count === 0 || (isFirstOrLast && !this.#isSame(fstatSync(descriptor)))) throw this.#changed();
        position += count;
        yield buffer.subarray(0, count);
      }
    } finally {
      buffered -= size;
      closeSync(descriptor);
    }
  }

  /** The whole content, without waiting. Returns `null` if the file is too large for that. */
  readSmall(): Buffer | null {
    if (this.size > MAX_SYNC_READ_SIZE) return null;
    const descriptor = this.#open();
    try {
      // The buffer is not taken from Node's pool, because a cached file would keep a whole slab of the pool alive.
      const bytes = Buffer.allocUnsafeSlow(this.size);
      const isWhole = readSync(descriptor, bytes, 0, this.size, 0) === this.size;
      if (!this.#isSame(fstatSync(descriptor))) throw this.#changed();
      return isWhole ? bytes : null;
    } finally {
      closeSync(descriptor);
    }
  }

  #open(): number {
    try {
      return openSync(this.file, FLAGS);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (code === 'EACCES') throw new HttpException(403, 'The server may not read this file');
      if (code === 'EMFILE' || code === 'ENFILE')
        throw new HttpException(503, 'The server has too many open files', error);
      throw code === 'ENOENT' || code === 'ELOOP' ? this.#changed() : error;
    }
  }

  #isSame({ ino, size, mtimeMs }: Stats): boolean {
    return ino === this.#inode && size === this.size && mtimeMs === this.lastModified;
  }

  #changed(): ResourceChangedError {
    return new ResourceChangedError(`${this.file} changed while it was being read`);
  }
}
