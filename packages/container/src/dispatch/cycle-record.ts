// The global `performance` is a getter, which would be called twice for each request.
import { performance } from 'node:perf_hooks';
import type { Field } from '../base/http/request-headers.ts';
import type { ResponseHead } from '../base/http/response-head.ts';
import { reasonPhrase } from '../base/http/status.ts';
import type { RequestCycle } from './request-cycle.ts';
import type { RequestObserver, RequestRecord } from './request-observer.ts';

const { timeOrigin } = performance;

/** The view of a request that a server's observers get. Each property reads the `RequestCycle` on demand. */
export class CycleRecord implements RequestRecord {
  readonly #cycle: RequestCycle;
  readonly #observers: readonly RequestObserver[];
  readonly #startedAt = performance.now();
  #endedAt = 0;

  constructor(cycle: RequestCycle, observers: readonly RequestObserver[]) {
    this.#cycle = cycle;
    this.#observers = observers;
  }

  /** Notifies the observers that the request has started or ended. */
  notifyObservers(event: 'started' | 'ended'): void {
    if (event === 'ended') this.#endedAt = performance.now();
    for (const observer of this.#observers) {
      try {
        if (event === 'ended') observer.requestEnded?.(this);
        else observer.requestStarted?.(this);
      } catch (error) {
        this.#cycle.logger.error({ err: error }, 'A request observer failed');
      }
    }
  }

  get id(): string {
    return this.#cycle.id;
  }

  get method(): string {
    return this.#cycle.exchange.head.method;
  }

  get target(): string {
    return this.#cycle.exchange.head.target;
  }

  get protocol(): string {
    return this.#cycle.exchange.head.protocol;
  }

  get remoteAddress(): string {
    const cycle = this.#cycle;
    return (cycle.host.proxies ? cycle.origin : cycle.exchange.endpoints).remoteAddress;
  }

  get remoteUser(): string | null {
    return this.#cycle.remoteUser;
  }

  get requestHeaders(): Field[] {
    return this.#cycle.exchange.head.headers.entries();
  }

  getRequestHeader(name: string): string | null {
    return this.#cycle.exchange.head.headers.get(name);
  }

  get contextPath(): string | null {
    return this.#cycle.contextPath;
  }

  get servletName(): string | null {
    return this.#cycle.dispatch?.servlet.name ?? null;
  }

  get pattern(): string | null {
    return this.#cycle.dispatch?.targetMatch.route.pattern.text ?? null;
  }

  get status(): number {
    return this.#responseHead.status;
  }

  get reason(): string {
    return this.#responseHead.reason ?? reasonPhrase(this.status);
  }

  get responseHeaders(): Field[] {
    return this.#responseHead.entries();
  }

  get error(): unknown {
    return this.#cycle.error;
  }

  get aborted(): boolean {
    return this.#cycle.exchange.isAborted;
  }

  get startTime(): number {
    return timeOrigin + this.#startedAt;
  }

  get duration(): number {
    return (this.#endedAt || performance.now()) - this.#startedAt;
  }

  get bytesReceived(): number {
    return this.#cycle.exchange.bytesReceived;
  }

  get bytesSent(): number {
    return this.#cycle.exchange.bytesSent;
  }

  get bodyBytesSent(): number {
    return this.#cycle.exchange.bodyBytesSent;
  }

  get #responseHead(): ResponseHead {
    return this.#cycle.exchange.responseHead ?? this.#cycle.output.head;
  }
}
