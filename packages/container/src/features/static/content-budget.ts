import type { Awaitable } from '@tureen/servlet-api';
import { readRange, type Resource } from '../../model/resource-provider.ts';
import { DiskResource } from './providers/disk-resource.ts';

/** A file up to this size is not counted, since streaming it would hold as much memory. */
const MAX_UNCOUNTED_SIZE = 16 * 1024;

/**
 * Bounds the memory of files that are read whole. A slow client holds a file's content after the cache has dropped it,
 * so content counts from the start of its read until it is garbage collected.
 */
export class ContentBudget {
  #free: number;
  readonly #collected = new FinalizationRegistry<number>((size) => (this.#free += size));

  constructor(size: number) {
    this.#free = size;
  }

  /** The content, or `null` if it does not fit and must be streamed. */
  read(resource: Resource): Awaitable<Buffer | null> {
    const { size } = resource;
    if (size <= MAX_UNCOUNTED_SIZE)
      return (resource instanceof DiskResource ? resource.readSmall() : null) ?? readRange(resource, 0, size);
    if (size > this.#free) return null;
    this.#free -= size;
    return readRange(resource, 0, size).then(
      (bytes) => {
        this.#collected.register(bytes.buffer, size);
        return bytes;
      },
      (error: unknown) => {
        this.#free += size;
        throw error;
      },
    );
  }
}
