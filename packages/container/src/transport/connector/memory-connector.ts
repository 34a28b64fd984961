import { Duplex } from 'node:stream';
import { setImmediate } from '../../base/platform/real-timers.ts';
import type { Endpoints } from '../exchange/exchange.ts';
import type { ConnectionManager } from './connection-manager.ts';

const ENDPOINTS: Endpoints = {
  secure: false,
  remoteAddress: '127.0.0.1',
  remotePort: 0,
  localAddress: '127.0.0.1',
  localPort: 80,
};

/** Opens a connection with no socket, and returns the client's end of it. */
export function connectInMemory(manager: ConnectionManager, secure = false): Duplex {
  const client = new MemorySocket();
  manager.accept(new MemorySocket(client), secure ? { ...ENDPOINTS, secure, localPort: 443 } : ENDPOINTS);
  return client;
}

/**
 * One end of a socket pair that behaves like TCP. It has back-pressure and half-close, and a write to a closed peer
 * resets it.
 */
class MemorySocket extends Duplex {
  #peer: MemorySocket = this;
  #resumeWriter: (() => void) | null = null;
  readonly #isServer: boolean;

  constructor(peer?: MemorySocket) {
    super({ allowHalfOpen: true });
    this.#isServer = peer !== undefined;
    if (!peer) return;
    this.#peer = peer;
    peer.#peer = this;
  }

  override _read(): void {
    const resume = this.#resumeWriter;
    this.#resumeWriter = null;
    resume?.();
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
    // As over a socket, the chunk arrives as a copy and in a later iteration of the event loop.
    setImmediate(() => {
      const peer = this.#peer;
      if (peer.destroyed) this.destroy();
      else if (this.destroyed || chunk.length === 0 || peer.push(Buffer.from(chunk))) done();
      else peer.#resumeWriter = done;
    });
  }

  override _final(done: () => void): void {
    this.#peer.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (!this.writableFinished) this.#peer.push(null);
    // The server learns at once that its client has gone. A client may still have bytes to read.
    if (this.#resumeWriter || !this.#isServer) this.#peer.destroy();
    done(error);
  }
}
