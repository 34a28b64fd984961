import type { HttpServletRequest } from '@tureen/servlet-api';
import { refusePromise } from '@tureen/servlet-api/internal';
import type { WebSocket } from 'ws';
import type { ManagedSession } from '../../dispatch/services.ts';
import { CONNECTION_MEMORY } from '../../transport/exchange/connection-memory.ts';
import { MemoryUse } from '../../transport/exchange/memory-use.ts';
import { HandlerQueue } from './handler-queue.ts';
import { type RawSocket, SocketBacklog } from './socket-backlog.ts';
import type { WebSocketHandler, WebSocketSession } from './web-socket-session.ts';

/** One open WebSocket. While the handler is busy with a message, no more messages are read. */
export class OpenSocket implements WebSocketSession {
  readonly request: HttpServletRequest;
  readonly httpSession: ManagedSession | null;
  readonly attributes = new Map<string, unknown>();
  /** Resolves when the socket has closed and the handler's `onClose` has finished. */
  readonly closed: Promise<void>;
  readonly #socket: WebSocket;
  readonly #handler: WebSocketHandler;
  readonly #backlog: SocketBacklog;
  readonly #queue: HandlerQueue;
  /** What the socket held after its last read. */
  #lastHeld = 0;
  #isAlive = true;

  constructor(
    socket: WebSocket,
    raw: RawSocket,
    handler: WebSocketHandler,
    request: HttpServletRequest,
    httpSession: ManagedSession | null,
    maxBacklog: number,
  ) {
    this.request = request;
    this.httpSession = httpSession;
    this.#socket = socket;
    this.#handler = handler;
    this.#backlog = new SocketBacklog(socket, raw, maxBacklog);
    this.#queue = new HandlerQueue(socket, this.#fail.bind(this));
    socket.on('pong', () => (this.#isAlive = true));
    socket.on('message', (data: Buffer, isBinary) => {
      this.#isAlive = true;
      if (this.#checkSession()) this.#receive(data, isBinary);
    });
    // The client violated the protocol or a limit. ws has sent the matching close code, and 'close' follows.
    socket.on('error', () => undefined);
    this.closed = new Promise((resolve) => {
      socket.on('close', (code, reason) => {
        this.#queue.addEvent(() => handler.onClose(this, code, reason.toString()));
        this.#queue.addEvent(resolve);
      });
    });
    this.#queue.addEvent(() => handler.onOpen(this));
  }

  get protocol(): string {
    return this.#socket.protocol;
  }

  isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  send(message: string | Uint8Array): Promise<void> {
    refusePromise(message, 'send');
    if (typeof message !== 'string' && !(message instanceof Uint8Array))
      throw new TypeError('send takes a string, Buffer or Uint8Array');
    return this.#backlog.send(message);
  }

  /** Called after each read, which may have added to an unfinished message. */
  recordInput(): void {
    const use = new MemoryUse();
    this.measure(use);
    const held = use.heap + use.buffers;
    const growth = held - this.#lastHeld;
    this.#lastHeld = held;
    if (growth > 0) CONNECTION_MEMORY.recordGrowth(growth);
  }

  measure(use: MemoryUse): void {
    this.#backlog.measure(use);
  }

  close(code = 1000, reason = ''): void {
    this.#socket.close(code, reason);
  }

  terminate(): void {
    this.#socket.terminate();
  }

  /**
   * Sends a ping, or drops a peer that has not answered the last ping. A peer is not dropped while the handler is busy,
   * because its pong may still be unread, unless it has also stopped reading.
   */
  ping(): void {
    const isStalled = this.#backlog.isStalled();
    if (this.#queue.size > 0 ? isStalled : !this.#isAlive) this.terminate();
    else if (this.isOpen() && this.#checkSession()) this.#socket.ping();
    this.#isAlive = this.#queue.size > 0;
  }

  #checkSession(): boolean {
    if (!this.httpSession?.isEnded) return true;
    this.close(1008, 'The session has ended');
    return false;
  }

  #receive(received: Buffer, isBinary: boolean): void {
    // A small message would keep the whole of its read alive for as long as the handler keeps it.
    const data = isBinary && received.buffer.byteLength > 8 * received.length ? Buffer.from(received) : received;
    this.#queue.addMessage(data.length, () => this.#handler.onMessage(this, isBinary ? data : data.toString()));
  }

  async #fail(error: unknown): Promise<void> {
    try {
      this.close(1011);
      await this.#handler.onError(this, error);
    } catch (failure) {
      this.request.getServletContext().log('A WebSocket failed in onError', failure);
    }
  }
}
