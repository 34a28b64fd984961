import type { Duplex } from 'node:stream';
import type { WebSocket } from 'ws';
import { borrowUtf8 } from '../../base/text/encode-utf8.ts';
import { DONE } from '../../message/pending-work.ts';
import { setImmediate } from '../../base/platform/real-timers.ts';
import { CONNECTION_MEMORY } from '../../transport/exchange/connection-memory.ts';
import { CHUNK_COST, type MemoryUse } from '../../transport/exchange/memory-use.ts';

/** What each unsent message counts against `maxBacklog`, apart from its bytes. */
const MESSAGE_OVERHEAD = 128;
/** The heap that an unsent message takes, with its writes and its promise. */
const MESSAGE_COST = 3 * CHUNK_COST;
/** A write shows progress only when all of it has been sent, so a client gets one ping interval for each such part. */
const MIN_BYTES_PER_PING = 256 * 1024;

/** A message of up to this many characters or bytes is written without ws, if the socket can take it at once. */
const MAX_DIRECT_LENGTH = 4096;
const [TEXT_FRAME, BINARY_FRAME, TWO_BYTE_LENGTH] = [0x81, 0x82, 126];

/** The connection under a WebSocket. Plain TCP can write Latin-1 text at once, and tells how much it has written. */
export type RawSocket = Duplex & { tryWrite?(text: string): number };

/** Where ws keeps a message that has not arrived completely. These fields are not documented, so a test checks them. */
interface WithReceiver {
  readonly _receiver?: {
    readonly _buffers?: readonly unknown[];
    readonly _bufferedBytes?: number;
    readonly _fragments?: readonly unknown[];
    readonly _messageLength?: number;
  };
}

/** Sends a WebSocket's messages, and bounds and measures what ws holds of them. */
export class SocketBacklog {
  readonly #socket: WebSocket & WithReceiver;
  readonly #raw: RawSocket;
  readonly #limit: number;
  /** The number of messages that the socket could not take at once, and has not taken since. */
  #waiting = 0;
  #pingsWithoutProgress = 0;

  constructor(socket: WebSocket, raw: RawSocket, limit: number) {
    this.#raw = raw;
    this.#socket = socket;
    this.#limit = limit;
  }

  /** Drops the client instead if it is too far behind. */
  send(message: string | Uint8Array): Promise<void> {
    const socket = this.#socket;
    const unsent = socket.bufferedAmount;
    if (unsent + this.#waiting * MESSAGE_OVERHEAD > this.#limit) socket.terminate();
    if (socket.readyState !== socket.OPEN) return new Promise((resolve) => setImmediate(resolve));
    if (unsent === 0 && message.length <= MAX_DIRECT_LENGTH && this.#sendDirectly(message)) return DONE;
    const binary = typeof message !== 'string';
    const count = unsent > 0 ? 1 : 0;
    this.#waiting += count;
    const written = new Promise<void>((resolve) => {
      // Text that must wait is kept outside the heap.
      socket.send(binary || unsent === 0 ? message : Buffer.from(message), { binary }, () => {
        this.#waiting -= count;
        this.#pingsWithoutProgress = 0;
        resolve();
      });
    });
    CONNECTION_MEMORY.recordGrowth(message.length + count * MESSAGE_COST);
    return written;
  }

  /** Writes a frame (RFC 6455 §5.2) with a plain system call. Returns false if none of it was written. */
  #sendDirectly(message: string | Uint8Array): boolean {
    if (!this.#raw.tryWrite) return false;
    const isText = typeof message === 'string';
    const bytes = isText ? borrowUtf8(message) : Buffer.from(message.buffer, message.byteOffset, message.length);
    const [type, { length }] = [isText ? TEXT_FRAME : BINARY_FRAME, bytes];
    const head =
      length < TWO_BYTE_LENGTH
        ? String.fromCharCode(type, length)
        : String.fromCharCode(type, TWO_BYTE_LENGTH, length >> 8, length & 255);
    const frame = head + bytes.toString('latin1');
    const written = this.#raw.tryWrite(frame);
    if (written > 0 && written < frame.length) this.#raw.write(frame.slice(written), 'latin1');
    return written > 0;
  }

  /** Called at each ping. Tells whether the client has taken no message for longer than its backlog can explain. */
  isStalled(): boolean {
    const unsent = this.#socket.bufferedAmount;
    if (unsent === 0) this.#pingsWithoutProgress = 0;
    return unsent > 0 && this.#pingsWithoutProgress++ * MIN_BYTES_PER_PING >= unsent;
  }

  /** The unsent bytes are left out, because the connection counts them. */
  measure(use: MemoryUse): void {
    const { _buffers = [], _fragments = [], _bufferedBytes = 0, _messageLength = 0 } = this.#socket._receiver ?? {};
    use.heap += this.#waiting * MESSAGE_COST + (_buffers.length + _fragments.length) * CHUNK_COST;
    use.buffers += _bufferedBytes + _messageLength;
  }
}
