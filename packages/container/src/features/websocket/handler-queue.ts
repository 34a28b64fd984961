import type { Awaitable } from '@tureen/servlet-api';
import type { WebSocket } from 'ws';
import { DONE } from '../../message/pending-work.ts';
import { CONNECTION_MEMORY } from '../../transport/exchange/connection-memory.ts';
import { CHUNK_COST, type MemoryUse } from '../../transport/exchange/memory-use.ts';

type Call = () => Awaitable<void>;

/**
 * Makes the calls of one socket's handler, one at a time. While a call waits the socket is paused, but the read that
 * was under way can have brought ten thousand messages, and they outlast the socket.
 */
export class HandlerQueue {
  /** The number of calls that have not finished. */
  size = 0;
  readonly #socket: WebSocket;
  readonly #onFailure: (error: unknown) => Promise<void>;
  /** The calls to make, from `#next` on. */
  #calls: (Call | null)[] = [];
  #next = 0;
  /** The calls that are not for messages. They are made even if the messages are dropped. */
  readonly #events = new Set<Call | null>();
  #messageBytes = 0;
  #dropsMessages = false;
  #isPaused = false;

  /** `onFailure` must not reject. */
  constructor(socket: WebSocket, onFailure: (error: unknown) => Promise<void>) {
    this.#socket = socket;
    this.#onFailure = onFailure;
  }

  addEvent(call: Call): void {
    this.#events.add(call);
    this.#add(call);
  }

  addMessage(bytes: number, call: Call): void {
    if (this.#dropsMessages) return;
    this.#messageBytes += bytes;
    this.#add(call);
    CONNECTION_MEMORY.recordGrowth(bytes + CHUNK_COST);
  }

  measure(use: MemoryUse): void {
    use.heap += this.size * CHUNK_COST;
    use.buffers += this.#messageBytes;
  }

  /** Drops the client and its waiting messages, to free memory. */
  destroy(): void {
    const waiting = this.#calls.slice(this.#next);
    this.#calls = waiting.filter((call) => this.#events.has(call));
    this.size -= waiting.length - this.#calls.length;
    this.#next = 0;
    this.#dropsMessages = true;
    CONNECTION_MEMORY.queues.delete(this);
    this.#socket.terminate();
  }

  #add(call: Call): void {
    this.#calls.push(call);
    if (++this.size === 1) return void DONE.then(this.#run);
    if (this.size > 2) return;
    this.#isPaused = true;
    this.#socket.pause();
    CONNECTION_MEMORY.queues.add(this);
  }

  readonly #run = async (): Promise<void> => {
    for (let call; (call = this.#calls[this.#next]); this.size--) {
      this.#calls[this.#next++] = null;
      if (this.#events.size > 0) this.#events.delete(call);
      try {
        const result = call();
        if (result !== undefined) await result;
      } catch (error) {
        await this.#onFailure(error);
      }
    }
    this.#calls = [];
    this.#next = this.#messageBytes = 0;
    if (!this.#isPaused) return;
    this.#isPaused = false;
    CONNECTION_MEMORY.queues.delete(this);
    this.#socket.resume();
  };
}
