import type { Duplex } from 'node:stream';
import type { Field } from '../../base/http/request-headers.ts';
import type { ResponseHead } from '../../base/http/response-head.ts';
import { allowsContent } from '../../base/http/status.ts';
import { borrowUtf8, keep } from '../../base/text/encode-utf8.ts';
import { type Endpoints, Exchange, type Upgrade } from '../exchange/exchange.ts';
import type { Http1Head } from '../http1/http1-head.ts';
import * as wire from '../http1/response-serializer.ts';
import { currentDateField } from './current-date.ts';
import type { SocketWriter } from './socket-writer.ts';

/** A body up to this size is written as text, with a plain system call. That saves more than copying it costs. */
const MAX_TEXT_BODY = 16 * 1024;
/** Longer text is measured by encoding it. */
const SHORT_TEXT = 256;
const STATUS_LINE_START = 'HTTP/1.1';
const ZEROS = '0'.repeat(STATUS_LINE_START.length);

/** What an exchange needs of its connection. */
export interface Http1Transport {
  readonly endpoints: Endpoints;
  readonly writer: SocketWriter;
  /** Whether the connection can take another request after this response, as far as is known now. */
  canPersist(isWholeResponse: boolean): boolean;
  responseEnded(persist: boolean): void;
  /** `needsReset` is true when a plain close would look like the end of the body. */
  responseAborted(needsReset: boolean): void;
  watchClient(): void;
  /**
   * Ends HTTP on the connection. `onSocket` gets the socket once all output has been written, or `null` if the client has
   * disconnected.
   */
  releaseSocket(onSocket: (socket: Duplex | null) => void): void;
}

/** Frames one response for HTTP/1.1 or 1.0 (RFC 9112 §6, §9.3). */
export class Http1Exchange extends Exchange {
  declare readonly head: Http1Head;
  /** Whether a listener needs to know promptly that the client has disconnected. */
  isWatched = false;
  readonly #transport: Http1Transport;
  #framing: 'no-body' | 'length' | 'chunked' | 'close' = 'no-body';
  #persists = false;
  /** How many bytes `probe` has sent ahead of the response. */
  #probeBytes = 0;

  constructor(head: Http1Head, transport: Http1Transport) {
    super(head, transport.endpoints);
    this.#transport = transport;
  }

  get bytesReceived(): number {
    return this.head.size + (this.body?.received ?? 0);
  }

  send(head: ResponseHead, body: string | Uint8Array): void {
    if (!this.isOpen) return;
    if (head.status === 101 && this.upgrade !== null) return this.#switchProtocols(head, this.upgrade);
    const bytes = bytesOf(body);
    const { length } = bytes ?? body;
    // An empty response to HEAD does not show how long the response to GET would be.
    if (head.contentLength < 0 && allowsContent(head.status) && (length > 0 || this.head.method !== 'HEAD')) {
      head.contentLength = length;
    }
    const text = this.#serializeHead(head, true);
    if (this.#framing === 'no-body' || length === 0) {
      this.#writeText(text);
    } else if (typeof body === 'string' && body.length === length) {
      // ASCII is the same in Latin-1, so the head and body need no buffer.
      this.#writeText(text + body);
      this.bodyBytesSent = length;
    } else if (bytes && length <= MAX_TEXT_BODY) {
      this.#writeText(text + bytes.toString('latin1'));
      this.bodyBytesSent = length;
    } else if (bytes) {
      this.#writeText(text);
      this.#writeBody(keep(bytes));
    }
    this.#finish();
  }

  start(head: ResponseHead): void {
    if (this.isOpen) this.#writeText(this.#serializeHead(head, false));
  }

  write(chunk: Uint8Array): void {
    if (!this.isOpen || this.#framing === 'no-body' || chunk.length === 0) return;
    if (this.#framing === 'chunked') this.#writeText(wire.chunkStart(chunk.length));
    this.#writeBody(chunk);
    if (this.#framing === 'chunked') this.#writeText(wire.CHUNK_END);
  }

  flush(): void {
    if (this.isOpen) this.#transport.writer.flush();
  }

  whenDrained(done: () => void): void {
    this.#transport.writer.whenDrained(done);
  }

  end(trailers: readonly Field[]): void {
    if (!this.isOpen) return;
    if (this.#framing === 'chunked') this.#writeText(wire.lastChunk(trailers));
    this.#finish();
  }

  abort(): void {
    if (!this.isOpen) return;
    this.#transport.responseAborted(this.#framing === 'close');
    this.close('aborted');
  }

  writeUnframed(bytes: Uint8Array): void {
    if (this.isOpen) this.#writeBody(bytes);
  }

  override replaceResponse(bytes: Uint8Array): void {
    this.writeUnframed(this.#probeBytes === Infinity ? bytes : bytes.subarray(this.#probeBytes));
    this.flush();
    // The whole head now counts as sent ahead, so no byte of it is written, nor a probe or 100 Continue.
    this.#probeBytes = Infinity;
  }

  /** Sends 100 Continue if the client is waiting for it before sending the body. */
  sendContinue(): void {
    if (!this.head.expectsContinue || this.responseHead !== null || this.#probeBytes > 0) return;
    this.head.expectsContinue = false;
    this.#writeText(wire.CONTINUE);
  }

  /**
   * Checks whether the client is still there. A FIN comes both from a client that has disconnected and from a client
   * that has only finished sending. Sending one byte distinguishes the two, since a disconnected client answers with a
   * reset. The byte is one that the response will need or can tolerate: the "H" of the status line, or a leading zero
   * of the next chunk size.
   */
  probe(): void {
    // Under TLS the reset shows only in a further write.
    if (this.#probeBytes >= (this.endpoints.secure ? STATUS_LINE_START.length : 1)) return;
    if (this.responseHead === null) this.#writeText(STATUS_LINE_START.charAt(this.#probeBytes++));
    else if (this.#framing === 'chunked') this.#writeText(ZEROS.charAt(this.#probeBytes++));
  }

  protected watchClient(): void {
    this.isWatched = true;
    this.#transport.watchClient();
  }

  #switchProtocols(head: ResponseHead, { sendsHead, onSocket }: Upgrade): void {
    this.responseHead = head;
    if (!sendsHead) this.#writeText(wire.serializeHead(head, wire.UPGRADE_FIELD).slice(this.#probeBytes));
    this.#transport.releaseSocket(onSocket);
    this.close('complete');
  }

  #serializeHead(head: ResponseHead, isWhole: boolean): string {
    const request = this.head;
    let fields = head.hasDate ? '' : currentDateField();
    if (!allowsContent(head.status)) {
      if (head.status !== 304) head.contentLength = head.status === 205 ? 0 : -1;
    } else if (request.method !== 'HEAD') {
      if (head.contentLength >= 0) this.#framing = 'length';
      else this.#framing = request.protocol === 'HTTP/1.1' ? 'chunked' : 'close';
      if (this.#framing === 'chunked') fields += wire.CHUNKED_FIELD;
    }
    // After a final 1xx status, the client would mistake the next response for the response to this request.
    const endsConnection = head.close || this.#framing === 'close' || head.status < 200;
    this.#persists = request.keepAlive && !endsConnection && this.#transport.canPersist(isWhole);
    if (!this.#persists) fields += wire.CLOSE_FIELD;
    else if (request.protocol === 'HTTP/1.0') fields += wire.KEEP_ALIVE_FIELD;
    this.responseHead = head;
    const text = wire.serializeHead(head, fields);
    return this.#probeBytes === 0 ? text : text.slice(this.#probeBytes);
  }

  #writeText(text: string): void {
    this.bytesSent += text.length;
    this.#transport.writer.writeLatin1(text);
  }

  #writeBody(bytes: Uint8Array): void {
    this.bytesSent += bytes.length;
    this.bodyBytesSent += bytes.length;
    this.#transport.writer.writeBytes(bytes);
  }

  #finish(): void {
    this.#transport.responseEnded(this.#persists);
    this.close('complete');
  }
}

/** A body's bytes, which are borrowed if it is text. Null for short ASCII text. */
function bytesOf(body: string | Uint8Array): Buffer | null {
  if (typeof body !== 'string')
    return Buffer.isBuffer(body) ? body : Buffer.from(body.buffer, body.byteOffset, body.length);
  return body.length < SHORT_TEXT && Buffer.byteLength(body) === body.length ? null : borrowUtf8(body);
}
