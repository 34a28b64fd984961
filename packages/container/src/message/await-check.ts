import { clearTimeout, setTimeout } from '../base/platform/real-timers.ts';
import { nextTurn } from '../base/platform/timers.ts';
import type { Gate } from './gated-sink.ts';

/** How long a response that is ready to be sent waits for the application to await its promises. */
const MAX_HOLD_MS = 1000;

/** A stack trace is too slow to take for every call, so calls are traced only once one has gone without its `await`. */
let tracesCalls = false;

/** A promise that decides who may come in was never awaited. */
export class MissingAwaitError extends Error {
  override name = 'MissingAwaitError';
}

interface Call {
  readonly name: string;
  readonly promise: Promise<unknown>;
  readonly trace: Error | undefined;
}

/**
 * Checks that a request awaits the promises of calls such as `getSession(false)`. A promise is never `null` or `false`,
 * so Java's `if (request.getSession(false) == null) deny()` would let everybody in. As a gate, the check keeps the
 * response from the client for as long as such a promise has not been awaited.
 */
export class AwaitCheck implements Gate {
  /** An application may flush some output first and await afterwards, so it must not be made to wait for the gate. */
  readonly bufferSize = 1024 * 1024;
  #unawaited: Call[] = [];
  #onDecision: ((error: MissingAwaitError | null) => void) | null = null;

  get isPending(): boolean {
    return this.#unawaited.length > 0;
  }

  /** Returns the promise to give to the application. `name` is the call, as the log shows it. */
  watch<T>(name: string, promise: Promise<T>): Promise<T> {
    const call = { name, promise, trace: tracesCalls ? new Error(`${name} was called here`) : undefined };
    this.#unawaited.push(call);
    return new WatchedPromise(promise, () => {
      this.#unawaited = this.#unawaited.filter((other) => other !== call);
      if (!this.isPending) this.#onDecision?.(null);
    });
  }

  pass(): Promise<void> | undefined {
    if (!this.isPending) return undefined;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(this.#fail.bind(this), MAX_HOLD_MS);
      this.#onDecision = (error) => {
        clearTimeout(timer);
        this.#onDecision = null;
        if (error) reject(error);
        else resolve();
      };
    });
  }

  /** For when the filters and the servlet have finished. Rejects if a promise is still not awaited. */
  async verify(): Promise<void> {
    // `authenticate` may be writing a login page, which must not mix with the error page.
    await Promise.allSettled(this.#unawaited.map(({ promise }) => promise));
    await nextTurn();
    if (this.isPending) throw this.#fail();
  }

  #fail(): MissingAwaitError {
    const [{ name, trace } = { name: '', trace: undefined }] = this.#unawaited.splice(0);
    const error = new MissingAwaitError(
      `The promise of ${name} was never awaited. A promise is never null or false, so a check on it lets everybody ` +
        `in. Write "await ${name}".${trace ? '' : ' The next such error shows where the call is.'}`,
      trace && { cause: trace },
    );
    tracesCalls = true;
    this.#onDecision?.(error);
    return error;
  }
}

/** A promise that reports when its value is asked for. A native promise cannot, since `await` does not call its `then`. */
class WatchedPromise<T> implements Promise<T> {
  declare readonly [Symbol.toStringTag]: string;
  readonly #promise: Promise<T>;
  readonly #onAwait: () => void;

  static {
    Object.setPrototypeOf(this.prototype, Promise.prototype);
  }

  constructor(promise: Promise<T>, onAwait: () => void) {
    this.#promise = promise;
    this.#onAwait = onAwait;
    // A promise that is never awaited fails its request, and must not also be an unhandled rejection.
    promise.catch(ignore);
  }

  then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    const derived = this.#promise.then(onFulfilled, onRejected);
    if (!onFulfilled) return new WatchedPromise(derived, this.#onAwait);
    this.#onAwait();
    return derived;
  }

  catch<Rejected = never>(
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<T | Rejected> {
    return this.then(null, onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<T> {
    return new WatchedPromise(this.#promise.finally(onFinally), this.#onAwait);
  }
}

function ignore(): void {
  // Whoever awaits the promise gets its error.
}
