import type { Duplex } from 'node:stream';
import { bindContext } from '../../base/platform/async-context.ts';
import { CHUNK_COST, type MemoryUse } from '../exchange/memory-use.ts';
import { CONNECTION_MEMORY, countedSize } from '../exchange/connection-memory.ts';
import { DirectSocket } from './direct-socket.ts';
import { scheduleFlush } from './flush-schedule.ts';

const HIGH_WATER_MARK = 64 * 1024;
// A write shows progress only when all of it has been sent, so the size of a write is limited.
const MAX_WRITE = 512 * 1024;
/** A queued chunk usually takes two entries: its framing and its bytes. */
const ENTRY_COST = CHUNK_COST / 2;
const EMPTY = Buffer.alloc(0);

/** Buffers a connection's output, and passes the output of one event loop iteration to the socket in one write. */
export class SocketWriter {
  /** The size of the write that the socket has yet to finish. */
  inFlight = 0;
  /** How many writes have finished: a measure of progress. */
  completed = 0;
  readonly #socket: Duplex;
  /** Latin-1 text that follows `#chunks`. */
  #text = '';
  #chunks: (string | Uint8Array)[] | null = null;
  #chunkBytes = 0;
  /** The part of `inFlight` that is text in the heap. */
  #textInFlight = 0;
  /** The bytes of the writes that have finished through the socket's stream. */
  #slowBytes = 0;
  #isScheduled = false;
  #waiters: (() => void)[] | null = null;

  constructor(socket: Duplex) {
    this.#socket = socket;
  }

  /** The number of bytes that have not been sent yet. */
  get backlog(): number {
    return this.#text.length + this.#chunkBytes + this.inFlight;
  }

  get isCongested(): boolean {
    return this.backlog >= HIGH_WATER_MARK;
  }

  measure(use: MemoryUse): void {
    use.progress += this.#slowBytes;
    if (this.backlog === 0) return;
    use.buffers += countedSize(this.backlog);
    // Output that only waits for the end of the event loop's iteration is not held for the client.
    if (this.inFlight > 0)
      use.heap += this.#textInFlight + 2 * this.#text.length + ENTRY_COST * (this.#chunks?.length ?? 0);
  }

  writeLatin1(text: string): void {
    this.#text += text;
    this.#schedule();
  }

  writeBytes(bytes: Uint8Array): void {
    const chunks = (this.#chunks ??= []);
    if (this.#text !== '') chunks.push(this.#text);
    this.#chunkBytes += this.#text.length + bytes.length;
    this.#text = '';
    if (bytes.length <= MAX_WRITE) chunks.push(bytes);
    else for (let at = 0; at < bytes.length; at += MAX_WRITE) chunks.push(bytes.subarray(at, at + MAX_WRITE));
    this.#schedule();
    CONNECTION_MEMORY.recordGrowth(bytes.length + CHUNK_COST);
  }

  /** Calls back, in a later iteration of the event loop, when the backlog is gone or the socket has closed. */
  whenDrained(done: () => void): void {
    (this.#waiters ??= []).push(bindContext(done));
    this.#schedule();
  }

  /** Writes an empty buffer, which makes the socket report a reset that came after the client's FIN. */
  poll(): void {
    if (this.backlog === 0 && this.#socket.writable) this.#socket.write(EMPTY);
  }

  /** Writes now, unless an earlier write is still under way. */
  flush(): void {
    if (this.inFlight > 0 || this.#socket.destroyed) return;
    if (this.#chunks !== null) {
      this.#flushChunks(this.#chunks);
    } else if (this.#text !== '') {
      const text = this.#text;
      this.#text = '';
      this.#flushText(text);
    }
  }

  flushScheduled(): void {
    this.#isScheduled = false;
    this.flush();
    if (this.#waiters !== null) this.#wakeIfDrained();
  }

  /** Drops the backlog and releases the `whenDrained` callbacks. Called when the socket has closed. */
  discard(): void {
    this.#text = '';
    this.#chunks = null;
    this.#chunkBytes = this.inFlight = 0;
    this.#schedule();
  }

  #flushText(text: string): void {
    const socket = this.#socket;
    const taken = socket instanceof DirectSocket ? socket.tryWrite(text) : 0;
    this.inFlight = this.#textInFlight = text.length - taken;
    if (this.inFlight === 0) this.completed++;
    else socket.write(text.slice(taken), 'latin1', this.#written);
  }

  #flushChunks(chunks: (string | Uint8Array)[]): void {
    if (this.#text !== '') chunks.push(this.#text);
    this.#chunkBytes += this.#text.length;
    this.#text = '';
    let count = 0;
    while (count < chunks.length && this.inFlight < MAX_WRITE) this.inFlight += chunks[count++]?.length ?? 0;
    this.#chunkBytes -= this.inFlight;
    this.#chunks = count < chunks.length ? chunks.splice(count) : null;
    this.#socket.cork();
    for (const chunk of chunks) this.#socket.write(chunk, 'latin1', --count === 0 ? this.#written : undefined);
    this.#socket.uncork();
  }

  readonly #written = (): void => {
    this.#slowBytes += this.inFlight;
    this.inFlight = this.#textInFlight = 0;
    this.completed++;
    // A write can finish within its own turn. Waking a writer here would let a loop of flushes starve the event loop.
    if (this.#chunks !== null || this.#text !== '' || this.#waiters !== null) this.#schedule();
  };

  #wakeIfDrained(): void {
    if (this.backlog > 0) return;
    const waiters = this.#waiters ?? [];
    this.#waiters = null;
    for (const waiter of waiters) waiter();
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    scheduleFlush(this);
  }
}
