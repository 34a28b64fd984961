import { clearInterval, setImmediate, setInterval } from '../../base/platform/real-timers.ts';
import type { RequestCycle } from '../request-cycle.ts';

const CHECK_INTERVAL_MS = 25;
/** How long a request waits for a call that can no longer add to the answer that it has. */
const ANSWERED_WAIT_MS = 1000;
/** How long a request that has no answer waits for a call that cannot write one. */
const UNANSWERED_WAIT_MS = 5000;
/** How long a request holds an unsent answer back for a call that could still add to it. */
const PARTLY_ANSWERED_WAIT_MS = 30_000;

/** A call of an application's method. */
export interface Call {
  readonly cycle: RequestCycle;
  readonly name: string;
  /** The `PendingWork` mark that was taken before the call. */
  readonly mark: number;
  /** Whether the method was given the response, or something else to write to it with, and not marked `void`. */
  readonly canAnswer: boolean;
  /** Whether the call was made in a dispatch that followed an earlier `startAsync`. */
  readonly isRedispatched: boolean;
}

const waiting = new Set<CallWait>();
/** The calls that have been named in a warning, by servlet and method. */
const warned = new Set<string>();
let timer: NodeJS.Timeout | undefined;

/**
 * Makes a request wait for a call's promise, and fail with it. The call may also be background work that never ends, so
 * the wait ends early once the request no longer depends on the call.
 */
export class CallWait {
  readonly #call: Call;
  readonly #work: Promise<void>;
  #hasHandler = false;
  #idleMs = 0;
  #lastLimitMs = 0;
  /** How much of the request's body had arrived at the last check. */
  #received = 0;
  #resolve!: () => void;

  constructor(call: Call, promise: Promise<unknown>) {
    this.#call = call;
    const outcome = new Promise<void>((resolve, reject) => {
      this.#resolve = resolve;
      promise.then(this.#stop.bind(this), (error: unknown) => {
        if (waiting.delete(this) && !this.#isDetached) reject(error);
        else this.#reportLate(error);
      });
    });
    this.#work = call.cycle.work.track(outcome, call.mark);
    if (this.#isDetached) {
      this.#resolve();
    } else {
      waiting.add(this);
      timer ??= setInterval(checkAll, CHECK_INTERVAL_MS).unref();
    }
  }

  /** Leaves the call and its failure to the application, which has awaited it or attached a handler. */
  handOver(): void {
    if (this.#hasHandler) return;
    this.#hasHandler = true;
    // A failure that came first is already on its way to the request.
    if (!waiting.has(this)) this.#work.catch(() => undefined);
    this.#stop();
  }

  /** Ends the wait if the request no longer depends on the call. */
  check(): void {
    const { body } = this.#call.cycle.exchange;
    const isReading = body !== null && (body.isAwaited || body.received > this.#received);
    this.#received = body?.received ?? 0;
    const limitMs = this.#limitMs;
    // The time counts from the moment at which its limit began to apply.
    this.#idleMs = isReading || limitMs !== this.#lastLimitMs ? 0 : this.#idleMs + CHECK_INTERVAL_MS;
    this.#lastLimitMs = limitMs;
    if (this.#isDetached) {
      this.#stop();
    } else if (this.#idleMs >= limitMs) {
      this.#stop();
      this.#warn();
    }
  }

  get #limitMs(): number {
    const { output } = this.#call.cycle;
    const isAnswered = output.isCommitted || output.hasContent || output.head.status !== 200;
    if (!this.#call.canAnswer || output.isSealed) return isAnswered ? ANSWERED_WAIT_MS : UNANSWERED_WAIT_MS;
    return isAnswered && !output.isStarted ? PARTLY_ANSWERED_WAIT_MS : Infinity;
  }

  /** Whether the request has ended, or its end is decided by `startAsync`. */
  get #isDetached(): boolean {
    const { cycle, isRedispatched } = this.#call;
    return cycle.isEnded || (cycle.async !== undefined && (cycle.async.isUndecided || !isRedispatched));
  }

  #stop(): void {
    waiting.delete(this);
    this.#resolve();
  }

  /** Reports a failure that the request did not wait for. It still fails a request that `startAsync` keeps open. */
  #reportLate(error: unknown): void {
    const { cycle } = this.#call;
    this.#resolve();
    if (this.#hasHandler) return;
    // The application may be about to await the call.
    setImmediate(() => {
      if (this.#hasHandler) return;
      if (cycle.async?.isUndecided) cycle.async.start(() => Promise.reject(error));
      else cycle.report(error);
    });
  }

  #warn(): void {
    const { cycle, name } = this.#call;
    const what = `${name}, called without await in a request to the servlet ${cycle.servletName ?? ''},`;
    if (warned.has(what)) return;
    warned.add(what);
    cycle.logger.warn(
      {},
      `${what} was still running after ${this.#idleMs} ms, and goes on in the background. Await the call, or pass ` +
        'background work the values that it needs in place of the request and the response',
    );
  }
}

function checkAll(): void {
  for (const wait of waiting) wait.check();
  if (waiting.size > 0) return;
  clearInterval(timer);
  timer = undefined;
}
