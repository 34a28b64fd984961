import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { HttpException } from '@tureen/servlet-api';
import { RequestHeaders } from '../../base/http/request-headers.ts';
import { setTimeout } from '../../base/platform/real-timers.ts';
import type { Endpoints } from '../exchange/exchange.ts';
import { InboundBody } from '../exchange/inbound-body.ts';
import type { MemoryUse } from '../exchange/memory-use.ts';
import { Http1Head } from '../http1/http1-head.ts';
import { RequestParser } from '../http1/request-parser.ts';
import type { Connection, ConnectionManager } from './connection-manager.ts';
import { CONNECTION_MEMORY } from '../exchange/connection-memory.ts';
import { DirectSocket } from './direct-socket.ts';
import { type Http1Transport, Http1Exchange } from './http1-exchange.ts';
import { SocketWriter } from './socket-writer.ts';
import { UpgradedConnection } from './upgraded-connection.ts';
import { type Wait, WaitClock } from './wait-clock.ts';

/** Past this many unparsed bytes the socket is paused. */
const MAX_BACKLOG = 16 * 1024;
/** An unread body up to this size is skipped to keep the connection. */
const MAX_SKIPPED_BODY = 256 * 1024;
const PROBE_REPLY_WAIT_MS = 20;
/** A paused socket cannot see a FIN. Its client is probed once the application has been silent for this long. */
const PAUSED_PROBE_MS = 5000;

/** Runs HTTP/1.1 on one socket: one exchange at a time, in order, reading no faster than it can serve and send. */
export class Http1Connection implements Connection, Http1Transport {
  readonly endpoints: Endpoints;
  readonly writer: SocketWriter;
  readonly #socket: Duplex;
  readonly #manager: ConnectionManager;
  readonly #parser: RequestParser;
  readonly #clock: WaitClock;
  /** The exchange whose response is open. */
  #exchange: Http1Exchange | null = null;
  #requests = 0;
  #received = 0;
  #skipped = 0;
  /** In the state `last`, no request is served after the current request. In `broken`, nothing more can be parsed. */
  #state: 'open' | 'last' | 'broken' | 'closing' = 'open';
  #isPumping = false;
  #isPaused = false;
  #awaitsDrain = false;
  #inputEnded = false;

  constructor(socket: Duplex, endpoints: Endpoints, manager: ConnectionManager) {
    this.endpoints = endpoints;
    this.writer = new SocketWriter(socket);
    this.#socket = socket;
    this.#manager = manager;
    this.#parser = new RequestParser(manager.limits);
    this.#clock = new WaitClock(manager.limits);
    if (socket instanceof DirectSocket) socket.setReadCallback(this.#onSharedData.bind(this));
    else socket.on('data', this.#onData.bind(this));
    socket.on('end', this.#onEnd.bind(this));
    socket.on('close', this.#onClose.bind(this));
    socket.on('error', ignore);
  }

  get isIdle(): boolean {
    const wait = this.#wait();
    return (wait === 'first-request' || wait === 'next-request') && this.#parser.backlog === 0;
  }

  measure(use: MemoryUse): void {
    if (this.#socket.destroyed) return;
    use.heap += this.#parser.heldText;
    this.writer.measure(use);
    this.#exchange?.measure(use);
  }

  /** Answers with an error instead of reading a request, and closes. */
  refuse(reason: HttpException): void {
    this.#state = 'broken';
    this.#exchange = new Http1Exchange(new Http1Head('', '', 'HTTP/1.1'), this);
    this.#manager.handler.refuse(this.#exchange, reason);
  }

  shutDown(): void {
    if (this.isIdle) this.destroy();
    else if (this.#exchange === null && !this.#parser.isInsideHead) this.#close();
    else if (this.#state === 'open') this.#state = 'last';
  }

  destroy(): void {
    this.#state = 'closing';
    if (this.#exchange?.responseHead) reset(this.#socket);
    else this.#socket.destroy();
  }

  tick(elapsedMs: number): void {
    const wait = this.#wait();
    const isOverdue = this.#clock.isInputOverdue(elapsedMs, wait, this.#requests, this.#received);
    if (this.#clock.isOutputOverdue(elapsedMs, this.writer.completed, this.writer.inFlight)) reset(this.#socket);
    else if (!isOverdue) this.#checkForDisconnect(elapsedMs);
    else if (wait === 'head') this.refuse(new HttpException(408, 'The request did not arrive in time'));
    else if (wait === 'body') this.#failBody(new HttpException(408, 'The request body arrives too slowly'));
    else this.destroy();
  }

  canPersist(isWholeResponse: boolean): boolean {
    if (this.#state !== 'open' || !this.#manager.limits.keepAlive || this.#manager.isDraining) return false;
    const exchange = this.#exchange;
    if (!this.#parser.isInsideBody || !exchange) return true;
    // A client that was never sent 100 Continue may or may not go on to send its body.
    if (exchange.head.expectsContinue) return false;
    return !isWholeResponse || exchange.head.contentLength - (exchange.body?.received ?? 0) <= MAX_SKIPPED_BODY;
  }

  responseEnded(persist: boolean): void {
    // A client that asked for the close, and sent no body, has nothing more to send.
    if (this.#state === 'open' && this.#exchange?.head.keepAlive === false && !this.#exchange.body)
      this.#state = 'last';
    this.#exchange?.body?.discard();
    this.#exchange = null;
    if (!persist || this.#state !== 'open') this.#close();
    // The pump is deferred, because the next request must not start inside the call that ended this response.
    else if (!this.#isPumping && (this.#parser.backlog > 0 || this.#inputEnded)) queueMicrotask(this.#pump.bind(this));
  }

  responseAborted(needsReset: boolean): void {
    this.#exchange = null;
    this.#close(needsReset);
  }

  releaseSocket(onSocket: (socket: Duplex | null) => void): void {
    const socket: Duplex & { readableFlowing: boolean | null } = this.#socket;
    const exchange = this.#exchange;
    this.#exchange = null;
    this.#state = 'closing';
    if (socket instanceof DirectSocket) socket.setReadCallback(null);
    socket.pause().removeAllListeners('data');
    this.writer.whenDrained(() => {
      if (socket.destroyed || this.#inputEnded) {
        socket.destroy();
        onSocket(null);
        return;
      }
      socket.unshift(this.#parser.takeBacklog());
      // As on a new socket, reading starts with the first listener.
      socket.readableFlowing = null;
      this.#manager.replace(this, new UpgradedConnection(socket, this.#manager, exchange));
      onSocket(socket);
    });
  }

  watchClient(): void {
    if (!this.#inputEnded || !this.#exchange?.isWatched) return;
    this.#exchange.probe();
    setTimeout(this.#pollForDisconnect.bind(this), PROBE_REPLY_WAIT_MS).unref();
  }

  /** Frees the connection of a client that has left while the application, which may be stuck, does nothing. */
  #checkForDisconnect(elapsedMs: number): void {
    const exchange = this.#exchange;
    const mayHaveLeft = exchange !== null && (this.#inputEnded || this.#isPaused) && this.writer.backlog === 0;
    const progress = mayHaveLeft ? exchange.bytesReceived + exchange.bodyBytesSent : -1;
    const silentMs = this.#clock.measureSilence(elapsedMs, progress);
    if (exchange === null || silentMs <= (this.#inputEnded ? 0 : PAUSED_PROBE_MS)) {
      this.#pollForDisconnect();
    } else if (this.#inputEnded && silentMs >= this.#manager.limits.idleTimeoutMs) {
      // A response with a declared length has no byte to spare for a probe.
      this.destroy();
    } else {
      exchange.probe();
      this.writer.poll();
    }
  }

  #pollForDisconnect(): void {
    if (!this.#inputEnded || !this.#exchange?.isWatched) return;
    this.#exchange.probe();
    this.writer.poll();
  }

  #onData(chunk: Buffer, isShared = false): void {
    if (this.#state === 'closing' || this.#state === 'broken') return;
    this.#received += chunk.length;
    this.#parser.feed(chunk, isShared);
    this.#pump();
    CONNECTION_MEMORY.recordGrowth(chunk.length);
  }

  #onSharedData(chunk: Buffer): boolean {
    try {
      this.#onData(chunk, true);
    } finally {
      this.#parser.detachSharedChunk();
    }
    return !this.#isPaused;
  }

  #onEnd(): void {
    this.#inputEnded = true;
    this.#pump();
    this.watchClient();
  }

  #onClose(): void {
    const exchange = this.#exchange;
    this.#state = 'closing';
    this.#exchange = null;
    this.writer.discard();
    this.#manager.remove(this);
    exchange?.close('aborted');
  }

  #pump(): void {
    if (this.#isPumping) return;
    this.#isPumping = true;
    try {
      while (this.#step());
    } catch (error) {
      if (!(error instanceof HttpException)) throw error;
      if (this.#parser.isInsideBody) this.#failBody(error);
      else this.refuse(error);
    } finally {
      this.#isPumping = false;
    }
    if (this.#state !== 'closing') this.#setPaused(this.#isParsing && this.#parser.backlog >= MAX_BACKLOG);
  }

  get #isParsing(): boolean {
    return this.#state === 'open' || this.#state === 'last';
  }

  /** Starts the next request if the connection is ready for it. Returns whether a request was started. */
  #step(): boolean {
    if (!this.#isParsing || (this.#parser.isInsideBody && !this.#readBody()) || this.#exchange !== null) return false;
    if (this.writer.isCongested) {
      this.#resumeWhenDrained();
      return false;
    }
    const head = this.#parser.readHead();
    if (head !== null) this.#begin(head);
    else if (this.#inputEnded && this.#parser.isInsideHead) throw new HttpException(400, 'The request was cut short');
    else if (this.#inputEnded) this.#close();
    return head !== null;
  }

  #begin(head: Http1Head): void {
    const exchange = (this.#exchange = new Http1Exchange(head, this));
    this.#requests++;
    if (head.hasBody) {
      this.#skipped = 0;
      exchange.body = new InboundBody(() => {
        exchange.sendContinue();
        this.#pump();
      });
      try {
        this.#readBody();
      } catch (error) {
        this.#state = 'broken';
        this.#manager.handler.refuse(exchange, error as HttpException);
        return;
      }
    }
    this.#manager.handler.handle(exchange);
  }

  /**
   * Passes the body bytes that have arrived to the body's reader, or skips them once the response has ended. Returns
   * true at the end of the body.
   */
  #readBody(): boolean {
    const body = this.#exchange?.body;
    while (!body || body.hasRoom) {
      const event = this.#parser.readBody();
      if (event instanceof RequestHeaders) {
        body?.end(event);
        return true;
      }
      if (event === null) {
        if (!this.#inputEnded) return false;
        this.#exchange?.interrupt();
        throw new HttpException(400, 'The request body was cut short');
      }
      if (body) {
        body.push(event);
      } else if ((this.#skipped += event.length) > MAX_SKIPPED_BODY) {
        this.#close();
        return false;
      }
    }
    return false;
  }

  #failBody(reason: HttpException): void {
    this.#state = 'broken';
    if (this.#exchange) this.#exchange.body?.fail(reason);
    else this.#close();
  }

  #resumeWhenDrained(): void {
    if (this.#awaitsDrain) return;
    this.#awaitsDrain = true;
    this.writer.whenDrained(() => {
      this.#awaitsDrain = false;
      this.#pump();
    });
  }

  #setPaused(paused: boolean): void {
    if (paused === this.#isPaused) return;
    this.#isPaused = paused;
    if (paused) this.#socket.pause();
    else this.#socket.resume();
  }

  /**
   * Starts a lingering close (RFC 9112 §9.6). Closing with unread input would reset the connection, and the client
   * could lose its response.
   */
  #close(byReset = false): void {
    if (this.#state === 'closing') return;
    const expectsNoMore = this.#state === 'last' && !this.#parser.isInsideBody && this.#parser.backlog === 0;
    this.#state = 'closing';
    this.#setPaused(false);
    this.writer.whenDrained(() => {
      if (byReset) reset(this.#socket);
      else if (expectsNoMore && this.#socket instanceof DirectSocket) this.#socket.destroy();
      else this.#socket.end(expectsNoMore ? this.destroy.bind(this) : undefined);
    });
  }

  #wait(): Wait {
    const exchange = this.#exchange;
    if (this.#isParsing && this.#parser.isInsideBody) return !exchange || exchange.body?.isAwaited ? 'body' : 'nothing';
    if (exchange || this.writer.backlog > 0) return 'nothing';
    if (!this.#isParsing) return 'lingering';
    if (this.#parser.isInsideHead) return 'head';
    return this.#requests === 0 ? 'first-request' : 'next-request';
  }
}

/**
 * Closes a socket so that the client sees a failure and not a normal end. Only plain TCP can send a reset. TLS signals
 * the failure by a missing close_notify.
 */
function reset(socket: Duplex & Partial<Pick<Socket, 'resetAndDestroy'>>): void {
  if (socket.resetAndDestroy && !socket.destroyed && !('encrypted' in socket)) socket.resetAndDestroy();
  else socket.destroy();
}

function ignore(): void {
  // A socket error means that the client has disconnected, and 'close' follows.
}
