import {
  type AsyncContext,
  type AsyncListener,
  type Awaitable,
  HttpException,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalArgumentException,
  IllegalStateException,
  ServletException,
} from '@tureen/servlet-api';
import { encodePath } from '../base/http/percent-encoding.ts';
import { clampDelay, nextTurn } from '../base/platform/timers.ts';
import { clientAbortError } from '../transport/exchange/exchange.ts';
import { Dispatcher } from './dispatcher.ts';
import type { RequestCycle } from './request-cycle.ts';
import { Request } from './request.ts';

const DEFAULT_TIMEOUT_MS = 30_000;

/**
 * `startAsync` sets the state to `undecided`. The first call of `complete()` or `dispatch()` then decides: the state
 * becomes `complete`, or the `Dispatcher` to run. The state is `dispatched` while a dispatch runs, and the target may
 * call `startAsync` again. The final state is `ended`.
 */
type State = 'undecided' | 'complete' | Dispatcher | 'dispatched' | 'ended';

interface Interruption {
  readonly event: 'onTimeout' | 'onError';
  readonly error: unknown;
}

interface Registration {
  readonly listener: AsyncListener;
  readonly request: HttpServletRequest | null;
  readonly response: HttpServletResponse | null;
}

/**
 * The state machine behind `startAsync` (Jakarta Servlet §2.3.3.3). A decision is a call of `complete()` or
 * `dispatch()`. It takes effect once the servlet has returned.
 */
export class AsyncRequest implements AsyncContext {
  readonly #cycle: RequestCycle;
  #state: State = 'dispatched';
  #request: HttpServletRequest;
  #response: HttpServletResponse;
  /** The path that `dispatch()` uses when it is given no path. */
  #defaultDispatchPath = '/';
  #timeoutMs = DEFAULT_TIMEOUT_MS;
  #listeners: Registration[] = [];
  #interruption: Interruption | null = null;
  #resume: (() => void) | null = null;

  constructor(cycle: RequestCycle) {
    this.#cycle = cycle;
    this.#request = cycle.request;
    this.#response = cycle.response;
    cycle.exchange.whenAborted(() => {
      this.#interrupt('onError', clientAbortError());
    });
  }

  get isUndecided(): boolean {
    return this.#state === 'undecided';
  }

  /** Implements `startAsync`. */
  begin(request?: HttpServletRequest, response?: HttpServletResponse): void {
    if (this.#state !== 'dispatched') throw new IllegalStateException('startAsync can be called once in each dispatch');
    if (request) this.#defaultDispatchPath = encodePath(Request.dispatchOf(request).visibleMatch.path);
    else if (this.#defaultDispatchPath === '/')
      this.#defaultDispatchPath = encodePath(Request.dispatchOf(this.#cycle.request).visibleMatch.path);
    this.#state = 'undecided';
    this.#request = request ?? this.#cycle.request;
    this.#response = response ?? this.#cycle.response;
    this.#timeoutMs = DEFAULT_TIMEOUT_MS;
    void this.#notifyListeners('onStartAsync', null, this.#listeners.splice(0));
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  getResponse(): HttpServletResponse {
    return this.#response;
  }

  hasOriginalRequestAndResponse(): boolean {
    return this.#request instanceof Request && this.#response === this.#cycle.response;
  }

  complete(): void {
    this.#decide('complete');
  }

  dispatch(path = this.#defaultDispatchPath): void {
    const dispatcher = Dispatcher.toPath(this.#cycle.application, path);
    if (!dispatcher) throw new IllegalArgumentException(`The path "${path}" leads outside the application`);
    this.#decide(dispatcher);
  }

  start(task: () => Awaitable<void>): void {
    nextTurn()
      .then(task)
      .catch((error: unknown) => {
        if (this.isUndecided) this.#interrupt('onError', error);
        else this.#cycle.report(error);
      });
  }

  addListener(listener: AsyncListener, request?: HttpServletRequest, response?: HttpServletResponse): void {
    this.#listeners.push({ listener, request: request ?? null, response: response ?? null });
  }

  setTimeout(milliseconds: number): void {
    if (this.#resume) throw new IllegalStateException('setTimeout must be called before the servlet returns');
    this.#timeoutMs = milliseconds;
  }

  getTimeout(): number {
    return this.#timeoutMs;
  }

  /**
   * Called by the container when a dispatch has returned or failed. Resolves when the response can end. Rejects if the
   * request has failed.
   */
  async run(failure: { error: unknown } | null): Promise<void> {
    while (this.#state !== 'dispatched') {
      if (failure) this.#overrideDecision(failure.error);
      await this.#waitForDecision();
      const decision = this.#state;
      if (!(decision instanceof Dispatcher)) return this.#cycle.work.join(0, undefined);
      this.#state = 'dispatched';
      failure = await this.#runDispatch(decision);
    }
    if (!failure) return;
    await this.#notifyListeners('onError', failure.error);
    throw failure.error;
  }

  /** Called after `sendError`, which completes the request as `complete()` does. */
  resumeForError(): void {
    this.#resume?.();
  }

  /** Called by the container when the request has ended. */
  end(): Promise<void> {
    this.#state = 'ended';
    this.#resume?.();
    return this.#notifyListeners('onComplete', null);
  }

  /** A servlet's failure cancels the servlet's earlier call of `complete()` or `dispatch()`. */
  #overrideDecision(error: unknown): void {
    this.#state = 'undecided';
    this.#interruption = { event: 'onError', error };
  }

  /** Rejects if a timeout or an error interrupts the wait, and no listener decides or calls `sendError`. */
  async #waitForDecision(): Promise<void> {
    const { output, work } = this.#cycle;
    // After `sendError`, or after a filter has answered in the servlet's place, there is nothing to wait for.
    if (this.isUndecided && !this.#interruption && !output.pendingError && !work.hasAbandoned) await this.#suspend();
    const interruption = this.#interruption;
    this.#interruption = null;
    if (!interruption) {
      this.complete();
      return;
    }
    const earlierError = output.pendingError;
    await this.#notifyListeners(interruption.event, interruption.event === 'onError' ? interruption.error : null);
    // A listener that only calls `complete()` must not turn a failure into an empty 200.
    const isBlank = output.head.status === 200 && !output.hasContent && !output.isCommitted;
    if (interruption.event === 'onError' && this.#state === 'complete' && isBlank) throw interruption.error;
    if (!this.isUndecided) return;
    this.#state = 'complete';
    if (output.pendingError === earlierError) throw interruption.error;
  }

  async #suspend(): Promise<void> {
    const { application, exchange } = this.#cycle;
    const timeoutMs = this.#timeoutMs;
    const onStop = (): void => {
      this.#interrupt('onError', new HttpException(503, 'The application is stopping'));
    };
    const onTimeout = (): void => {
      this.#interrupt('onTimeout', new ServletException(`The asynchronous request timed out after ${timeoutMs} ms`));
    };
    const resumed = new Promise<void>((resolve) => (this.#resume = resolve));
    const timer = timeoutMs > 0 ? setTimeout(onTimeout, clampDelay(timeoutMs)) : undefined;
    // A stop waits for a request that has a timeout. A request without a timeout might never end, so a stop interrupts
    // it.
    if (!timer) application.stopListeners.add(onStop);
    if (exchange.isAborted) this.#interrupt('onError', clientAbortError());
    else if (!timer && application.isStopping) onStop();
    await resumed;
    clearTimeout(timer);
    application.stopListeners.delete(onStop);
    this.#resume = null;
  }

  async #runDispatch(dispatcher: Dispatcher): Promise<{ error: unknown } | null> {
    try {
      await dispatcher.dispatch('ASYNC', this.#request, this.#response);
      return null;
    } catch (error) {
      return { error };
    }
  }

  /**
   * Records a decision. A late call is ignored instead of throwing. It may come from a timer that lost a race with the
   * timeout, and nothing would catch an exception there.
   */
  #decide(decision: 'complete' | Dispatcher): void {
    if (!this.isUndecided) return;
    this.#state = decision;
    this.#resume?.();
  }

  #interrupt(event: Interruption['event'], error: unknown): void {
    if (!this.isUndecided) return;
    this.#interruption ??= { event, error };
    this.#resume?.();
  }

  async #notifyListeners(
    name: keyof AsyncListener,
    error: unknown,
    registrations = [...this.#listeners],
  ): Promise<void> {
    for (const { listener, request, response } of registrations) {
      try {
        await listener[name]?.({
          getAsyncContext: () => this,
          getSuppliedRequest: () => request,
          getSuppliedResponse: () => response,
          getThrowable: () => error,
        });
      } catch (failure) {
        this.#cycle.logger.error({ err: failure }, `An AsyncListener failed in ${name}`);
      }
    }
  }
}
