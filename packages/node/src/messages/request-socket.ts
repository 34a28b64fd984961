import { EventEmitter } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import type { HttpServletRequest } from 'tureen';
import { defineAddresses, type StandInSocket } from './addresses.ts';
import type { WriteCallback } from './node-internals.ts';

export const HIGH_WATER_MARK = 64 * 1024;

/**
 * The `socket` of one request and its response. It has the connection's addresses and can drop the request, but carries
 * no bytes: the connection belongs to the container, and under HTTP/2 to other requests too.
 */
export class RequestSocket extends EventEmitter implements StandInSocket {
  readonly servletRequest: HttpServletRequest;
  readonly server: Server;
  readonly readableHighWaterMark = HIGH_WATER_MARK;
  readonly writableHighWaterMark = HIGH_WATER_MARK;
  readable = true;
  writable = true;
  destroyed = false;
  /** The bytes of the response that the client has yet to be sent. */
  writableLength = 0;
  /** `ServerResponse` reads and writes these two. */
  _httpMessage: ServerResponse | null = null;
  readonly _writableState = { corked: 0 };
  readonly #onDestroy: (error: unknown) => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(request: HttpServletRequest, server: Server, onDestroy: (error: unknown) => void) {
    super();
    this.servletRequest = request;
    this.server = server;
    this.#onDestroy = onDestroy;
  }

  /** As on a server's socket, a request that is idle for this long is dropped, unless it has a `timeout` listener. */
  setTimeout(milliseconds: number, listener?: () => void): this {
    clearTimeout(this.#timer);
    this.#timer = milliseconds > 0 ? setTimeout(this.#timeOut.bind(this), milliseconds).unref() : undefined;
    return listener ? this.once('timeout', listener) : this;
  }

  recordActivity(): void {
    this.#timer?.refresh();
  }

  /** `writeContinue`, `writeProcessing` and `writeEarlyHints` end up here. Their interim responses are optional. */
  write(data: unknown, encoding?: unknown, callback?: WriteCallback): boolean {
    if (!/^HTTP\/1\.1 10[023] /.test(String(data)))
      this.destroy(new Error("The request's socket takes no bytes, except in an upgrade. Write to res instead."));
    const done = typeof encoding === 'function' ? encoding : callback;
    if (done) process.nextTick(done);
    return true;
  }

  destroy(error?: unknown): this {
    if (!this.destroyed) this.#onDestroy(error);
    return this;
  }

  end(): this {
    return this.destroy();
  }

  destroySoon(): void {
    this.destroy();
  }

  /** Called when the request has been dropped, by either side. */
  markClosed(): void {
    this.destroyed = true;
    this.readable = this.writable = false;
    this.setTimeout(0);
  }

  #timeOut(): void {
    const res = this._httpMessage;
    const targets: (EventEmitter | null)[] = [this, res?.req.complete === false ? res.req : null, res, this.server];
    if (!targets.map((target) => target?.emit('timeout', this)).includes(true)) this.destroy();
  }
}

defineAddresses(RequestSocket.prototype);
// The container tunes and paces the connection.
for (const name of ['cork', 'uncork', 'pause', 'resume', 'ref', 'unref', 'setNoDelay', 'setKeepAlive'])
  Reflect.set(RequestSocket.prototype, name, returnThis);

function returnThis(this: unknown): unknown {
  return this;
}
