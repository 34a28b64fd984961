import type { Logger } from '../../../base/logging/logger.ts';
import { settlesWithin } from '../../../base/platform/timers.ts';
import { findSdk, type TracerProvider } from './open-telemetry.ts';
import { ServerSpan, type TracedRequest } from './server-span.ts';

const FLUSH_TIMEOUT_MS = 2000;

/** Makes each request a span, for as long as an OpenTelemetry SDK is registered. */
export class Tracing {
  readonly #logger: Logger;
  /** The provider of the last span. */
  #provider: TracerProvider | null = null;
  #hasFailed = false;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Returns `null` without an SDK, and if the SDK fails. */
  startSpan(request: TracedRequest): ServerSpan | null {
    const sdk = findSdk();
    if (sdk === null) return null;
    this.#provider = sdk.trace;
    try {
      return new ServerSpan(sdk, request);
    } catch (error) {
      if (!this.#hasFailed) this.#logger.error({ err: error }, 'The OpenTelemetry SDK failed to start a span');
      this.#hasFailed = true;
      return null;
    }
  }

  /** Has the SDK export the spans that it holds, since the command exits as soon as its server has stopped. */
  async flush(): Promise<void> {
    try {
      const flushed = this.#provider?.getDelegate?.().forceFlush?.();
      if (flushed) await settlesWithin(flushed, FLUSH_TIMEOUT_MS);
    } catch (error) {
      this.#logger.warn({ err: error }, 'The OpenTelemetry SDK could not export its last spans');
    }
  }
}
