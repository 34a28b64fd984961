import { setImmediate as yieldToEventLoop } from 'node:timers/promises';

type Chunk = Uint8Array | ArrayBuffer | string;

interface ChunkSource {
  read(): Promise<{ readonly done?: boolean; readonly value?: unknown }>;
  cancel(reason: unknown): unknown;
}

/** The first bytes of a body. */
export interface BodyStart {
  readonly bytes: Buffer;
  /** Whether the body has no further bytes. */
  readonly isWhole: boolean;
}

/** Reads the body of a `Response` of any class: a web stream, a Node stream as node-fetch has, or bytes. */
export class BodyReader {
  readonly #source: ChunkSource;
  /** The reads that `peek` has started. */
  readonly #ahead: Promise<Buffer | null>[] = [];

  constructor(body: object) {
    this.#source = sourceOf(body);
  }

  /** The next chunk, or `null` at the end. */
  read(): Promise<Buffer | null> {
    return this.#ahead.shift() ?? this.#readSource();
  }

  /** Waits for `atLeast` bytes, and adds those that are ready at once, up to about `atMost`. `read` gives them again. */
  async peek(atLeast: number, atMost: number): Promise<BodyStart> {
    const chunks = [];
    let chunk: Buffer | null | undefined;
    for (let length = 0; length < atMost; length += chunk.length) {
      const reading = this.#readSource();
      this.#ahead.push(reading);
      chunk = await (length < atLeast ? reading : Promise.race([reading, yieldToEventLoop(undefined)]));
      if (!chunk) break;
      chunks.push(chunk);
    }
    return { bytes: Buffer.concat(chunks), isWhole: chunk === null };
  }

  /** Tells the body's producer that nothing more will be read. */
  cancel(reason: unknown): void {
    new Promise((resolve) => resolve(this.#source.cancel(reason))).catch(() => undefined);
  }

  /** The chunk is copied, because its producer may refill it. */
  async #readSource(): Promise<Buffer | null> {
    const { done, value } = await this.#source.read();
    return done ? null : Buffer.from(value as Exclude<Chunk, ArrayBuffer>);
  }
}

function sourceOf(body: object): ChunkSource {
  const stream = body as Partial<ReadableStream> & { destroy?(): void };
  if (typeof stream.getReader === 'function') return stream.getReader();
  const chunks = body instanceof Uint8Array ? [body].values() : (body as AsyncIterable<Chunk>)[Symbol.asyncIterator]();
  return {
    read: async () => chunks.next(),
    cancel: () => (stream.destroy ? stream.destroy() : chunks.return?.()),
  };
}
