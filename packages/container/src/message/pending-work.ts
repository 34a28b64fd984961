import { isResolver } from '../base/platform/class-syntax.ts';

/** A shared, resolved promise. A call that has nothing to wait for returns it, to avoid allocating a promise. */
export const DONE: Promise<void> = Promise.resolve();

/** The rest of a filter chain. A filter may stop waiting for it and answer first, for example after a time limit. */
export interface Overtakable {
  /** Whether the filter, which has returned or failed, answered while the rest of the chain was still running. */
  isOvertaken(hasFailed: boolean): boolean;
}

/**
 * Tracks the asynchronous work that a request's filters and servlets have started and may not have awaited, such as
 * `chain.doFilter` or `forward`.
 *
 * A mark is a sequence number. `mark()` returns 1, 2, 3 and so on within one request, and each piece of tracked work
 * has a mark. Work with a higher mark was started later.
 *
 * The container takes a mark before it calls a filter or servlet, and passes that mark to `join` afterwards. `join`
 * waits for the call's own result and for all work with a higher mark. It rejects if the call failed, or if some of
 * that work failed and the application did not catch the error.
 */
export class PendingWork {
  /** Whether the request has stopped waiting for some work, which may still be running. */
  hasAbandoned = false;
  #lastMark = 0;
  #tracked: Work<unknown>[] | null = null;

  /** Returns the next sequence number. Work that starts after this call gets a higher number. */
  mark(): number {
    return ++this.#lastMark;
  }

  /**
   * Waits for a call that returned `result`, and for all work with a higher mark than `mark`, which was taken before
   * the call. Returns `undefined` if there is nothing to wait for. `chain` is given if the call was to a filter.
   */
  join(mark: number, result: unknown, chain?: Overtakable): Promise<void> | undefined {
    const isPending = result !== undefined && result !== DONE && isThenable(result);
    return isPending || this.hasWorkAfter(mark) ? this.#join(mark, result, isPending ? chain : undefined) : undefined;
  }

  /** The same as `join`, for a call that threw. */
  joinFailed(mark: number, error: unknown): Promise<void> {
    if (!this.hasWorkAfter(mark)) throw error;

    return this.#join(mark, Promise.reject(error));
  }

  /**
   * Registers work for the running filter or servlet to wait for. Returns the promise to give to the application.
   *
   * Work that itself calls the application must pass a `mark` that was taken before the work started. With a higher
   * mark, the `join` of such an inner call could wait for the work that contains the call.
   */
  track<T>(promise: Promise<T>, mark?: number): Promise<T>;
  track(promise: Promise<void> | undefined, mark?: number): Promise<void>;
  track(promise: Promise<unknown> | undefined, mark = this.mark()): Promise<unknown> {
    if (promise === undefined) return DONE;
    const work = new Work(promise, mark, this);
    (this.#tracked ??= []).push(work);
    return work;
  }

  /** Whether the work with this mark is still running, and the application has awaited it or attached a handler. */
  isAwaited(mark: number): boolean {
    return this.#tracked?.some((work) => work.mark === mark && work.hasHandler && !work.hasFailed) ?? false;
  }

  /** The mark of a promise that `track` returned, or `undefined` for any other value. */
  markOf(value: unknown): number | undefined {
    return value instanceof Work ? value.mark : undefined;
  }

  /** Whether any work with a higher mark than `mark` is still tracked. */
  hasWorkAfter(mark: number): boolean {
    if (this.#tracked !== null) for (const work of this.#tracked) if (work.mark > mark) return true;
    return false;
  }

  /** Stops tracking work that has succeeded, or whose failure has been dealt with. */
  forget(work: Work<unknown>): void {
    const index = this.#tracked?.indexOf(work) ?? -1;
    if (index === 0) this.#tracked?.shift();
    else if (index > 0) this.#tracked?.splice(index, 1);
  }

  #abandonAfter(mark: number): void {
    this.hasAbandoned = true;
    this.#tracked = this.#tracked?.filter((work) => work.mark <= mark) ?? null;
  }

  /** Most calls leave no work behind, and for them `then` is cheaper than an async function. */
  #join(mark: number, result: unknown, chain?: Overtakable): Promise<void> {
    return Promise.resolve(result).then(
      () => (this.hasWorkAfter(mark) ? this.#joinWork(mark, [], chain) : undefined),
      (error: unknown) => this.#joinWork(mark, [error], chain),
    );
  }

  async #joinWork(mark: number, failures: unknown[], chain?: Overtakable): Promise<void> {
    if (this.hasWorkAfter(mark) && chain?.isOvertaken(failures.length > 0)) this.#abandonAfter(mark);
    for (let work; (work = this.#tracked?.find((candidate) => candidate.mark > mark));) {
      try {
        await work.promise;
      } catch (error) {
        if (!work.hasHandler) failures.push(error);
      }
      this.forget(work);
      // A function that has awaited the work goes on one step later, and may start more.
      if (work.hasHandler) await DONE.then();
    }
    if (failures.length > 0) throw failures[0];
  }
}

/**
 * A promise that records whether the application has awaited it or attached a handler. A native promise cannot record
 * this, because `await` does not call its `then` method.
 */
class Work<T> implements Promise<T> {
  readonly promise: Promise<T>;
  readonly mark: number;
  hasHandler = false;
  hasFailed = false;
  readonly #owner: PendingWork;

  constructor(promise: Promise<T>, mark: number, owner: PendingWork) {
    this.promise = promise;
    this.mark = mark;
    this.#owner = owner;
    promise.then(
      () => {
        owner.forget(this);
      },
      () => (this.hasFailed = true),
    );
  }

  then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    const derived = this.promise.then(onFulfilled, onRejected);
    // The handlers of an `await` neither wait nor throw, and tracking their promise would slow every async filter.
    if (!isResolver(onFulfilled) || !onRejected) return this.#trackDerived(derived);
    this.hasHandler = true;
    return derived;
  }

  catch<Rejected = never>(
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<T | Rejected> {
    return this.#trackDerived(this.promise.catch(onRejected));
  }

  finally(onFinally?: (() => void) | null): Promise<T> {
    return this.#trackDerived(this.promise.finally(onFinally));
  }

  get [Symbol.toStringTag](): string {
    return 'Promise';
  }

  /**
   * Tracks the promise that `then`, `catch` or `finally` returned, under the same mark. An error that the handlers do
   * not catch rejects this derived promise, so the error is not lost.
   */
  #trackDerived<Derived>(derived: Promise<Derived>): Promise<Derived> {
    this.hasHandler = true;
    return this.#owner.track(derived, this.mark);
  }
}

function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}
