import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { setImmediate } from '../../base/platform/real-timers.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { MemoryUse } from '../exchange/memory-use.ts';
import type { Connection, ConnectionManager } from './connection-manager.ts';
import { countedSize } from '../exchange/connection-memory.ts';

/** How long the client gets to close its side when the server stops. */
const CLOSE_TIMEOUT_MS = 2000;

/** A socket that an application has taken over. It still counts as a connection, and ends with the server. */
export class UpgradedConnection implements Connection {
  readonly isIdle = false;
  readonly #socket: Duplex & Partial<Pick<Socket, 'bytesRead'>> & { readonly _bytesDispatched?: number };
  /** The handshake. The application keeps its request for as long as the socket is open. */
  readonly #exchange: Exchange | null;
  #remainingMs = Infinity;

  constructor(socket: Duplex, manager: ConnectionManager, exchange: Exchange | null) {
    this.#exchange = exchange;
    this.#socket = socket;
    socket.once('close', () => manager.remove(this));
  }

  measure(use: MemoryUse): void {
    const socket = this.#socket;
    if (socket.destroyed) return;
    use.buffers += countedSize(socket.writableLength);
    // `bytesWritten` would walk through every queued write.
    use.progress += (socket._bytesDispatched ?? 0) + (socket.bytesRead ?? 0);
    this.#exchange?.measure(use);
  }

  tick(elapsedMs: number): void {
    if ((this.#remainingMs -= elapsedMs) < 0) this.destroy();
  }

  shutDown(): void {
    this.#remainingMs = CLOSE_TIMEOUT_MS;
    // Ending is deferred, so that the upgraded protocol can send its own closing message first.
    setImmediate(() => this.#socket.end().resume());
  }

  destroy(): void {
    this.#socket.destroy();
  }
}
