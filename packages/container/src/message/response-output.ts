import { type CommitListener, IllegalStateException, type TrailerSupplier } from '@tureen/servlet-api';
import type { Charset, Encoder } from '../base/http/charset.ts';
import { ResponseHead } from '../base/http/response-head.ts';
import { allowsContent } from '../base/http/status.ts';
import { bindContext } from '../base/platform/async-context.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import type { ResponseSink } from '../transport/exchange/response-sink.ts';
import { BodyBuffer, toBytes } from './body-buffer.ts';
import { runCommitListeners, type SinkWrapper } from './commit-listeners.ts';
import { ContentType } from './content-type.ts';
import { type Gate, GatedSink, type GateFailureHandler } from './gated-sink.ts';
import { toTrailers } from './response-headers.ts';
import { TransformSink } from './transform-sink.ts';

const LONG_TEXT = 1024;

/**
 * The output of one response. It holds the head, and buffers the body until the buffer is full, flushed or closed. A
 * body that still fits in the buffer at the close is sent in one write, with a Content-Length.
 */
export class ResponseOutput {
  readonly head = new ResponseHead();
  readonly contentType = new ContentType();
  readonly exchange: Exchange;
  sink: ResponseSink;
  bufferSize: number;
  trailers: TrailerSupplier | null = null;
  /** Set by `sendError`. The container writes the error page when the filters have returned. */
  pendingError: { readonly message: string | null } | null = null;
  /**
   * The error that stopped the body before its end. If it is set, the response must not look complete to the client.
   */
  streamFailure: Error | null = null;
  /** Whether bytes past the declared length were dropped. */
  isOverlong = false;
  /**
   * Whether a body that reaches its declared length commits the response. It does not for the container's own files, so
   * that a filter can still add headers to them, nor while the commit listeners run.
   */
  commitsAtLength = true;
  /** The turn of the event loop in which the status was last set while some work was pending, or -1. */
  statusTurn = -1;
  /** Incremented at each reset. A writer or stream from an earlier generation can no longer write. */
  generation = 0;
  /**
   * In the state `sealed` the application can no longer write. Nothing has been sent yet, so a failure can still get an
   * error page.
   */
  #state: 'buffering' | 'sealed' | 'streaming' | 'ended' = 'buffering';
  readonly #buffer = new BodyBuffer();
  #commitListeners: (CommitListener | SinkWrapper)[] | null = null;
  #bytesWritten = 0;
  /**
   * The last byte of a body with a declared length. It is held back so that the client does not see a complete body
   * before the request has succeeded.
   */
  #lastByte: Uint8Array | null = null;
  #acceptsWrites = true;
  #isCancelled = false;
  #gatedSinks: GatedSink[] | null = null;
  /** The encoder of the body's text. Null until text is written in a charset other than UTF-8. */
  #encoder: Encoder | null = null;

  constructor(exchange: Exchange, bufferSize: number) {
    this.exchange = this.sink = exchange;
    this.bufferSize = bufferSize;
  }

  /** Whether the application can no longer change the head. */
  get isCommitted(): boolean {
    return this.#state !== 'buffering';
  }

  /** Whether the buffer holds the whole declared length, which commits the response (Jakarta Servlet §5.7). */
  get hasDeclaredLength(): boolean {
    const declared = this.head.contentLength;
    return declared > 0 && this.commitsAtLength && this.#buffer.roughSize >= declared;
  }

  /** Whether the head has been passed to the sink, so that no other response is possible. */
  get isStarted(): boolean {
    return this.#state === 'streaming' || this.#state === 'ended';
  }

  get isEnded(): boolean {
    return this.#state === 'ended';
  }

  /** Whether the application has finished the response, so that further writes are dropped. */
  get isSealed(): boolean {
    return !this.#acceptsWrites;
  }

  /** Whether nothing more can reach the client, so that whoever is writing should stop. */
  get isLost(): boolean {
    return this.#isCancelled || this.exchange.isAborted;
  }

  get hasContent(): boolean {
    return this.#buffer.roughSize > 0;
  }

  get hasCommitListeners(): boolean {
    return this.#commitListeners?.some((listener) => typeof listener === 'function') ?? false;
  }

  onCommit(listener: CommitListener | SinkWrapper): void {
    (this.#commitListeners ??= []).push(typeof listener === 'function' ? bindContext(listener) : listener);
  }

  /** Makes the response wait for a gate before it starts, and again before it is complete. */
  addGate(gate: Gate, onFailure: GateFailureHandler): void {
    const sink = (this.sink = new GatedSink(gate, onFailure, this.sink, this.isStarted));
    (this.#gatedSinks ??= []).push(sink);
  }

  /** Writes text as UTF-8. */
  writeText(text: string): void {
    if (!this.#acceptsWrites) return;
    this.#buffer.addText(text);
    if (this.#buffer.roughSize > this.bufferSize) this.#writeWholeCharacters();
  }

  /** Writes text in another charset. All the text of one body must be in the same charset. */
  writeEncoded(text: string, charset: Charset): void {
    if (this.#acceptsWrites) this.#addBytes((this.#encoder ??= charset.createEncoder()).write(text));
  }

  /** Returns whether the caller may reuse `bytes` at once. If not, the bytes are in use until the sink has drained. */
  writeBytes(bytes: Uint8Array): boolean {
    if (this.#encoder !== null) this.#buffer.addBytes(this.#encoder.end());
    return this.#addBytes(bytes);
  }

  #addBytes(bytes: Uint8Array): boolean {
    if (!this.#acceptsWrites) return true;
    if (this.#buffer.roughSize + bytes.length <= this.bufferSize && this.#state === 'buffering') {
      this.#buffer.addBytes(Buffer.from(bytes));
      return true;
    }
    this.#writeBufferToSink();
    this.#writeToSink(bytes);
    return false;
  }

  /**
   * Adds `bytes` to the body without copying them, so they must never change. The buffer size does not apply: a body
   * that consists of these bytes is sent in one write, however large it is.
   */
  writeWhole(bytes: Uint8Array): void {
    if (this.#addToBuffer(bytes) && this.#state === 'streaming') this.#writeBufferToSink();
  }

  /** Adds `bytes`, which must never change, to the buffer. Unlike `writeBytes`, it buffers after the commit too. */
  writeBuffered(bytes: Uint8Array): void {
    if (this.#addToBuffer(bytes) && this.#buffer.roughSize > this.bufferSize) this.#writeBufferToSink();
  }

  #addToBuffer(bytes: Uint8Array): boolean {
    if (!this.#acceptsWrites) return false;
    if (this.#encoder !== null) this.#buffer.addBytes(this.#encoder.end());
    this.#buffer.addBytes(bytes);
    return true;
  }

  flush(): void {
    if (this.#state === 'sealed' || this.#state === 'ended') return;
    this.#writeWholeCharacters();
    this.#releaseLastByte();
    this.sink.flush();
  }

  /** Ignores further writes. The content that is already written is sent when the request ends. */
  seal(): void {
    this.#acceptsWrites = false;
    if (this.#state === 'buffering') this.#state = 'sealed';
  }

  /**
   * Discards the buffered body and accepts writes again, even if the response was sealed. Throws if the response has
   * started.
   */
  reopen(): void {
    if (this.isStarted) throw new IllegalStateException('The response has been committed');
    this.#buffer.take();
    this.#state = 'buffering';
    this.#acceptsWrites = true;
    this.pendingError = this.streamFailure = this.#encoder = null;
  }

  /** Discards the body and its type, length and trailers. Invalidates the current writer and stream. */
  resetContent(): void {
    this.reopen();
    this.contentType.reset();
    this.head.contentLength = -1;
    this.trailers = null;
    this.generation++;
  }

  /** Ends the response. Throws, leaving it open, if the body is shorter than was declared. */
  close(): void {
    if (this.#state === 'ended') return;
    if (this.#encoder !== null) this.#buffer.addBytes(this.#encoder.end());
    if (this.#state !== 'streaming' && this.trailers === null) this.#sendWhole();
    else this.#endStream();
    this.#state = 'ended';
    this.#acceptsWrites = false;
  }

  /**
   * Ends the response when the application closes its writer or stream. A sealed response stays open, because an error
   * page may follow.
   */
  closeByApplication(): void {
    if (this.#state === 'sealed') return;
    try {
      this.close();
    } catch (error) {
      this.streamFailure = error as Error;
    }
  }

  /** Tells an application that is still working that its response has been replaced or ended without it. */
  cancel(): void {
    this.#isCancelled = true;
    this.exchange.interrupt();
  }

  abort(): void {
    if (this.#state !== 'ended') this.sink.abort();
    this.#state = 'ended';
    this.#acceptsWrites = false;
  }

  #sendWhole(): void {
    let body = this.#buffer.take();
    const declared = this.head.contentLength;
    if (declared >= 0) {
      body = toBytes(body);
      this.#checkLength(declared, body.length);
      this.isOverlong = body.length > declared;
      if (this.isOverlong) body = body.subarray(0, declared);
    }
    if (this.#commitListeners !== null) {
      // Measuring long text takes as long as encoding it.
      if (body.length > LONG_TEXT) body = toBytes(body);
      this.#notifyCommitListeners(declared >= 0 ? declared : Buffer.byteLength(body));
    }
    this.head.contentType = this.contentType.header;
    this.sink.send(this.head, body);
  }

  #endStream(): void {
    const trailers = this.trailers ? toTrailers(this.trailers()) : [];
    this.#writeBufferToSink();
    this.#checkLength(this.head.contentLength, this.#bytesWritten);
    this.#releaseLastByte();
    this.sink.end(trailers);
  }

  #checkLength(declared: number, written: number): void {
    if (written >= declared || !allowsContent(this.head.status) || this.exchange.head.method === 'HEAD') return;
    // A short body is not an error if the client has disconnected.
    if (this.exchange.isAborted) return;
    throw new IllegalStateException(`The response declared a Content-Length of ${declared} but has ${written} bytes`);
  }

  /** The next write may bring the second half of a surrogate pair, so the first half stays in the buffer. */
  #writeWholeCharacters(): void {
    const half = this.#buffer.takeHalfPair();
    this.#writeBufferToSink();
    this.#buffer.addText(half);
  }

  #writeBufferToSink(): void {
    if (this.#state !== 'streaming') {
      if (this.trailers !== null) this.head.contentLength = -1;
      if (this.#commitListeners !== null) this.#notifyCommitListeners(this.head.contentLength);
      this.head.contentType = this.contentType.header;
      this.#state = 'streaming';
      this.sink.start(this.head);
    }
    if (this.hasContent) this.#writeToSink(toBytes(this.#buffer.take()));
  }

  #writeToSink(bytes: Uint8Array): void {
    const remaining = this.head.contentLength < 0 ? Infinity : this.head.contentLength - this.#bytesWritten;
    this.#bytesWritten += Math.min(remaining, bytes.length);
    if (bytes.length > remaining) this.isOverlong = true;
    if (bytes.length < remaining) {
      this.sink.write(bytes);
    } else if (remaining > 0) {
      this.sink.write(bytes.subarray(0, remaining - 1));
      this.#lastByte = Buffer.from(bytes.subarray(remaining - 1, remaining));
    }
  }

  #releaseLastByte(): void {
    if (!this.#lastByte) return;
    for (const sink of this.#gatedSinks ?? []) sink.checkpoint();
    this.sink.write(this.#lastByte);
    this.#lastByte = null;
  }

  #notifyCommitListeners(length: number): void {
    const listeners = this.#commitListeners ?? [];
    this.#commitListeners = null;
    this.commitsAtLength = false;
    this.#state = 'buffering';
    // Listeners see the content type that will be sent, even if the type is only implied by the use of a writer.
    this.contentType.setType(this.contentType.header);
    for (const stage of runCommitListeners(listeners, this.head, length).reverse())
      this.sink = 'wrapSink' in stage ? stage.wrapSink(this.sink) : new TransformSink(stage, this.sink, this.exchange);
  }
}
