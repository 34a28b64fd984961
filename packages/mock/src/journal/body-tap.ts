import type { KeptBody } from './mock-request.ts';

/** Reads a body, keeping at most `limit` bytes of it, and can still pass all of it on. */
export class BodyTap implements KeptBody {
  readonly limit: number;
  #source: AsyncIterator<Buffer> | null;
  #chunks: Buffer[] = [];
  /** What `fill` has read and nobody has passed on. */
  #unsent: Buffer[] = [];
  #size = 0;
  #hasEnded = false;

  constructor(source: AsyncIterable<Buffer>, limit: number) {
    this.#source = source[Symbol.asyncIterator]();
    this.limit = limit;
  }

  get isWhole(): boolean {
    return this.#hasEnded && this.#size <= this.limit;
  }

  get bytes(): Buffer {
    if (this.#chunks.length !== 1) this.#chunks = [Buffer.concat(this.#chunks)];
    return this.#chunks[0] as Buffer;
  }

  /** Reads to the end, or until the limit is passed. */
  async fill(): Promise<void> {
    for (let chunk; this.#size <= this.limit && (chunk = await this.#next());) this.#unsent.push(chunk);
  }

  /** Reads to the end. */
  async drain(): Promise<void> {
    while (await this.#next());
  }

  /** The whole body, as it arrives. */
  async *stream(): AsyncGenerator<Buffer> {
    yield* this.#unsent.splice(0);
    for (let chunk; (chunk = await this.#next());) yield chunk;
    // Or the other server would take the start of a body for all of it.
    if (!this.#hasEnded) throw new Error('the request ended before its body did');
  }

  /** Lets go of the connection, which the journal would otherwise keep in memory. Returns the bytes that stay. */
  release(): number {
    this.#source = null;
    this.#unsent = [];
    return this.bytes.length;
  }

  async #next(): Promise<Buffer | null> {
    const next = await this.#source?.next();
    if (!next) return null;
    if (next.done) {
      this.#hasEnded = true;
      return null;
    }
    // A copy, since a slice would keep alive whatever arrived with it.
    if (this.#size < this.limit) this.#chunks.push(Buffer.from(next.value.subarray(0, this.limit - this.#size)));
    this.#size += next.value.length;
    return next.value;
  }
}
