import type { BodyTransform, WholeBodyTransform } from '@tureen/servlet-api';
import type { Field } from '../base/http/request-headers.ts';
import { ResponseHead } from '../base/http/response-head.ts';
import { CONNECTION_MEMORY, countedSize } from '../transport/exchange/connection-memory.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import { CHUNK_COST, type MemoryUse } from '../transport/exchange/memory-use.ts';
import type { ResponseSink } from '../transport/exchange/response-sink.ts';
import { toBytes } from './body-buffer.ts';

/** Passes a body through a transform, such as a compressor, on its way to the next sink. */
export class TransformSink implements ResponseSink {
  readonly #transform: BodyTransform & Partial<Pick<WholeBodyTransform, 'transformWhole'>>;
  readonly #next: ResponseSink;
  readonly #exchange: Exchange;
  /** The number of writes and flushes that the transform has not finished yet. */
  #pending = 0;
  /** The bytes that the transform has been given and has not finished yet. */
  #pendingBytes = 0;
  #waiters: (() => void)[] = [];

  constructor(transform: BodyTransform, next: ResponseSink, exchange: Exchange) {
    this.#transform = transform;
    this.#next = next;
    this.#exchange = exchange;
    exchange.holder = this;
    transform.on('error', () => {
      next.abort();
    });
    exchange.whenClosed(() => {
      exchange.holder = null;
      transform.destroy();
      this.#notifyWaiters();
    });
  }

  measure(use: MemoryUse): void {
    use.heap += this.#pending * CHUNK_COST;
    use.buffers += countedSize(this.#pendingBytes);
  }

  send(head: ResponseHead, body: string | Uint8Array): void {
    const bytes = toBytes(body);
    const whole = bytes.length > 0 ? this.#transform.transformWhole?.(bytes) : null;
    if (whole) {
      this.#next.send(withoutLength(head), whole);
      return;
    }
    const chunks: Buffer[] = [];
    const isLengthKnown = body.length > 0 || this.#exchange.head.method !== 'HEAD';
    this.#transform.on('data', (chunk: Buffer) => chunks.push(chunk));
    this.#transform.on('end', () => {
      this.#next.send(withoutLength(head), isLengthKnown ? Buffer.concat(chunks) : '');
    });
    this.#transform.end(bytes);
  }

  start(head: ResponseHead): void {
    this.#next.start(withoutLength(head));
    this.#transform.on('data', (chunk: Buffer) => {
      this.#next.write(chunk);
      this.#transform.pause();
      this.#next.whenDrained(() => this.#transform.resume());
    });
  }

  write(chunk: Uint8Array): void {
    // The chunk is copied, because a transform may keep it or pass it on later.
    if (this.#exchange.isOpen) this.#transform.write(Buffer.from(chunk), this.#track(chunk.length));
  }

  flush(): void {
    if (this.#exchange.isOpen) this.#transform.flush?.(this.#track(0));
    this.#next.flush();
  }

  whenDrained(done: () => void): void {
    this.#waiters.push(done);
    if (this.#pending === 0 || !this.#exchange.isOpen) this.#notifyWaiters();
  }

  end(trailers: readonly Field[]): void {
    this.#transform.on('end', () => {
      this.#next.end(trailers);
    });
    this.#transform.end();
  }

  abort(): void {
    this.#next.abort();
  }

  #track(bytes: number): () => void {
    this.#pending++;
    this.#pendingBytes += bytes;
    CONNECTION_MEMORY.recordGrowth(bytes + CHUNK_COST);
    return () => {
      this.#pendingBytes -= bytes;
      if (--this.#pending === 0) this.#notifyWaiters();
    };
  }

  #notifyWaiters(): void {
    for (const waiter of this.#waiters.splice(0)) this.#next.whenDrained(waiter);
  }
}

/**
 * Copies a head without its Content-Length, which describes the body before the transform. The original head keeps the
 * length, because `ResponseOutput` still checks the written bytes against it.
 */
function withoutLength(head: ResponseHead): ResponseHead {
  return Object.assign(new ResponseHead(), head, { contentLength: -1 });
}
