import { writeSync } from 'node:fs';
import { type Server, Socket, type SocketConstructorOpts } from 'node:net';
import { Duplex } from 'node:stream';

/**
 * Receives bytes in the shared read buffer, which is overwritten after the callback returns. Returns whether to
 * continue reading.
 */
type ReadCallback = (bytes: Buffer) => boolean;

/** A socket's native handle. Neither the handle nor passing it to a new socket is a documented part of `node:net`. */
interface Handle {
  /** -1 on Windows. */
  readonly fd?: number;
  setNoDelay?(isEnabled: boolean): void;
  /** Of a listening handle: called with an error number, or with an accepted handle. */
  onconnection?: (this: Handle, error: number, accepted?: Handle) => void;
}

interface WithHandle {
  _handle?: Handle | null;
}

const READ_BUFFER = Buffer.allocUnsafeSlow(64 * 1024);

/**
 * A TCP socket with a fast path that bypasses the stream. It reads into one buffer that the whole process shares, and
 * writes text with a plain system call. The stream would allocate a buffer for each read and a request for each write.
 */
export class DirectSocket extends Socket {
  readonly #descriptor: number;
  #readCallback: ReadCallback | null = null;

  private constructor(handle: Handle) {
    const onread = { buffer: READ_BUFFER, callback: (count: number): boolean => this.#onRead(count) };
    super({ handle, onread, allowHalfOpen: true } as SocketConstructorOpts);
    this.#descriptor = handle.fd ?? -1;
  }

  /**
   * Moves an accepted socket's handle into a `DirectSocket`, since Node takes `onread` only when a socket is
   * constructed. Returns the accepted socket if the handle cannot be moved.
   */
  static adopt(accepted: Socket & WithHandle): Socket {
    const handle = accepted._handle;
    if (accepted instanceof DirectSocket || !handle || !('useUserBuffer' in handle)) return accepted;
    const socket: Socket & WithHandle = new DirectSocket(handle);
    if (socket._handle !== handle) return accepted;
    accepted._handle = null;
    accepted.destroy();
    return socket;
  }

  /**
   * Makes each connection to a listening server a `DirectSocket` from the start, which saves making a socket to `adopt`.
   * Errors, and handles that cannot be taken this way, are left to Node.
   */
  static acceptFrom(server: Server & WithHandle): void {
    const listening = server._handle;
    const acceptAsNode = listening?.onconnection;
    if (!listening || !acceptAsNode) return;
    listening.onconnection = function (error, accepted) {
      if (error || !accepted || !('useUserBuffer' in accepted)) return acceptAsNode.call(this, error, accepted);
      accepted.setNoDelay?.(true);
      server.emit('connection', new DirectSocket(accepted));
    };
  }

  /**
   * Sends incoming bytes to `callback` in place of `'data'` events. With `null`, the socket is an ordinary stream
   * again.
   */
  setReadCallback(callback: ReadCallback | null): void {
    this.#readCallback = callback;
    super.read(0);
  }

  /**
   * Writes as much of some Latin-1 text as the kernel accepts at once, and returns the number of bytes written. The
   * caller passes the remainder to `write`.
   */
  tryWrite(text: string): number {
    // Once the socket is destroyed, its descriptor may belong to another socket or file.
    if (this.#descriptor < 0 || !this.writable || this.writableLength > 0) return 0;
    try {
      return writeSync(this.#descriptor, text, null, 'latin1');
    } catch {
      // The kernel's buffer is full, or the client has disconnected. `write` handles both cases.
      return 0;
    }
  }

  // With `onread`, Node's own `pause`, `resume` and `read` start and stop reading regardless of how full the stream's
  // buffer is. These overrides restore the stream's back-pressure.

  override pause(): this {
    if (this.#readCallback) return super.pause();
    Duplex.prototype.pause.call(this);
    return this;
  }

  override resume(): this {
    if (this.#readCallback) return super.resume();
    Duplex.prototype.resume.call(this);
    return this;
  }

  override read(size?: number): unknown {
    return Duplex.prototype.read.call(this, size);
  }

  #onRead(count: number): boolean {
    const bytes = READ_BUFFER.subarray(0, count);
    return this.#readCallback ? this.#readCallback(bytes) : this.push(Buffer.from(bytes));
  }
}
