import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { Logger } from '../../base/logging/logger.ts';
import { clearInterval, setInterval } from '../../base/platform/real-timers.ts';
import type { SessionSettings } from './session-settings.ts';
import { isLoggedByStorage } from './storage/outage-log.ts';

const STEPS_PER_BATCH = 200;

/** Sweeps for expired sessions periodically. A sweep runs in batches, so that requests are served in between. */
export class Sweeper {
  readonly #intervalMs: number;
  readonly #sweep: () => AsyncIterable<void>;
  readonly #logger: Logger;
  #timer: NodeJS.Timeout | null = null;
  #running: Promise<void> | null = null;
  #hasFailed = false;

  constructor({ timeoutMs, maxLifetimeMs }: SessionSettings, sweep: () => AsyncIterable<void>, logger: Logger) {
    this.#intervalMs = Math.min(30_000, Math.max(100, Math.min(timeoutMs, maxLifetimeMs) / 2));
    this.#sweep = sweep;
    this.#logger = logger;
  }

  start(): void {
    this.#timer = setInterval(() => {
      this.#running ??= this.#run().finally(() => (this.#running = null));
    }, this.#intervalMs).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer ?? undefined);
    this.#timer = null;
    await this.#running;
  }

  async #run(): Promise<void> {
    const steps = this.#sweep()[Symbol.asyncIterator]();
    try {
      for (let count = 1; this.#timer !== null && !(await steps.next()).done; count++) {
        if (count % STEPS_PER_BATCH === 0) await yieldToEventLoop();
      }
      await steps.return?.();
      this.#hasFailed = false;
    } catch (error) {
      const message = 'Expired sessions could not be removed, and will be tried again';
      if (!this.#hasFailed && !isLoggedByStorage(error)) this.#logger.warn({ err: error }, message);
      this.#hasFailed = true;
    }
  }
}
