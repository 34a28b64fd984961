import { Duplex, finished, Readable, Writable } from 'node:stream';
import { setImmediate } from '../base/platform/real-timers.ts';
import { refuseJavaRead } from './java-read.ts';
import type { RequestScope } from './request-scope.ts';

type Listener = Parameters<Readable['removeListener']>[1];

/**
 * A request's body as a `Readable`. `pipe` and a `'data'` listener give a servlet nothing to await. The request
 * therefore waits for them, as it does for a pipe into its response.
 */
export class BodyStream extends Readable {
  readonly #scope: RequestScope;
  readonly #chunks: AsyncIterator<Buffer, unknown>;
  /** Stops the request from waiting for this stream. Null until a `'data'` listener is added. */
  #release: (() => void) | null = null;

  constructor(scope: RequestScope, chunks: AsyncIterable<Buffer>) {
    super();
    refuseJavaRead(this);
    this.#scope = scope;
    this.#chunks = chunks[Symbol.asyncIterator]();
    // Without an error listener, a client that disconnects would crash the process.
    this.on('error', () => undefined);
    this.on('newListener', (event) => event === 'data' && this.#keepRequestOpen());
    this.on('close', () => this.#release?.());
    scope.exchange.whenClosed(() => this.#release?.());
  }

  override _read(): void {
    this.#chunks.next().then(
      (next) => {
        this.push(next.done ? null : next.value);
        // A servlet that has called `sendError` does not need the rest of the body.
        if (this.#release) setImmediate(() => this.#scope.output.pendingError && this.#release?.());
      },
      (error: unknown) => this.destroy(error as Error),
    );
  }

  // Some releases of Node emit no 'removeListener' for a stream's own events.
  override removeListener(event: string | symbol, listener: Listener): this {
    super.removeListener(event, listener);
    if (event === 'data' && this.listenerCount('data') === 0) this.#release?.();
    return this;
  }

  override off(event: string | symbol, listener: Listener): this {
    return this.removeListener(event, listener);
  }

  override pipe<Target extends NodeJS.WritableStream>(target: Target, options?: { end?: boolean }): Target {
    // A transform is not tracked, because its destination is unknown. The target of `pipeline` is not tracked either,
    // because `pipeline` ends the target itself and the servlet awaits it.
    if (
      target instanceof Writable &&
      !(target instanceof Duplex) &&
      options?.end !== false &&
      !('fd' in target && target.fd === 1)
    ) {
      void this.#scope.work.track(this.#untilWritten(target));
    }
    return super.pipe(target, options);
  }

  #keepRequestOpen(): void {
    if (this.#release || this.destroyed || !this.#scope.exchange.isOpen) return;
    // The wait ends after the listeners of 'end' have run, because they may write the response.
    void this.#scope.work.track(new Promise<void>((resolve) => (this.#release = () => void setImmediate(resolve))));
  }

  /**
   * Waits until the target of a pipe has finished. Rejects if the target fails, unless the application listens for the
   * target's errors. An incomplete request body destroys the target.
   */
  #untilWritten(target: Writable): Promise<void> {
    return new Promise((resolve, reject) => {
      finished(this, (error) => error && target.destroy(error));
      target.on('error', (error) => (target.listenerCount('error') > 1 ? resolve() : reject(error)));
      target.on('unpipe', () => this.readableEnded || setImmediate(resolve));
      for (const event of ['finish', 'close']) target.on(event, () => setImmediate(resolve));
    });
  }
}
