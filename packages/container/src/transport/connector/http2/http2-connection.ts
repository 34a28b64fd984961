import cluster from 'node:cluster';
import { constants, type ServerHttp2Session, type ServerHttp2Stream } from 'node:http2';
import type { TLSSocket } from 'node:tls';
import { setTimeout } from '../../../base/platform/real-timers.ts';
import { CONNECTION_MEMORY } from '../../exchange/connection-memory.ts';
import type { Endpoints } from '../../exchange/exchange.ts';
import type { MemoryUse } from '../../exchange/memory-use.ts';
import type { Connection, ConnectionManager } from '../connection-manager.ts';
import { GracefulClose } from './graceful-close.ts';
import { Http2Exchange, STREAM_COST } from './http2-exchange.ts';
import { readHttp2Head } from './http2-head.ts';
import { NoticeStream } from './notice-stream.ts';
import { performServerHandshake } from './server-handshake.ts';

const RESET_WINDOW_MS = 10_000;
const CLOSE_TIMEOUT_MS = 1000;
const GOAWAY_FLUSH_DELAY_MS = 100;
const PEER_CHECK_INTERVAL_MS = 2000;
const STREAM_WINDOW = 256 * 1024;

/** Runs HTTP/2 on one socket, with `node:http2` for the framing and our own limits and timeouts. */
export class Http2Connection implements Connection {
  readonly #socket: TLSSocket;
  readonly #session: ServerHttp2Session;
  readonly #endpoints: Endpoints;
  readonly #manager: ConnectionManager;
  readonly #exchanges = new Set<Http2Exchange>();
  /** Null unless the process is a worker, whose clients move to another worker at a reload. */
  readonly #noticeStream: NoticeStream | null;
  #closing: GracefulClose | null = null;
  #hasServed = false;
  #idleMs = 0;
  #sincePeerCheckMs = 0;
  #resets = 0;
  #isBanned = false;

  private constructor(socket: TLSSocket, endpoints: Endpoints, manager: ConnectionManager) {
    const { uri, headers, headerCount, streams } = manager.limits;
    const maxConcurrentStreams = Math.min(streams, 2 ** 20);
    this.#socket = socket;
    this.#endpoints = endpoints;
    this.#manager = manager;
    // The extra stream costs a small request 10 to 20% more CPU, so a server that cannot reload does without.
    this.#noticeStream = cluster.isWorker ? new NoticeStream(socket) : null;
    // Node's own limits reset the stream, so they are set well above our limits, which answer with a status.
    this.#session = performServerHandshake(this.#noticeStream ?? socket, {
      maxHeaderListPairs: Math.min(headerCount * 2 + 256, 2 ** 20),
      maxSessionMemory: 16 + 2 * maxConcurrentStreams,
      maxSendHeaderBlockLength: 2 ** 20,
      settings: {
        maxConcurrentStreams,
        initialWindowSize: STREAM_WINDOW,
        maxHeaderListSize: Math.min(2 * (uri + headers) + 2 ** 15, 2 ** 23),
      },
    });
    this.#session.setLocalWindowSize(8 * STREAM_WINDOW);
    this.#session.on('error', () => socket.destroy());
    this.#session.on('stream', (stream: ServerHttp2Stream, _headers: unknown, _flags: number, raw: string[] = []) =>
      this.#onStream(stream, raw),
    );
    socket.on('error', () => socket.destroy());
    socket.once('end', () => this.destroy());
    socket.once('close', () => manager.remove(this));
  }

  static accept(socket: TLSSocket, endpoints: Endpoints, manager: ConnectionManager): void {
    const connection = new Http2Connection(socket, endpoints, manager);
    if (!manager.add(connection)) connection.destroy();
  }

  get isIdle(): boolean {
    return this.#exchanges.size === 0;
  }

  measure(use: MemoryUse): void {
    const socket: TLSSocket & { readonly _bytesDispatched?: number } = this.#socket;
    if (socket.destroyed || this.isIdle) return;
    use.progress += (socket._bytesDispatched ?? 0) + socket.bytesRead;
    for (const exchange of this.#exchanges) exchange.measure(use);
  }

  tick(elapsedMs: number): void {
    if (!this.isIdle && (this.#sincePeerCheckMs += elapsedMs) >= PEER_CHECK_INTERVAL_MS) {
      this.#sincePeerCheckMs = 0;
      if (hasLostPeer(this.#socket)) return this.destroy();
    }
    this.#closing?.tick(elapsedMs);
    const { limits } = this.#manager;
    this.#resets = Math.max(0, this.#resets - (limits.streamResets * elapsedMs) / RESET_WINDOW_MS || 0);
    for (const exchange of this.#exchanges) exchange.tick(elapsedMs, limits);
    if (!this.isIdle || this.#closing?.isWaiting) return;
    this.#idleMs += elapsedMs;
    if (this.#session.closed || this.#session.destroyed) {
      if (this.#idleMs > CLOSE_TIMEOUT_MS) this.destroy();
    } else if (this.#idleMs > (this.#hasServed ? limits.idleTimeoutMs : limits.headerTimeoutMs)) {
      this.shutDown();
    }
  }

  shutDown(): void {
    if (this.#closing || this.#session.destroyed) return;
    this.#idleMs = 0;
    this.#closing = new GracefulClose(this.#session, this.#noticeStream);
  }

  destroy(): void {
    this.#session.destroy();
    this.#socket.destroy();
  }

  #onStream(stream: ServerHttp2Stream, raw: string[]): void {
    if (this.#isBanned || stream.destroyed) return void stream.destroy();
    const { limits, isDraining } = this.#manager;
    const head = readHttp2Head(raw, limits);
    const exchange = new Http2Exchange(stream, head, this.#endpoints, limits);
    this.#exchanges.add(exchange);
    this.#hasServed = true;
    this.#idleMs = 0;
    stream.on('close', () => {
      this.#exchanges.delete(exchange);
      exchange.streamClosed();
      if (stream.rstCode !== constants.NGHTTP2_NO_ERROR || exchange.isAborted) this.#countReset(exchange);
    });
    if (isDraining) this.shutDown();
    if (this.#closing) this.#closing.admit(() => this.#serve(exchange));
    else this.#serve(exchange);
    CONNECTION_MEMORY.recordGrowth(STREAM_COST + head.size);
  }

  #serve(exchange: Http2Exchange): void {
    const { handler } = this.#manager;
    if (exchange.head.refusal) handler.refuse(exchange, exchange.head.refusal);
    else handler.handle(exchange);
  }

  /**
   * Guards against "rapid reset": resetting a stream frees its slot, but does not stop the work that the stream began.
   */
  #countReset({ wasResetByServer }: Http2Exchange): void {
    if (
      wasResetByServer ||
      this.#isBanned ||
      this.#session.destroyed ||
      ++this.#resets <= this.#manager.limits.streamResets
    )
      return;
    this.#isBanned = true;
    this.#session.goaway(constants.NGHTTP2_ENHANCE_YOUR_CALM);
    // The delay gives the GOAWAY frame time to be sent.
    setTimeout(this.destroy.bind(this), GOAWAY_FLUSH_DELAY_MS).unref();
  }
}

/**
 * Whether the client has reset the connection. `node:http2` can miss a reset that comes while it is writing, and then
 * keeps the streams open. The handle is asked, because the socket remembers its peer's address.
 */
function hasLostPeer(socket: TLSSocket & { readonly _handle?: { getpeername?(out: object): number } | null }): boolean {
  return (socket._handle?.getpeername?.({}) ?? 0) < 0;
}
