import type { Logger } from '../base/logging/logger.ts';
import { fileHandleLimit, hasFreeHandle, isOutOfHandles } from '../base/platform/file-handles.ts';
import { clearInterval, setInterval } from '../base/platform/real-timers.ts';

const CHECK_INTERVAL_MS = 500;
/** A shortage is over after this many checks in a row without a sign of it, so that one that wavers is logged once. */
const QUIET_CHECKS = 10;

/**
 * Logs the start and the end of each shortage of file handles. The monitor has to look for a shortage, because libuv
 * drops a connection that finds no handle without reporting it.
 */
export class HandleMonitor {
  readonly #logger: Pick<Logger, 'info' | 'error'>;
  #timer: NodeJS.Timeout | undefined;
  #shortage: { quietChecks: number; failures: number } | null = null;

  constructor(logger: Pick<Logger, 'info' | 'error'>) {
    this.#logger = logger;
  }

  start(): void {
    this.#timer = setInterval(this.#check.bind(this), CHECK_INTERVAL_MS).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#shortage = null;
  }

  /** Records that a connection was dropped or refused, or that something else failed, for want of a handle. */
  reportShortage(): void {
    if (this.#shortage) {
      this.#shortage.quietChecks = 0;
      return;
    }
    this.#shortage = { quietChecks: 0, failures: 0 };
    const limit = Number.isFinite(fileHandleLimit()) ? `, which is ${fileHandleLimit()}` : '';
    this.#logger.error(
      {},
      `The process ${process.pid} is out of file handles (EMFILE), and turns connections away until some are free. ` +
        `Raise ulimit -n${limit}.`,
    );
  }

  /** Wraps a logger, so that only the first error of each shortage is logged. The others are counted. */
  filter(logger: Logger): Logger {
    return {
      debug: (fields, message) => logger.debug(fields, message),
      info: (fields, message) => logger.info(fields, message),
      warn: (fields, message) => logger.warn(fields, message),
      error: (fields, message) => {
        if (isOutOfHandles(fields.err)) {
          this.reportShortage();
          if (this.#shortage && this.#shortage.failures++ > 0) return;
        }
        logger.error(fields, message);
      },
    };
  }

  #check(): void {
    if (!hasFreeHandle()) this.reportShortage();
    if (!this.#shortage || ++this.#shortage.quietChecks <= QUIET_CHECKS) return;
    const { failures } = this.#shortage;
    const unlogged = failures > 1 ? ` ${failures - 1} more error(s) for want of them were not logged.` : '';
    this.#shortage = null;
    this.#logger.info({}, `The process ${process.pid} has file handles again.${unlogged}`);
  }
}
