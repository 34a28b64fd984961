import { finished, type Readable, Writable } from 'node:stream';
import type { ServletOutputStream } from '@tureen/servlet-api';
import { refusePromise, toText } from '@tureen/servlet-api/internal';
import { bindContext } from '../base/platform/async-context.ts';
import { setImmediate } from '../base/platform/real-timers.ts';
import { clientAbortError } from '../transport/exchange/exchange.ts';
import type { RequestScope } from './request-scope.ts';

type Callback = (error?: Error | null) => void;

/**
 * The response body as a `Writable`. Bytes go to the output at once, so that they stay in order with the writer's text.
 * The stream's own queue is used only to signal back-pressure.
 */
export class ResponseStream extends Writable implements ServletOutputStream {
  readonly generation: number;
  readonly #scope: RequestScope;
  readonly #isIncluded: boolean;
  #mustWait = false;

  constructor(scope: RequestScope, isIncluded: boolean) {
    super({ highWaterMark: 64 * 1024 });
    this.generation = scope.output.generation;
    this.#scope = scope;
    this.#isIncluded = isIncluded;
    // Without an error listener, a client that disconnects would crash the process.
    this.on('error', () => undefined);
    this.on('pipe', this.#trackPipe.bind(this));
    scope.exchange.whenAborted(() => this.destroy(clientAbortError()));
  }

  override write(
    chunk: string | Uint8Array | number,
    encoding?: BufferEncoding | Callback | number,
    callback?: Callback | number,
  ): boolean {
    if (typeof chunk === 'number') return this.#writeBuffered(Uint8Array.of(chunk));
    if (typeof callback === 'number') return this.write(rangeOf(chunk, encoding, callback));
    const done = typeof encoding === 'function' ? encoding : callback;
    const bytes = this.#writeToOutput(chunk, encoding);
    // Without this error, a caller that awaits `once(stream, 'drain')` would wait forever.
    if (this.destroyed) setImmediate(() => this.emit('error', this.errored ?? clientAbortError()));
    return super.write(bytes, done);
  }

  override end(
    chunk?: string | Uint8Array | null | (() => void),
    encoding?: BufferEncoding | (() => void),
    callback?: () => void,
  ): this {
    if (chunk !== undefined && chunk !== null && typeof chunk !== 'function') this.#writeToOutput(chunk, encoding);
    const done = [chunk, encoding, callback].find((argument) => typeof argument === 'function');
    if (!this.#isIncluded && this.#isCurrent) this.#scope.output.closeByApplication();
    return super.end(done);
  }

  print(value: unknown): void {
    this.#writeBuffered(Buffer.from(toText(value, 'print')));
  }

  println(value: unknown = ''): void {
    this.print(`${toText(value, 'println')}\r\n`);
  }

  flush(): void {
    if (this.#isCurrent) this.#scope.output.flush();
  }

  close(): void {
    this.end();
  }

  override _write(_chunk: Buffer, _encoding: BufferEncoding, done: Callback): void {
    this.#waitForSink(done);
  }

  override _writev(_chunks: unknown[], done: Callback): void {
    this.#waitForSink(done);
  }

  override _final(done: Callback): void {
    this.#waitForSink(done);
  }

  override _destroy(error: Error | null, done: Callback): void {
    if (!this.writableEnded && this.generation === this.#scope.output.generation) {
      this.#scope.output.streamFailure =
        error ?? new Error("The response's output stream was destroyed before its end");
    }
    done(error);
  }

  get #isCurrent(): boolean {
    return !this.writableEnded && !this.destroyed && this.generation === this.#scope.output.generation;
  }

  /** Bypasses the stream's queue, which would hold an entry for each byte or word of a loop that never waits. */
  #writeBuffered(bytes: Uint8Array): true {
    if (this.#scope.isEnded) this.#scope.warnOfLateCall();
    else if (this.#isCurrent) this.#scope.output.writeBuffered(bytes);
    return true;
  }

  #writeToOutput(chunk: string | Uint8Array, encoding: unknown): Uint8Array {
    const bytes =
      typeof chunk === 'string'
        ? Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8')
        : chunk;
    if (!(bytes instanceof Uint8Array)) {
      refusePromise(bytes, 'The output stream');
      throw new TypeError('The output stream takes a string, Buffer or Uint8Array');
    }
    const { output } = this.#scope;
    if (this.#scope.isEnded) this.#scope.warnOfLateCall();
    // A write whose bytes are dropped waits too, so that an endless source cannot starve the event loop.
    if (!this.#isCurrent || !output.writeBytes(bytes) || output.isCommitted) this.#mustWait = true;
    return bytes;
  }

  #waitForSink(done: Callback): void {
    const { output } = this.#scope;
    if (!this.#mustWait) {
      done();
      return;
    }
    output.sink.whenDrained(bindContext(() => done(output.isLost ? clientAbortError() : null)));
  }

  /**
   * `source.pipe(stream)` gives a servlet nothing to await. The request therefore waits for the source, and fails if
   * the source fails.
   */
  #trackPipe(source: Readable): void {
    const ended = new Promise<void>((resolve) => {
      this.on('unpipe', (unpiped: Readable) => {
        if (unpiped === source) resolve();
      });
      finished(source, { writable: false }, (error) => {
        if (error && this.#isCurrent) this.destroy(error);
        // Resolves after the source's 'end' listeners have run, because one of them ends this stream.
        setImmediate(resolve);
      });
      if (this.destroyed) resolve();
    });
    void this.#scope.work.track(ended);
  }
}

/**
 * The bytes that Java's `write(bytes, offset, length)` means. A `Writable` would ignore the numbers and send the whole
 * buffer. The result is a copy, because Java code refills its buffer at once.
 */
function rangeOf(bytes: string | Uint8Array, offset: unknown, length: number): Buffer {
  if (typeof bytes === 'string' || typeof offset !== 'number')
    throw new TypeError('write(bytes, offset, length) takes a Buffer or Uint8Array and two numbers');
  if (offset >= 0 && length >= 0 && offset + length <= bytes.length)
    return Buffer.from(bytes.subarray(offset, offset + length));
  throw new RangeError(`${length} bytes from the offset ${offset} are not within a buffer of ${bytes.length} bytes`);
}
