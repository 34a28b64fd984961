import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ResponseChannel } from 'tureen';
import { type InternalResponse, NEED_DRAIN, type WriteCallback } from './node-internals.ts';
import { HIGH_WATER_MARK, type RequestSocket } from './request-socket.ts';
import { appendHeaders, fieldsOf, trailersOf } from './response-headers.ts';
import { EMPTY } from './servlet-channel.ts';

export interface ResponseListener {
  /** `res.end` has been called. */
  responseEnded(): void;
  /** All of the response has been sent, and `res` has emitted `finish`. */
  responseSent(): void;
  /** The channel has thrown, as it does for a header that cannot be sent. */
  responseFailed(error: unknown): void;
}

/**
 * Connects a `ServerResponse` to a channel, below the methods that middleware wraps and above the point where Node
 * serialises. What one tick writes is passed on together, so a response that ends at once is sent whole.
 */
export class ResponseBinding {
  /** Null once the response has been dropped. */
  channel: ResponseChannel | null;
  readonly #res: InternalResponse;
  readonly #socket: RequestSocket;
  readonly #listener: ResponseListener;
  /** The latest chunk, which is held until the next one or the end of the tick in case it is the last. */
  #held: Uint8Array = EMPTY;
  /** The bytes and the callbacks of this tick's writes. */
  #unflushed = 0;
  #callbacks: WriteCallback[] = [];
  #isScheduled = false;
  #isStarted = false;
  /** Whether the Content-Length of `res` is only what `end` was given. A filter's hook may still change that body. */
  #isLengthImplied = false;

  constructor(res: InternalResponse, socket: RequestSocket, channel: ResponseChannel, listener: ResponseListener) {
    this.channel = channel;
    this.#res = res;
    this.#socket = socket;
    this.#listener = listener;
    res.socket = socket as unknown as Socket;
    socket._httpMessage = res;
    res._storeHeader = this.#storeHeader.bind(this);
    res._send = this.#send.bind(this);
    res._finish = this.#finish.bind(this);
  }

  /** Passes on what has been written, without flushing it. */
  passHeld(): void {
    const held = this.#held;
    this.#held = EMPTY;
    this.#start();
    if (held.length > 0) this.channel?.write(held);
  }

  #storeHeader(statusLine: string, headers: unknown): void {
    const res = this.#res;
    if (headers && res.getHeaderNames().length === 0) appendHeaders(res, headers);
    const length = res._contentLength;
    const isUnframed = !res.hasHeader('Content-Length') && !res.hasHeader('Transfer-Encoding');
    if (length && isUnframed && res._trailer === '') {
      res.setHeader('Content-Length', length);
      this.#isLengthImplied = res.req.method !== 'HEAD';
    }
    res._header = statusLine;
  }

  #start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    const res = this.#res;
    // A handler may still change `statusCode`, but as on Node the head is what `writeHead` was given.
    const line = res._header ?? '';
    const [status, reason] = [Number(line.slice(9, 12)), line.slice(13, -2)];
    const fields = this.#isLengthImplied ? fieldsOf(res).filter(([name]) => name !== 'Content-Length') : fieldsOf(res);
    this.channel?.start(status, reason === STATUS_CODES[status] ? null : reason, fields);
  }

  #send(data: string | Uint8Array, encoding?: BufferEncoding | null, callback?: WriteCallback | null): boolean {
    const socket = this.#socket;
    this.#res._headerSent = true;
    if (data.length > 0) {
      if (this.#held.length > 0) this.#attempt(() => this.passHeld());
      this.#held = typeof data === 'string' ? Buffer.from(data, encoding ?? 'utf8') : data;
      this.#unflushed += this.#held.length;
      socket.writableLength += this.#held.length;
    }
    if (callback) this.#callbacks.push(callback);
    if (!this.#isScheduled) process.nextTick(ResponseBinding.#endTick, this);
    this.#isScheduled = true;
    return socket.writableLength < HIGH_WATER_MARK && this.channel !== null;
  }

  static #endTick(binding: ResponseBinding): void {
    binding.#isScheduled = false;
    if (!binding.#res.writableEnded) binding.#attempt(binding.#flush);
  }

  #flush(): void {
    this.passHeld();
    this.channel?.flush();
    this.channel?.whenDrained(this.#takeWrites());
  }

  #finish(): void {
    this.#attempt(this.#end);
    this.#res.emit('prefinish');
  }

  #end(): void {
    this.#start();
    const { channel } = this;
    if (channel === null) return;
    const isSmall = this.#socket.writableLength === this.#unflushed && this.#unflushed < HIGH_WATER_MARK;
    const onWritten = this.#takeWrites();
    const onSent = (): void => {
      onWritten();
      if (this.channel !== null) this.#listener.responseSent();
    };
    // `finish` follows at once for a small response, so its bytes must no longer be the handler's.
    channel.end(isSmall ? Buffer.from(this.#held) : this.#held, trailersOf(this.#res));
    this.#held = EMPTY;
    if (isSmall) process.nextTick(onSent);
    else channel.whenDrained(onSent);
    this.#listener.responseEnded();
  }

  /** Returns the function to call when the writes so far have been sent. */
  #takeWrites(): () => void {
    const [bytes, callbacks, res] = [this.#unflushed, this.#callbacks, this.#res];
    this.#unflushed = 0;
    this.#callbacks = [];
    return () => {
      if (this.channel === null) return;
      this.#socket.writableLength -= bytes;
      this.#socket.recordActivity();
      for (const callback of callbacks) callback();
      if (!res.writableNeedDrain || this.#socket.writableLength >= HIGH_WATER_MARK) return;
      Reflect.set(res, NEED_DRAIN, false);
      res.emit('drain');
    };
  }

  #attempt(step: (this: this) => void): void {
    try {
      step.call(this);
    } catch (error) {
      this.#listener.responseFailed(error);
    }
  }
}
