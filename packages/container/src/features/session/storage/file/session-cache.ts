import { evictOldest } from '../../../../base/platform/eviction.ts';
import type { SessionLimits } from '../session-limits.ts';

interface Entry<Session> {
  readonly context: string;
  readonly session: Session;
  readonly bytes: number;
}

/** A cache of the sessions as they are in their files. When it is full by count or by size, the oldest tenth is evicted. */
export class SessionCache<Session> {
  capacity = 100_000;
  limits: Pick<SessionLimits, 'fileCacheBytes'> = { fileCacheBytes: Infinity };
  readonly #entries = new Map<string, Entry<Session>>();
  #bytes = 0;

  get(context: string, id: string): Session | undefined {
    const entry = this.#entries.get(id);
    return entry?.context === context ? entry.session : undefined;
  }

  /** `bytes` is the memory that the session takes. */
  set(context: string, id: string, session: Session | null, bytes = 0): void {
    if (!session) {
      if (this.get(context, id)) this.#delete(id);
      return;
    }
    this.#bytes += bytes - (this.#entries.get(id)?.bytes ?? 0);
    this.#entries.set(id, { context, session, bytes });
    if (this.#usage() > 1) evictOldest(this.#entries, this.#usage.bind(this), this.#delete.bind(this));
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }

  #delete(id: string): void {
    this.#bytes -= this.#entries.get(id)?.bytes ?? 0;
    this.#entries.delete(id);
  }

  #usage(): number {
    return Math.max(this.#entries.size / this.capacity, this.#bytes / this.limits.fileCacheBytes);
  }
}
