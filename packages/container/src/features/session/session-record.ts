import type { Awaitable } from '@tureen/servlet-api';
import { applyUpdates, type AttributeUpdate } from './attribute-update.ts';
import { SessionValues } from './session-values.ts';
import type { SessionLimits } from './storage/session-limits.ts';
import type { SessionStorage, StoredSession } from './storage/session-storage.ts';
import type { ValueCodec } from './values/value-codec.ts';

const NO_CHANGES: ReadonlyMap<string, unknown> = new Map();
const MAX_TOUCH_DELAY_MS = 30_000;
/** The expiry time of a session that never expires. Unlike `Infinity`, this value is still a number in JSON. */
const NEVER = Number.MAX_SAFE_INTEGER;

/** The creation time of a record that has no content yet. It is not 0, where a test's fake clock may start. */
const NOT_LOADED = -1;

/** What all session records of one application share. */
export interface SessionContext {
  readonly storage: SessionStorage<unknown>;
  readonly context: string;
  /** Null for a storage that holds the objects themselves. */
  readonly codec: ValueCodec | null;
  readonly limits: SessionLimits;
  /** `Infinity` if the lifetime has no limit. */
  readonly maxLifetimeMs: number;
}

/**
 * The state of one session in this process, and its writes to the storage. Only one write runs at a time. Changes made
 * during a write go into the next write.
 */
export class SessionRecord {
  id: string;
  readonly values: SessionValues;
  creationTime = NOT_LOADED;
  accessTime = 0;
  /** The state is `ending` while the session's listeners are being notified of its end. */
  state: 'live' | 'ending' | 'ended' = 'live';
  /** Whether the last write failed. */
  hasFailed = false;
  readonly #sessionContext: SessionContext;
  #intervalSeconds = 0;
  #isIntervalChanged = false;
  /** The id under which the storage holds the session. Null if the session is not stored. */
  #storedId: string | null;
  #storedAccessTime = 0;
  #runningWrite: Promise<void> | null = null;
  #queuedWrite: Promise<void> | null = null;
  /** The updates that the next write applies, by attribute. Null if there are none. */
  #updates: Map<string, AttributeUpdate[]> | null = null;

  constructor(sessionContext: SessionContext, id: string, isStored: boolean) {
    this.#sessionContext = sessionContext;
    this.id = id;
    this.#storedId = isStored ? id : null;
    this.values = new SessionValues(sessionContext.codec, sessionContext.limits);
  }

  get intervalSeconds(): number {
    return this.#intervalSeconds;
  }

  set intervalSeconds(seconds: number) {
    this.#isIntervalChanged ||= seconds !== this.#intervalSeconds;
    this.#intervalSeconds = seconds;
  }

  /** Whether the session has been created in this record, or loaded into it. */
  get isLoaded(): boolean {
    return this.creationTime !== NOT_LOADED;
  }

  get expiryTime(): number {
    const idle = this.#intervalSeconds > 0 ? this.accessTime + Math.ceil(this.#intervalSeconds * 1000) : NEVER;
    return Math.min(idle, this.creationTime + this.#sessionContext.maxLifetimeMs, NEVER);
  }

  /** Whether the storage is known to hold the session under its current id. */
  get isStored(): boolean {
    return this.#storedId === this.id;
  }

  /** Whether the session has ended and has been removed from the storage. */
  get isDeleted(): boolean {
    return this.state === 'ended' && this.#storedId === null && this.#runningWrite === null;
  }

  /** Applies the result of a load that began at the logical time `startedAt`. */
  refresh(stored: StoredSession<unknown>, startedAt: number): void {
    this.creationTime = stored.creationTime;
    this.#storedAccessTime = Math.max(this.#storedAccessTime, stored.lastAccessedTime);
    this.accessTime = Math.max(this.accessTime, stored.lastAccessedTime);
    if (!this.#isIntervalChanged) this.#intervalSeconds = stored.maxInactiveInterval;
    this.values.refresh(stored.attributes, startedAt);
  }

  /** Ends the record because the storage no longer holds the session. */
  markDeleted(): void {
    this.state = 'ended';
    this.#storedId = null;
  }

  /** Adds an update to the next write, which applies it after storing the changes made so far. */
  queueUpdate(update: AttributeUpdate): void {
    const queued = (this.#updates ??= new Map<string, AttributeUpdate[]>()).get(update.name);
    if (queued) queued.push(update);
    else this.#updates.set(update.name, [update]);
  }

  /** Stores all changes made so far. Returns `undefined` if there is nothing to wait for. */
  flush(): Promise<void> | undefined {
    return this.#write(false);
  }

  /** Like `flush`, but also stores the access time if the stored time lags by a twentieth of the timeout. */
  touch(isForced = false): Promise<void> | undefined {
    const delayMs =
      this.#intervalSeconds > 0 ? Math.min(this.#intervalSeconds * 50, MAX_TOUCH_DELAY_MS) : MAX_TOUCH_DELAY_MS;
    return this.#write(isForced || this.accessTime - this.#storedAccessTime >= delayMs);
  }

  /** Resolves when the running write and the queued write have ended. Never rejects. */
  whenWritten(): Promise<void> | undefined {
    return (this.#queuedWrite ?? this.#runningWrite)?.catch(() => undefined);
  }

  #write(isTouch: boolean): Promise<void> | undefined {
    if (this.#runningWrite) {
      const writeAgain = (): Promise<void> | undefined => {
        this.#queuedWrite = null;
        return this.#write(false);
      };
      return (this.#queuedWrite ??= this.#runningWrite.then(writeAgain, writeAgain));
    }
    this.hasFailed = false;
    try {
      const work = this.#updates ? this.#syncAndUpdate(this.#updates, isTouch) : this.#syncToStorage(isTouch);
      return (
        work && (this.#runningWrite = work.catch(this.#fail.bind(this)).finally(() => (this.#runningWrite = null)))
      );
    } catch (error) {
      return this.#fail(error);
    }
  }

  #fail(error: unknown): never {
    this.hasFailed = true;
    throw error;
  }

  async #syncAndUpdate(updates: ReadonlyMap<string, AttributeUpdate[]>, isTouch: boolean): Promise<void> {
    this.#updates = null;
    try {
      await this.#syncToStorage(isTouch);
    } catch (error) {
      for (const update of [...updates.values()].flat()) update.fail(error);
      throw error;
    }
    const { storage, context } = this.#sessionContext;
    for (const [name, queued] of updates) {
      const { accessTime: lastAccessedTime, expiryTime } = this;
      const id = this.#storedId;
      const target = id === null ? null : { storage, context, id, lastAccessedTime, expiryTime };
      if (!(await applyUpdates(target, this.values, name, queued))) this.markDeleted();
    }
  }

  #syncToStorage(isTouch: boolean): Promise<void> | undefined {
    const { storage, context } = this.#sessionContext;
    const { id } = this;
    const storedId = this.#storedId;
    if (this.state === 'ended') {
      return storedId === null ? undefined : after(storage.delete(context, storedId), () => this.markDeleted());
    }
    if (storedId === null || storedId === id) return this.#save(isTouch);
    return after(storage.rename(context, storedId, id), (exists) => {
      if (exists) this.#storedId = id;
      else this.markDeleted();
      return this.#syncToStorage(isTouch);
    });
  }

  #save(isTouch: boolean): Promise<void> | undefined {
    const { storage, context } = this.#sessionContext;
    const isNew = this.#storedId === null;
    const attributes = this.values.takeChanges() ?? NO_CHANGES;
    if (attributes === NO_CHANGES && !isNew && !isTouch && !this.#isIntervalChanged) return undefined;
    const { id, creationTime, accessTime: lastAccessedTime, expiryTime, intervalSeconds } = this;
    const succeed = (exists: unknown): undefined => {
      this.values.finishWrite(attributes, true);
      this.#storedId = id;
      this.#storedAccessTime = lastAccessedTime;
      this.#isIntervalChanged = this.#intervalSeconds !== intervalSeconds;
      if (exists === false && !isNew) this.markDeleted();
    };
    const fail = (error: unknown): never => {
      this.values.finishWrite(attributes, false);
      throw error;
    };
    let result;
    try {
      this.values.checkGrowth(attributes);
      if (isNew) {
        const present = new Map([...attributes].filter(([, value]) => value !== null));
        const session = { id, creationTime, lastAccessedTime, expiryTime, maxInactiveInterval: intervalSeconds };
        result = storage.create(context, { ...session, attributes: present });
      } else {
        const maxInactiveInterval = this.#isIntervalChanged ? intervalSeconds : undefined;
        result = storage.update(context, id, { lastAccessedTime, expiryTime, maxInactiveInterval, attributes });
      }
    } catch (error) {
      fail(error);
    }
    if (typeof result === 'object') return Promise.resolve<unknown>(result).then(succeed, fail);
    succeed(result);
    return undefined;
  }
}

function after(result: Awaitable<boolean>, next: (done: boolean) => Promise<void> | void): Promise<void> | undefined {
  return typeof result === 'object' ? Promise.resolve(result).then(next) : (next(result) ?? undefined);
}
