import { types } from 'node:util';
import type { HttpServletResponse } from '@tureen/servlet-api';
import { isResolver } from '../../base/platform/class-syntax.ts';
import { DONE } from '../../message/pending-work.ts';
import { ResponseStream } from '../../message/response-stream.ts';
import { ResponseWriter } from '../../message/response-writer.ts';
import { Request } from '../request.ts';
import { Response } from '../response.ts';
import { type Call, CallWait } from './call-wait.ts';

export type Method = (...args: unknown[]) => unknown;

/**
 * Calls a method. If it is given a request or a response and returns a promise, the request waits for that promise.
 * `isBackground` says that the method is not expected to answer.
 */
export function callTracked(method: Method, self: unknown, args: unknown[], isBackground: boolean): unknown {
  const call = describeCall(method.name, args, isBackground);
  const result = Reflect.apply(method, self, args);
  return call && isPlainPromise(result) ? TrackedPromise.of(call, result) : result;
}

/**
 * False for the container's own promises, which are tracked already. False too for a library's, which may have further
 * methods, or run a query when its `then` is called.
 */
function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (!types.isPromise(value) || value === DONE) return false;
  return value.constructor.name === 'Promise' && Object.getOwnPropertyNames(value).length === 0;
}

/** Takes a mark for a call that is about to be made. Returns `null` unless an argument belongs to a running request. */
export function describeCall(name: string, args: readonly unknown[], isBackground = false): Call | null {
  const dispatch = Request.findDispatch(args.find((arg) => Request.findDispatch(arg)));
  const response = args.find((arg) => Response.findCycle(arg)) as HttpServletResponse | undefined;
  const cycle = dispatch?.cycle ?? Response.findCycle(response);
  if (!cycle || cycle.isEnded) return null;
  // Earlier work waits for all work with a higher mark, so a call that may wait for such work shares its mark.
  let mark = cycle.work.mark();
  const includes = response && cycle.work.hasWorkAfter(0) ? Response.includesOf(response) : undefined;
  if (includes?.isBusy) mark = includes.mark;
  for (const arg of args) mark = Math.min(mark, cycle.work.markOf(arg) ?? mark);
  return {
    cycle,
    name,
    mark,
    canAnswer: !isBackground && (response !== undefined || args.some(canWrite)),
    isRedispatched: cycle.async?.isUndecided === false && dispatch !== cycle.dispatch,
  };
}

/** A callback may write to the response, too. */
function canWrite(arg: unknown): boolean {
  return typeof arg === 'function' || arg instanceof ResponseWriter || arg instanceof ResponseStream;
}

/** The promise that the application gets from a tracked call. Unlike a native promise, it notices an `await`. */
class TrackedPromise<T> extends Promise<T> {
  static override readonly [Symbol.species] = Promise;
  #call!: Call;
  #wait!: CallWait;

  static of<T>(call: Call, promise: Promise<T>): Promise<T> {
    const tracked = new TrackedPromise<T>((resolve, reject) => void promise.then(resolve, reject));
    tracked.#call = call;
    tracked.#wait = new CallWait(call, promise);
    // The wait reports a failure that nothing handles.
    void Promise.prototype.then.call(tracked, undefined, () => undefined);
    return tracked;
  }

  override then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.#follow(super.then(onFulfilled, onRejected), isResolver(onFulfilled));
  }

  override finally(onFinally?: (() => void) | null): Promise<T> {
    return this.#follow(super.then().finally(onFinally), false);
  }

  /** The request waits for the promise that a handler gives, as it did for this one. */
  #follow<Derived>(derived: Promise<Derived>, isAwaited: boolean): Promise<Derived> {
    const result = isAwaited || this.#call.cycle.isEnded ? derived : TrackedPromise.of(this.#call, derived);
    this.#wait.handOver();
    return result;
  }
}
