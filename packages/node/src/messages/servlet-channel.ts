import type { HttpServletResponse, ResponseChannel } from 'tureen';
import type { InternalResponse } from './node-internals.ts';
import { type Field, loadHeaders, storeHeaders } from './response-headers.ts';

export const EMPTY = Buffer.alloc(0);

/** Writes what a handler or middleware answers to the servlet's response, and so through the filters before it. */
export class ServletChannel implements ResponseChannel {
  readonly #response: HttpServletResponse;
  readonly #res: InternalResponse;
  /** The headers that `res` started with, which the handler may remove. */
  readonly #loaded: readonly string[];
  #trailers: readonly Field[] = [];
  /** Whether `start` has been called, to pass the headers on to a servlet. */
  #isShared = false;

  constructor(response: HttpServletResponse, res: InternalResponse) {
    this.#response = response;
    this.#res = res;
    this.#loaded = loadHeaders(res, response);
    res.statusCode = response.getStatus();
  }

  start(status: number, reason: string | null, headers: readonly Field[]): void {
    const response = this.#response;
    // Middleware that answers after it has passed the request on replaces what the servlet has written.
    if (this.#isShared) {
      response.resetBuffer();
      response.setContentLength(-1);
    }
    this.#isShared = true;
    response.setStatus(status, reason ?? undefined);
    for (const name of this.#loaded) if (!this.#res.hasHeader(name)) response.setHeader(name, null);
    storeHeaders(response, headers);
  }

  write(chunk: Uint8Array): void {
    this.#expectTrailers();
    this.#response.getOutputStream().write(chunk);
  }

  flush(): void {
    this.#expectTrailers();
    // A client that has left is noticed through the request's signal.
    this.#response.flushBuffer().catch(() => undefined);
  }

  whenDrained(done: () => void): void {
    this.#response.getOutputStream().write(EMPTY, () => done());
  }

  /** The response itself ends when the filters have returned. */
  end(chunk: Uint8Array, trailers: readonly Field[]): void {
    this.#trailers = trailers;
    if (trailers.length > 0) this.#expectTrailers();
    const response = this.#response;
    // The container finds the length of a body that fits in its buffer.
    const length = chunk.length > response.getBufferSize() ? this.#res.getHeader('Content-Length') : undefined;
    if (length !== undefined) response.setContentLength(Number(length));
    if (chunk.length > 0) response.getOutputStream().write(chunk);
  }

  abort(): void {
    this.#response.abort();
  }

  /** Node takes trailers until the end of any body that has no declared length. */
  #expectTrailers(): void {
    const response = this.#response;
    if (response.isCommitted() || this.#res.hasHeader('Content-Length')) return;
    response.setTrailerFields(() => new Map(this.#trailers));
  }
}
