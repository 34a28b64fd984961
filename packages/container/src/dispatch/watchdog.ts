import { ClientAbortException, HttpException } from '@tureen/servlet-api';
import type { ServerConfig } from '../base/config/server-config.ts';
import { essenceOf } from '../base/http/media-type.ts';
import { clearInterval, setInterval } from '../base/platform/real-timers.ts';
import type { Activity } from './activity.ts';
import { describeRequest, describeServlet } from './log-failure.ts';
import type { RequestCycle } from './request-cycle.ts';

/** A request that runs on for this long after its client has left counts as stuck. */
const STUCK_WITHOUT_CLIENT_MS = 5000;
/** The most requests that are waited for after their clients have left. Past it the oldest are abandoned. */
const MAX_WITHOUT_CLIENT = 1000;
/** Each kind of warning is logged at most this often for one servlet, so that clients cannot flood the log. */
const WARNING_INTERVAL_MS = 60_000;

let lastOrder = 0;

/** One request that waits for its application. */
export class RequestWatch {
  readonly cycle: RequestCycle;
  /** How long the request has waited for its response to start, not counting waits for the client's body. */
  waitedMs = 0;
  /** How long the request has run since its response ended or its client left. */
  detachedMs = 0;
  /** The bytes of the request that had arrived at the last tick. -1 before the first tick. */
  received = -1;
  isReported = false;
  /** The watch's place in the watchdog's list. */
  index: number;
  /** A higher number means a later request. */
  readonly order = ++lastOrder;
  #reject: ((error: Error) => void) | null = null;

  constructor(cycle: RequestCycle, index: number) {
    this.cycle = cycle;
    this.index = index;
  }

  /** Settles as `work` does, unless `interrupt` comes first. */
  wait(work: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      work.then(resolve, reject);
    });
  }

  /** Stops waiting for the application. JavaScript cannot cancel the application's work, which may still finish. */
  interrupt(error: Error): void {
    this.waitedMs = this.detachedMs = 0;
    this.cycle.work.hasAbandoned = true;
    this.#reject?.(error);
  }
}

/**
 * Watches the requests that wait for a filter or servlet, with one timer for all of them. It names stuck requests in
 * the log, enforces `server.limits.requestTimeout`, and abandons requests that run on long after their clients left.
 */
export class Watchdog {
  readonly #activity: Activity;
  readonly #timeoutMs: number;
  readonly #stuckMs: number;
  readonly #abandonMs: number;
  readonly #maxActive: number;
  readonly #tickMs: number;
  /** In no order. Every request that awaits anything passes through here, and a `Set` would cost it 3% more. */
  readonly #watches: RequestWatch[] = [];
  readonly #warnedAt = new Map<string, number>();
  /** At this many watches, `watch` looks for requests without a client. */
  #trimAt = MAX_WITHOUT_CLIENT;
  #timer: NodeJS.Timeout | null = null;

  constructor(config: ServerConfig, activity: Activity) {
    this.#activity = activity;
    this.#timeoutMs = config.get('server.limits.requestTimeout') || Infinity;
    this.#stuckMs = config.get('server.log.stuckAfter') || Infinity;
    this.#abandonMs = config.get('server.limits.abandonAfter') || Infinity;
    this.#maxActive = config.get('server.maxThreads');
    this.#tickMs = Math.min(500, Math.max(10, Math.min(this.#timeoutMs, this.#stuckMs, this.#abandonMs) / 10));
  }

  watch(cycle: RequestCycle): RequestWatch {
    const watch = new RequestWatch(cycle, this.#watches.length);
    if (this.#watches.push(watch) > this.#trimAt) this.#trim();
    this.#timer ??= this.#startTimer();
    return watch;
  }

  /** Stops the timer, so that requests that never end do not keep the process of a stopped server alive. */
  stop(): void {
    clearInterval(this.#timer ?? undefined);
    this.#timer = null;
  }

  forget(watch: RequestWatch): void {
    const last = this.#watches.pop();
    if (last && last !== watch) this.#watches[(last.index = watch.index)] = last;
  }

  /** The waiting requests by servlet, such as `GET /report (servlet Report) and 2 more to that servlet`. */
  describeWaiting(): string[] {
    const groups = new Map<string, RequestCycle[]>();
    for (const { cycle } of this.#watches) {
      const group = groups.get(servletKey(cycle));
      if (group) group.push(cycle);
      else groups.set(servletKey(cycle), [cycle]);
    }
    return [...groups.values()].flatMap(([first, ...others]) =>
      first ? `${describe(first)}${others.length > 0 ? ` and ${others.length} more to that servlet` : ''}` : [],
    );
  }

  #startTimer(): NodeJS.Timeout {
    const timer = setInterval(this.#tick.bind(this), this.#tickMs);
    // A test server has no socket to keep the process alive until the time limit answers.
    return Number.isFinite(this.#timeoutMs) ? timer : timer.unref();
  }

  #tick(): void {
    for (const watch of this.#watches) {
      const { exchange, output } = watch.cycle;
      const previous = watch.received;
      watch.received = exchange.bytesReceived;
      // Time is counted from the first tick, so that a limit comes late rather than early.
      if (previous < 0) continue;
      if (!exchange.isOpen) this.#checkDetached(watch);
      else if (output.isStarted) endEventStreamOnStop(watch);
      else if (watch.received === previous && !exchange.body?.isAwaited) this.#checkUnanswered(watch);
    }
    this.#trimAt = Math.min(this.#trimAt, this.#watches.length + MAX_WITHOUT_CLIENT);
    if (this.#watches.length === 0) this.stop();
  }

  #checkUnanswered(watch: RequestWatch): void {
    watch.waitedMs += this.#tickMs;
    if (watch.waitedMs >= this.#timeoutMs) {
      const limit = `server.limits.requestTimeout (${seconds(this.#timeoutMs)})`;
      this.#warn(watch, `got 503, because it had no answer within ${limit}`);
      watch.interrupt(new HttpException(503, 'The request was not answered in time'));
    } else if (watch.waitedMs >= this.#stuckMs && !watch.cycle.async?.isUndecided) {
      this.#reportStuck(watch, `has had no answer for ${seconds(this.#stuckMs)}`);
    }
  }

  #checkDetached(watch: RequestWatch): void {
    const { isAborted, upgradedSocket } = watch.cycle.exchange;
    // A servlet may speak its own protocol for as long as the socket is open.
    if (upgradedSocket?.destroyed === false) return;
    const since = isAborted ? 'its client left' : 'its response ended';
    const stuckMs = isAborted ? Math.min(this.#stuckMs, STUCK_WITHOUT_CLIENT_MS) : this.#stuckMs;
    watch.detachedMs += this.#tickMs;
    if (watch.detachedMs >= this.#abandonMs) {
      this.#abandon(
        watch,
        `it was still running ${seconds(this.#abandonMs)} after ${since} (server.limits.abandonAfter)`,
      );
    } else if (watch.detachedMs >= stuckMs) {
      this.#reportStuck(watch, `is still running ${seconds(stuckMs)} after ${since}`);
      if (isAborted && this.#activity.count >= this.#maxActive) this.#abandon(watch, 'server.maxThreads is reached');
    }
  }

  /** Clients that send requests and leave at once could fill the memory between two ticks. */
  #trim(): void {
    const withoutClient = this.#watches.filter(({ cycle }) => cycle.exchange.isAborted && !cycle.work.hasAbandoned);
    const excess = withoutClient.sort((one, other) => one.order - other.order).slice(0, -MAX_WITHOUT_CLIENT);
    for (const watch of excess)
      this.#abandon(watch, `over ${MAX_WITHOUT_CLIENT} requests are running without a client`);
    this.#trimAt = this.#watches.length - excess.length + MAX_WITHOUT_CLIENT / 4;
  }

  #reportStuck(watch: RequestWatch, symptom: string): void {
    if (!watch.isReported) this.#warn(watch, `${symptom}. A filter or the servlet may be stuck`);
    watch.isReported = true;
  }

  #abandon(watch: RequestWatch, reason: string): void {
    this.#warn(watch, `was abandoned, because ${reason}`);
    watch.interrupt(new ClientAbortException('The request was abandoned'));
  }

  #warn({ cycle }: RequestWatch, problem: string): void {
    const key = `${servletKey(cycle)} ${problem}`;
    const now = performance.now();
    if (now - (this.#warnedAt.get(key) ?? -Infinity) < WARNING_INTERVAL_MS) return;
    this.#warnedAt.set(key, now);
    cycle.logger.warn({}, `${describe(cycle)} ${problem}`);
  }
}

/** An event stream has no end of its own, so a stop would wait its whole timeout for it. Browsers reconnect. */
function endEventStreamOnStop(watch: RequestWatch): void {
  const { cycle } = watch;
  if (essenceOf(cycle.output.head.contentType ?? '') !== 'text/event-stream' || !cycle.application.isStopping) return;
  cycle.output.closeByApplication();
  watch.interrupt(new HttpException(503, 'The application is stopping'));
}

function servletKey({ contextPath, servletName }: RequestCycle): string {
  return `${contextPath ?? ''} ${servletName ?? ''}`;
}

function describe(cycle: RequestCycle): string {
  return describeRequest(cycle).slice(0, 200) + describeServlet(cycle);
}

function seconds(milliseconds: number): string {
  return `${milliseconds / 1000} s`;
}
