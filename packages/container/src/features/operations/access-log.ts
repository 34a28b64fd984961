import { type Logger, messageOf } from '../../base/logging/logger.ts';
import { clearTimeout, setTimeout } from '../../base/platform/real-timers.ts';
import type { RequestObserver, RequestRecord } from '../../dispatch/request-observer.ts';
import { formatCombined, formatJson } from './access-log-format.ts';
import { type LogDestination, openDestination } from './log-destination.ts';

const FLUSH_SIZE = 64 * 1024;
const FLUSH_DELAY_MS = 200;

/** Writes a line for each request. Whole lines are appended in one call, so workers can share the file. */
export class AccessLog implements RequestObserver {
  readonly #path: string;
  readonly #format: (record: RequestRecord) => string;
  readonly #logger: Logger;
  #destination: LogDestination;
  #pending = '';
  #timer: NodeJS.Timeout | null = null;
  #isFailing = false;
  /** Whether reopening the file has failed, as it does without a free file handle. It is then tried again. */
  #isReopenDue = false;
  #isClosed = false;

  constructor(path: string, format: 'combined' | 'json', logger: Logger) {
    this.#path = path;
    this.#format = format === 'json' ? formatJson : formatCombined;
    this.#logger = logger;
    this.#destination = this.#open();
  }

  requestEnded(record: RequestRecord): void {
    if (this.#isClosed) return;
    this.#pending += this.#format(record);
    if (this.#pending.length >= FLUSH_SIZE) this.#flush();
    else this.#timer ??= setTimeout(this.#flushOnTimer.bind(this), FLUSH_DELAY_MS).unref();
  }

  /** Reopens the file after log rotation. Buffered lines still go to the old file. */
  reopen(): void {
    this.#flush();
    this.#switchFile();
  }

  close(): void {
    this.#flush();
    clearTimeout(this.#timer ?? undefined);
    this.#isClosed = true;
    this.#destination.close();
  }

  #open(): LogDestination {
    return openDestination(this.#path, (message) => this.#logger.warn({}, message));
  }

  #switchFile(): void {
    const old = this.#destination;
    try {
      this.#destination = this.#open();
      this.#isReopenDue = false;
      old.close();
    } catch (error) {
      if (!this.#isReopenDue) this.#logger.error({}, messageOf(error));
      this.#isReopenDue = true;
    }
  }

  #flushOnTimer(): void {
    this.#timer = null;
    if (this.#isReopenDue) this.#switchFile();
    this.#flush();
  }

  #flush(): void {
    const lines = this.#pending;
    if (lines === '') return;
    this.#pending = '';
    try {
      this.#destination.write(lines);
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) this.#logger.error({}, `The access log is losing lines: ${messageOf(error)}`);
      this.#isFailing = true;
    }
  }
}
