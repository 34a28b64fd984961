import { HttpException } from '@tureen/servlet-api';
import type { ServerConfig } from '../../../base/config/server-config.ts';
import type { Logger } from '../../../base/logging/logger.ts';
import { heapSize } from '../../../base/platform/heap-size.ts';

/** New sessions are refused at this share of a limit, which leaves room for the sessions that exist to grow. */
export const NEW_SESSION_SHARE = 0.8;
const WARNING_INTERVAL_MS = 60_000;

const REASONS = {
  memory: 'Sessions have filled the memory that server.limits.sessionMemory gives them',
  disk: 'Sessions have filled the disk space that server.limits.sessionDisk gives them',
  size: 'A session has outgrown a sixteenth of server.limits.sessionMemory',
};

/** How many bytes the sessions of one server may take. */
export class SessionLimits {
  readonly diskBytes: number;
  readonly #configuredMemory: number | null;
  readonly #logger: Logger;
  readonly #warnedAt = new Map<string, number>();

  constructor(config: ServerConfig, logger: Logger) {
    this.#configuredMemory = config.get('server.limits.sessionMemory');
    this.diskBytes = config.get('server.limits.sessionDisk');
    this.#logger = logger;
  }

  /** All of it is for the memory storage. With another storage, the shares below divide it. */
  get memoryBytes(): number {
    return this.#configuredMemory ?? heapSize() / 4;
  }

  /** The share of the `Session` objects of all applications. */
  get objectCacheBytes(): number {
    return this.memoryBytes / 4;
  }

  /** The share of the file storage's cache. */
  get fileCacheBytes(): number {
    return this.memoryBytes / 8;
  }

  /** The share of each of the two files of the file storage's journal. */
  get journalMemoryBytes(): number {
    return this.memoryBytes / 16;
  }

  /** The share of the file storage's expiry times. */
  get fileIndexBytes(): number {
    return this.memoryBytes / 2;
  }

  /** The most text in one stored session, which a request must be able to load whole. */
  get sessionLength(): number {
    return this.memoryBytes / 16;
  }

  /** The error for a request that passes a limit. Clients can cause it at will, so it is logged once a minute. */
  refuse(limit: keyof typeof REASONS): HttpException {
    const now = performance.now();
    if (now - (this.#warnedAt.get(limit) ?? -Infinity) >= WARNING_INTERVAL_MS) {
      this.#warnedAt.set(limit, now);
      this.#logger.warn({}, `${REASONS[limit]}, so requests that need more get 503. Store less, or raise the limit.`);
    }
    return new HttpException(503, 'The server has no room for more session data');
  }
}
