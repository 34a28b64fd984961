import type { ResponseChannel } from 'tureen';
import type { NodeExchange } from './node-exchange.ts';
import type { InternalResponse } from './node-internals.ts';
import { type Field, replaceHeaders } from './response-headers.ts';

/** Writes the servlet's response to `res`, as a handler would, so that it passes all that middleware has hooked there. */
export class RelayChannel implements ResponseChannel {
  readonly #exchange: NodeExchange;
  /** `compression` adds `flush`. */
  readonly #res: InternalResponse & { flush?(): void };
  readonly #next: ResponseChannel;
  #hasWritten = false;
  /** Null unless `res` has asked to wait for `drain`. */
  #waiters: (() => void)[] | null = null;

  constructor(exchange: NodeExchange, next: ResponseChannel) {
    this.#exchange = exchange;
    this.#res = exchange.res;
    this.#next = next;
    exchange.isRelaying = true;
    exchange.binding.channel = next;
    // `compression` moves this listener to its own stream, where `once` could not remove it.
    this.#res.on('drain', this.#wake.bind(this));
  }

  start(status: number, reason: string | null, headers: readonly Field[]): void {
    this.#res.statusCode = status;
    this.#res.statusMessage = reason ?? '';
    replaceHeaders(this.#res, headers);
  }

  write(chunk: Uint8Array): void {
    if (!this.#isOpen) return;
    this.#hasWritten = true;
    // A wrapper that collects the body often returns nothing.
    const hasRoom: unknown = this.#res.write(chunk);
    if (hasRoom === false) this.#waiters ??= [];
  }

  flush(): void {
    if (!this.#isOpen) return;
    if (!this.#hasWritten) this.#res.flushHeaders();
    this.#res.flush?.();
  }

  whenDrained(done: () => void): void {
    if (this.#waiters !== null && this.#isOpen) this.#waiters.push(done);
    else this.#next.whenDrained(done);
  }

  end(chunk: Uint8Array, trailers: readonly Field[]): void {
    const isOpen = this.#isOpen;
    if (trailers.length > 0) this.#res.addTrailers(trailers as [string, string][]);
    if (isOpen && chunk.length > 0) this.#res.end(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
    else if (isOpen) this.#res.end();
    // A stream that has ended emits no `drain`.
    this.#wake();
  }

  abort(): void {
    this.#exchange.drop();
    this.#wake();
  }

  get #isOpen(): boolean {
    return !this.#res.destroyed && !this.#res.writableEnded;
  }

  #wake(): void {
    const waiters = this.#waiters ?? [];
    this.#waiters = null;
    for (const waiter of waiters) this.#next.whenDrained(waiter);
  }
}
