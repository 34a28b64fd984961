import { constants, type ServerHttp2Stream } from 'node:http2';
import { HttpException } from '@tureen/servlet-api';
import { type Field, RequestHeaders } from '../../../base/http/request-headers.ts';
import type { ResponseHead } from '../../../base/http/response-head.ts';
import { allowsContent } from '../../../base/http/status.ts';
import { bindContext } from '../../../base/platform/async-context.ts';
import { setImmediate } from '../../../base/platform/real-timers.ts';
import { type Endpoints, Exchange } from '../../exchange/exchange.ts';
import { InboundBody } from '../../exchange/inbound-body.ts';
import { CHUNK_COST, type MemoryUse } from '../../exchange/memory-use.ts';
import type { ConnectionLimits } from '../connection-limits.ts';
import { CONNECTION_MEMORY, countedSize } from '../../exchange/connection-memory.ts';
import { WaitClock } from '../wait-clock.ts';
import { type Http2Head, readHttp2Trailers, sizeOfHead, toHttp2Fields, toHttp2Headers } from './http2-head.ts';

/** The heap that an open stream takes, with its request and response. */
export const STREAM_COST = 6 * 1024;
/** Longer text is kept outside the heap while it waits for the client. */
const MAX_HELD_TEXT = 2048;
/** A shorter piece of a body is copied, because it could keep a much larger read buffer alive. */
const MIN_SHARED_CHUNK = 4096;

/** One request and its response on an HTTP/2 stream. */
export class Http2Exchange extends Exchange {
  declare readonly head: Http2Head;
  /** Whether the server, and not the client, reset the stream. */
  wasResetByServer = false;
  readonly #stream: ServerHttp2Stream;
  #clock: WaitClock | undefined;
  #takesBody = false;
  #pendingWrites = 0;
  #completedWrites = 0;
  /** The number of DATA frames in the stream's own buffer. */
  #unreadChunks = 0;
  #waiters: (() => void)[] | null = null;

  constructor(stream: ServerHttp2Stream, head: Http2Head, endpoints: Endpoints, limits: ConnectionLimits) {
    super(head, endpoints);
    this.#stream = stream;
    stream.on('error', ignore);
    if (!stream.endAfterHeaders) this.#readBody(limits);
  }

  get bytesReceived(): number {
    return this.head.size + (this.body?.received ?? 0);
  }

  override measure(use: MemoryUse): void {
    const { readableLength, writableLength } = this.#stream;
    use.heap += STREAM_COST;
    use.heap += CHUNK_COST * (this.#pendingWrites + this.#unreadChunks + (this.body?.queuedChunks ?? 0));
    use.buffers += countedSize(writableLength) + readableLength + (this.body?.queueCost ?? 0);
    super.measure(use);
  }

  send(head: ResponseHead, body: string | Uint8Array): void {
    const length = Buffer.byteLength(body);
    if (head.contentLength < 0 && allowsContent(head.status) && (length > 0 || this.head.method !== 'HEAD'))
      head.contentLength = length;
    if (this.#respond(head, length > 0, false)) {
      this.#count(length);
      this.#stream.end(typeof body === 'string' && length > MAX_HELD_TEXT ? Buffer.from(body) : body);
    }
    this.#finish();
    CONNECTION_MEMORY.recordGrowth(length);
  }

  start(head: ResponseHead): void {
    this.#takesBody = this.#respond(head, true, true);
  }

  write(chunk: Uint8Array): void {
    if (!this.#takesBody || !this.isOpen || this.#stream.closed || chunk.length === 0) return;
    this.#count(chunk.length);
    this.#pendingWrites++;
    this.#stream.write(chunk, () => {
      this.#completedWrites++;
      if (--this.#pendingWrites === 0) this.#wake();
    });
    CONNECTION_MEMORY.recordGrowth(chunk.length + CHUNK_COST);
  }

  flush(): void {
    // Frames leave as soon as flow control lets them.
  }

  whenDrained(done: () => void): void {
    if (this.#pendingWrites === 0 || this.#stream.destroyed) setImmediate(done);
    else (this.#waiters ??= []).push(bindContext(done));
  }

  end(trailers: readonly Field[]): void {
    const stream = this.#stream;
    if (this.#takesBody && this.isOpen && !stream.destroyed)
      stream.once('wantTrailers', () => stream.sendTrailers(toHttp2Fields(trailers))).end();
    this.#finish();
  }

  abort(): void {
    if (this.isOpen) this.#reset(constants.NGHTTP2_INTERNAL_ERROR);
  }

  writeUnframed(): void {
    // Stray bytes would break the connection's other streams.
  }

  /** The connection calls this when the stream has closed. */
  streamClosed(): void {
    this.close('aborted');
    this.#wake();
  }

  tick(elapsedMs: number, limits: ConnectionLimits): void {
    const stream = this.#stream;
    const clock = (this.#clock ??= new WaitClock(limits));
    const { body } = this;
    if (clock.isInputOverdue(elapsedMs, body?.isAwaited ? 'body' : 'nothing', 0, body?.received ?? 0)) {
      body?.fail(new HttpException(408, 'The request body arrives too slowly'));
    }
    if (clock.isOutputOverdue(elapsedMs, this.#completedWrites, stream.writableLength))
      this.#reset(constants.NGHTTP2_CANCEL);
    // RFC 9113 §8.1: the response is complete, so the remainder of the request is not needed.
    else if (!this.isOpen && stream.state.localClose === 1) stream.close();
  }

  protected watchClient(): void {
    // A client that disconnects resets its stream, which is always noticed.
  }

  /** Returns whether a body is to follow. */
  #respond(head: ResponseHead, hasBody: boolean, mayHaveTrailers: boolean): boolean {
    if (this.#stream.closed || this.#stream.destroyed) this.close('aborted');
    else if (head.status < 200 || head.status > 599) this.abort();
    if (!this.isOpen) return false;
    if (!allowsContent(head.status) && head.status !== 304) head.contentLength = -1;
    const endStream = !hasBody || !allowsContent(head.status) || this.head.method === 'HEAD';
    this.responseHead = head;
    this.bytesSent += sizeOfHead(head);
    this.#stream.respond(toHttp2Headers(head), { endStream, waitForTrailers: mayHaveTrailers && !endStream });
    return !endStream;
  }

  #readBody(limits: ConnectionLimits): void {
    const stream = this.#stream;
    let expectsContinue = this.head.headers.get('expect')?.toLowerCase() === '100-continue';
    let trailers = RequestHeaders.NONE;
    const body = (this.body = new InboundBody(() => {
      if (expectsContinue && !stream.headersSent && !stream.closed && !stream.destroyed)
        stream.additionalHeaders({ ':status': 100 });
      expectsContinue = false;
      stream.resume();
    }));
    // Flow control counts bytes and not frames, and a paused stream emits no event for the frames that it queues.
    const push = stream.push.bind(stream);
    stream.push = (chunk: Buffer | null): boolean => {
      if (chunk === null || chunk.length === 0) return push(chunk);
      this.#unreadChunks++;
      const hasRoom = push(chunk.length < MIN_SHARED_CHUNK ? Buffer.from(chunk) : chunk);
      CONNECTION_MEMORY.recordGrowth(chunk.length + CHUNK_COST);
      return hasRoom;
    };
    stream.on('data', (chunk: Buffer) => {
      this.#unreadChunks--;
      body.push(chunk);
      if (!body.hasRoom) stream.pause();
    });
    stream.on('trailers', (_fields: unknown, _flags: number, raw: string[] = []) => {
      const result = readHttp2Trailers(raw, limits);
      if (result instanceof HttpException) body.fail(result);
      else trailers = result;
    });
    // Node also ends the readable side of a stream that was reset. That end must not be mistaken for a complete body.
    stream.on('aborted', () => this.close('aborted'));
    stream.on('end', () => {
      if (!body.failure) body.end(trailers);
    });
  }

  #count(bytes: number): void {
    this.bytesSent += bytes;
    this.bodyBytesSent += bytes;
  }

  #finish(): void {
    if (this.body !== null) {
      this.body.discard();
      this.#stream.resume();
    }
    this.close('complete');
  }

  #reset(code: number): void {
    this.wasResetByServer = true;
    this.close('aborted');
    this.#stream.close(code);
    this.#stream.destroy();
  }

  #wake(): void {
    for (const waiter of this.#waiters?.splice(0) ?? []) waiter();
  }
}

function ignore(): void {
  // A stream error means that the stream was reset, and 'close' follows.
}
