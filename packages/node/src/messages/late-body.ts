import { setImmediate as nextTurn } from 'node:timers/promises';
import type { NodeExchange } from './node-exchange.ts';
import { hasReaders } from './request-body.ts';

/** How long a handler that has answered may take none of the body. */
const IDLE_TIMEOUT_MS = 30_000;

/**
 * Keeps a request open for a handler that accepts it first and reads the body afterwards, as webhooks do. The container
 * drops the rest of the body when the request ends.
 */
export class LateBody {
  readonly #exchange: NodeExchange;
  #timer: NodeJS.Timeout | undefined;

  constructor(exchange: NodeExchange) {
    this.#exchange = exchange;
    // The handler may begin to read just after `res.end`.
    process.nextTick(() => this.#wait());
  }

  recordActivity(): void {
    if (!this.#timer) return;
    this.#timer.refresh();
    process.nextTick(() => hasReaders(this.#exchange.req) || this.#finish());
  }

  #wait(): void {
    const exchange = this.#exchange;
    const { req } = exchange;
    if (req.complete || req.destroyed || !hasReaders(req)) return this.#finish();
    this.#timer = setTimeout(() => exchange.failBody(null), IDLE_TIMEOUT_MS).unref();
    req.once('close', () => this.#finish());
    this.#sendAnswer().catch(() => this.#finish());
  }

  /** Waits for a turn, so that `100 Continue` comes first and a body that has already arrived needs no flush. */
  async #sendAnswer(): Promise<void> {
    await nextTurn();
    const { outcome, res, response } = this.#exchange;
    if (outcome.isSettled) return;
    const length = res.getHeader('Content-Length') ?? (res._contentLength === 0 ? 0 : undefined);
    if (length !== undefined) response.setContentLength(Number(length));
    await response.flushBuffer();
  }

  #finish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#exchange.outcome.succeed();
  }
}
