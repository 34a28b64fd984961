import { IllegalStateException } from '@tureen/servlet-api';
import type { RequestHeaders } from '../../base/http/request-headers.ts';

const HIGH_WATER_MARK = 64 * 1024;
// Each queued chunk has a memory overhead. Counting the overhead stops a client that sends one byte at a time from
// multiplying it.
const COST_PER_CHUNK = 128;

interface Reader {
  resolve(chunk: Buffer | null): void;
  reject(error: Error): void;
}

/** A queue for a request's body. The connector pushes chunks, and a single reader pulls them. */
export class InboundBody {
  /** Bytes that have arrived, read or not. */
  received = 0;
  /** The trailer fields. `null` until the whole body has arrived. */
  trailers: RequestHeaders | null = null;
  readonly #demand: () => void;
  #queue: Buffer[] = [];
  #queueCost = 0;
  #reader: Reader | null = null;
  #failure: Error | null = null;

  /** `demand` notifies the connector that the queue has room or that the reader is waiting. */
  constructor(demand: () => void) {
    this.#demand = demand;
  }

  /** Whether the connector should go on pushing. */
  get hasRoom(): boolean {
    return this.#queueCost < HIGH_WATER_MARK;
  }

  /** The bytes that wait for the reader, with their overhead. */
  get queueCost(): number {
    return this.#queueCost;
  }

  get queuedChunks(): number {
    return this.#queue.length;
  }

  /** Whether the reader waits for the client. */
  get isAwaited(): boolean {
    return this.#reader !== null;
  }

  get failure(): Error | null {
    return this.#failure;
  }

  push(chunk: Buffer): void {
    this.received += chunk.length;
    if (this.#failure) return;
    if (this.#reader) {
      this.#takeReader()?.resolve(chunk);
    } else {
      this.#queue.push(chunk);
      this.#queueCost += chunk.length + COST_PER_CHUNK;
    }
  }

  end(trailers: RequestHeaders): void {
    this.trailers = trailers;
    this.#takeReader()?.resolve(null);
  }

  /** Fails the body, because the remaining bytes will not arrive. A body that has arrived completely stays readable. */
  fail(error: Error): void {
    if (this.trailers || this.#failure) return;
    this.#failure = error;
    this.#queue = [];
    this.#queueCost = 0;
    this.#takeReader()?.reject(error);
  }

  /** Drops whatever is still to come, because the response has ended. */
  discard(): void {
    if (!this.trailers) this.fail(new IllegalStateException('The response ended before the request body was read'));
  }

  /** The next chunk, or `null` at the end. Rejects if the body is cut short or malformed. */
  read(): Promise<Buffer | null> {
    if (this.#failure) return Promise.reject(this.#failure);
    if (this.#queue.length > 0) return Promise.resolve(this.#takeQueue());
    if (this.trailers) return Promise.resolve(null);
    return new Promise((resolve, reject) => {
      this.#reader = { resolve, reject };
      this.#demand();
    });
  }

  /** Takes all that is queued, if the rest of the body has arrived. */
  readIfComplete(): Buffer | null {
    return this.trailers && this.#queue.length > 0 ? this.#takeQueue() : null;
  }

  #takeQueue(): Buffer {
    const [first, second] = this.#queue;
    const chunk = first && !second ? first : Buffer.concat(this.#queue);
    this.#queue = [];
    this.#queueCost = 0;
    if (!this.trailers) this.#demand();
    return chunk;
  }

  #takeReader(): Reader | null {
    const reader = this.#reader;
    this.#reader = null;
    return reader;
  }
}
