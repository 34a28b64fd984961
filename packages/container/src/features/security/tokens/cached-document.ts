import { HttpException } from '@tureen/servlet-api';
import { type Logger, messageOf } from '../../../base/logging/logger.ts';

const MAX_AGE_MS = 5 * 60_000;
/** How long a document stays in use while its provider is down. */
const MAX_STALE_MS = 24 * 3_600_000;
/** Clients can cause this many loads at once. Further loads are spaced by the intervals below. */
const BURST = 3;
const REFRESH_INTERVAL_MS = 5000;
const RETRY_INTERVAL_MS = 1000;

/** The failure for a client. The log has the reason. */
export function providerUnavailable(): HttpException {
  return new HttpException(503, 'The login provider is not available. Try again shortly');
}

/** A provider's document, such as its keys. It is loaded on first use, once for all who wait, and at a bounded rate. */
export class CachedDocument<Value> {
  readonly #subject: string;
  readonly #fetch: () => Promise<Value>;
  readonly #logger: Logger;
  #value: Value | null = null;
  #loadedAt = -Infinity;
  #loading: Promise<void> | null = null;
  /** The loads that have failed in a row. */
  #failures = 0;
  #failedAt = 0;
  #lastReason = '';
  /** The loads that `refresh` may start. It grows with time, up to `BURST`. */
  #allowance = BURST;
  #allowanceAt = Date.now();

  constructor(subject: string, fetch: () => Promise<Value>, logger: Logger) {
    this.#subject = subject;
    this.#fetch = fetch;
    this.#logger = logger;
  }

  /** Whether the document was loaded a moment ago. */
  get isRecent(): boolean {
    return since(this.#loadedAt) < REFRESH_INTERVAL_MS;
  }

  /** Throws 503 if there is no usable document. */
  async get(): Promise<Value> {
    if (since(this.#loadedAt) > MAX_AGE_MS) {
      const loading = this.#load();
      // Requests do not wait for a provider that is known to be down, unless they must.
      if (this.#failures === 0 || since(this.#loadedAt) > MAX_STALE_MS) await loading;
    }
    if (this.#value === null || since(this.#loadedAt) > MAX_STALE_MS) throw providerUnavailable();
    return this.#value;
  }

  /** Loads the document ahead of its time, if the rate allows. Throws 503 if the provider is down. */
  async refresh({ isRateLimited }: { isRateLimited: boolean }): Promise<Value> {
    if (this.#loading || this.#failures > 0 || !isRateLimited || this.#hasAllowance()) await this.#load();
    if (this.#failures > 0) throw providerUnavailable();
    return this.get();
  }

  #hasAllowance(): boolean {
    this.#allowance = Math.min(BURST, this.#allowance + since(this.#allowanceAt) / REFRESH_INTERVAL_MS);
    this.#allowanceAt = Date.now();
    return this.#allowance >= 1;
  }

  /** Never rejects. */
  async #load(): Promise<void> {
    if (this.#failures >= BURST && since(this.#failedAt) < RETRY_INTERVAL_MS) return;
    await (this.#loading ??= this.#fetch().then(this.#keep.bind(this), this.#recordFailure.bind(this)));
  }

  #keep(value: Value): void {
    if (this.#lastReason !== '') this.#logger.info({}, `${this.#subject} can be loaded again`);
    if (this.#hasAllowance()) this.#allowance--;
    this.#value = value;
    this.#loadedAt = Date.now();
    this.#loading = null;
    this.#failures = 0;
    this.#lastReason = '';
  }

  #recordFailure(error: unknown): void {
    this.#loading = null;
    this.#failures++;
    this.#failedAt = Date.now();
    // An HttpException comes from a document that this one depends on, which has logged the reason.
    if (error instanceof HttpException || messageOf(error) === this.#lastReason) return;
    this.#lastReason = messageOf(error);
    this.#logger.warn({}, `${this.#subject} cannot be loaded: ${this.#lastReason}`);
  }
}

/** A clock that was set back makes a document older, not newer. */
function since(time: number): number {
  return Math.abs(Date.now() - time);
}
