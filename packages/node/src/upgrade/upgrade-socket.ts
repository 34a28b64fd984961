import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { HttpServletRequest } from 'tureen';
import { defineAddresses, type StandInSocket } from '../messages/addresses.ts';
import type { WriteCallback } from '../messages/node-internals.ts';

/** Takes what is written to the socket before the upgrade. */
export interface HandshakeListener {
  received(bytes: Buffer): void;
  /** The handler has ended or destroyed the socket. */
  closed(): void;
}

type Connection = Duplex & Partial<Pick<Socket, 'setTimeout' | 'setNoDelay' | 'setKeepAlive'>>;

/**
 * The socket that an `upgrade` listener gets. Once upgraded it passes bytes to the connection at once, where the
 * server's limits on memory see them. Its own queue only signals back-pressure.
 */
export class UpgradeSocket extends Duplex implements StandInSocket {
  readonly servletRequest: HttpServletRequest;
  readonly server: Server;
  /** Whether the handler has written to the socket, set it up or closed it. */
  isUsed = false;
  /** Whether the handler has written a 101. */
  isUpgrading = false;
  /** socket.io ends a socket that nobody has written to. */
  bytesWritten = 0;
  readonly #handshake: HandshakeListener;
  #connection: Connection | null = null;
  /** What is to be done with the connection as soon as it is there. */
  readonly #deferred: ((connection: Connection) => void)[] = [];
  #pendingWrites = 0;
  #onWritten: WriteCallback | null = null;

  constructor(request: HttpServletRequest, server: Server, handshake: HandshakeListener) {
    super({ allowHalfOpen: true });
    this.servletRequest = request;
    this.server = server;
    this.#handshake = handshake;
    // Without an error listener, a client that disconnects would crash the process.
    this.on('error', () => undefined);
  }

  /** `first` is what the handler wrote after the head of its 101. */
  async joinWhenReady(upgrading: Promise<Duplex>, first: Buffer): Promise<void> {
    this.isUpgrading = true;
    this.#forward(first);
    try {
      this.#join(await upgrading);
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  override write(chunk: string | Uint8Array, encoding?: BufferEncoding | WriteCallback, done?: WriteCallback): boolean {
    const bytes =
      typeof chunk === 'string' ? Buffer.from(chunk, typeof encoding === 'string' ? encoding : 'utf8') : chunk;
    this.bytesWritten += bytes.length;
    if (this.writable) this.#forward(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    return super.write(bytes, typeof encoding === 'function' ? encoding : done);
  }

  override end(chunk?: unknown, encoding?: BufferEncoding | (() => void), done?: () => void): this {
    if (typeof chunk === 'string' || chunk instanceof Uint8Array)
      this.write(chunk, typeof encoding === 'string' ? encoding : undefined);
    return super.end([chunk, encoding, done].find((argument) => typeof argument === 'function'));
  }

  override cork(): void {
    this.#connection?.cork();
  }

  override uncork(): void {
    this.#connection?.uncork();
  }

  setTimeout(milliseconds: number, listener?: () => void): this {
    if (listener) this.once('timeout', listener);
    return this.#withConnection((connection) => connection.setTimeout?.(milliseconds));
  }

  setNoDelay(isOn?: boolean): this {
    return this.#withConnection((connection) => connection.setNoDelay?.(isOn));
  }

  setKeepAlive(isOn?: boolean, delayMs?: number): this {
    return this.#withConnection((connection) => connection.setKeepAlive?.(isOn, delayMs));
  }

  destroySoon(): void {
    this.end(() => this.destroy());
  }

  override _read(): void {
    this.#connection?.resume();
  }

  override _writev(_chunks: unknown[], done: WriteCallback): void {
    if (this.#pendingWrites === 0) done();
    else this.#onWritten = done;
  }

  override _final(done: WriteCallback): void {
    if (this.isUpgrading) {
      this.#withConnection((connection) => connection.end(() => done()));
    } else {
      done();
      process.nextTick(() => this.destroy());
    }
  }

  override _destroy(error: Error | null, done: WriteCallback): void {
    this.#withConnection((connection) => connection.destroy());
    if (!this.isUpgrading) this.#handshake.closed();
    done(error);
  }

  #forward(bytes: Buffer): void {
    this.isUsed = true;
    if (!this.isUpgrading) return this.#handshake.received(bytes);
    this.#pendingWrites++;
    this.#withConnection((connection) => connection.write(bytes, this.#written));
  }

  readonly #written = (): void => {
    if (--this.#pendingWrites > 0) return;
    const done = this.#onWritten;
    this.#onWritten = null;
    done?.();
  };

  #withConnection(use: (connection: Connection) => unknown): this {
    this.isUsed = true;
    if (this.#connection) use(this.#connection);
    else this.#deferred.push(use);
    return this;
  }

  #join(connection: Duplex): void {
    this.#connection = connection;
    connection.on('data', (chunk: Buffer) => this.push(chunk) || connection.pause());
    connection.on('end', () => this.push(null));
    connection.on('timeout', () => this.emit('timeout'));
    connection.on('error', (error) => this.destroy(error));
    connection.on('close', () => this.destroy());
    for (const use of this.#deferred.splice(0)) use(connection);
  }
}

defineAddresses(UpgradeSocket.prototype);
