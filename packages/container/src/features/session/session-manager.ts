import type { Awaitable } from '@tureen/servlet-api';
import { v4 as newId } from 'uuid';
import { copyText } from '../../base/text/copy-text.ts';
import type { Application } from '../../dispatch/host.ts';
import { contextRoot } from '../../model/context-root.ts';
import type { AttributeUpdate } from './attribute-update.ts';
import { LiveSessions } from './live-sessions.ts';
import { SessionDirectory } from './session-directory.ts';
import { type SessionContext, SessionRecord } from './session-record.ts';
import type { SessionService } from './session-service.ts';
import { resolveSessionConfig, type SessionSettings } from './session-settings.ts';
import { nextLogicalTime } from './session-values.ts';
import { Session } from './session.ts';
import { isLoggedByStorage } from './storage/outage-log.ts';
import type { StoredSession } from './storage/session-storage.ts';
import { internalsOf } from './storage/storage-internals.ts';
import { Sweeper } from './sweeper.ts';
import { ValueCodec } from './values/value-codec.ts';

/** Finds, creates and ends the sessions of one application. Each id has one `Session` object in this process. */
export class SessionManager {
  readonly application: Application;
  readonly settings: SessionSettings;
  readonly directory: SessionDirectory;
  hasAttributeListeners = false;
  readonly #sessionContext: SessionContext;
  readonly #cache: LiveSessions;
  readonly #sweeper: Sweeper;

  constructor(application: Application, { storage, limits, liveTotal }: SessionService) {
    const { host, definition } = application;
    this.application = application;
    this.settings = resolveSessionConfig(definition, host.config, application.encodedPath);
    const { maxLifetimeMs } = this.settings;
    const codec = storage.holdsObjects ? null : new ValueCodec(contextRoot(definition, host.config), host.logger);
    this.#sessionContext = { storage, context: definition.contextPath, codec, limits, maxLifetimeMs };
    const capacity = storage.holdsObjects ? Infinity : host.config.get('server.limits.sessions');
    this.#cache = new LiveSessions(capacity, limits, liveTotal);
    this.directory = new SessionDirectory(this.#sessionContext, (id) => this.#cache.get(id)?.record);
    this.#sweeper = new Sweeper(this.settings, this.#sweep.bind(this), host.logger);
  }

  start(): void {
    const { listeners } = this.application;
    this.hasAttributeListeners = listeners.has(
      'sessionAttributeAdded',
      'sessionAttributeReplaced',
      'sessionAttributeRemoved',
    );
    this.#sweeper.start();
  }

  async stop(): Promise<void> {
    await this.#sweeper.stop();
    for (const [, { record }] of this.#cache) await record.whenWritten();
    this.#cache.clear();
  }

  /** Returns the live session with the given id, or `null`. The caller holds the session until `release`. */
  acquire(id: string): Awaitable<Session | null> {
    const session = this.#retain(id);
    const loaded = this.#load(session);
    return loaded ? loaded.then(() => this.#access(session, id)) : this.#access(session, id);
  }

  /** Creates a session. The caller holds it until `release`. */
  async create(): Promise<Session> {
    const session = new Session(this, new SessionRecord(this.#sessionContext, newId(), false));
    const { record } = session;
    session.previousAccessTime = record.accessTime = record.creationTime = Date.now();
    record.intervalSeconds = Number.isFinite(this.settings.timeoutMs) ? this.settings.timeoutMs / 1000 : 0;
    // An in-memory storage may be full. Storing now makes the servlet fail before it does its work.
    if (this.#sessionContext.storage.holdsObjects) await record.flush();
    session.refCount = session.requestCount = 1;
    this.#cache.add(session);
    void this.application.listeners.notify('sessionCreated', { getSession: () => session });
    return session;
  }

  async changeId(session: Session): Promise<string> {
    const id = newId();
    const oldId = session.record.id;
    session.record.id = id;
    // The old id stays cached until the storage has dropped it, so that no request loads a second copy.
    this.#cache.add(session);
    try {
      await session.record.flush();
    } catch (error) {
      // The client will not receive the new id. If the storage still has the old id, the session must keep it.
      if (!session.record.isStored) session.record.id = oldId;
      throw error;
    } finally {
      this.#cache.delete(session.record.id === oldId ? id : oldId);
    }
    void this.application.listeners.notify('sessionIdChanged', { getSession: () => session }, oldId);
    return id;
  }

  /** Ends a request's hold on a session. Stores the access time, and any changes made after the response. */
  release(session: Session): Promise<void> | undefined {
    // The session is idle only once the client has its response, however long the storage takes.
    const endRequest = (): Promise<void> | undefined => {
      session.requestCount--;
      session.record.accessTime = Date.now();
      if (session.record.values.hasSharedObjects) this.#remeasure(session);
      return this.#storeAndDrop(session);
    };
    const pending = session.record.whenWritten();
    return pending ? pending.then(endRequest) : endRequest();
  }

  /** Schedules a write if no request holds the session, as when the application kept a session and changes it later. */
  scheduleWrite(session: Session): void {
    if (session.requestCount > 0) return;
    session.refCount++;
    const { record } = session;
    const current = this.#cache.get(record.id);
    if (current && current !== session && record.state === 'ended') current.record.state = 'ended';
    void Promise.resolve(record.whenWritten()).then(() => this.#storeAndDrop(session));
  }

  /** Starts an update. Its own promise reports how it ends. */
  update(session: Session, update: AttributeUpdate): void {
    session.refCount++;
    session.record.queueUpdate(update);
    const drop = (): void => {
      this.dropReference(session);
    };
    Promise.resolve(session.record.flush()).then(drop, drop);
  }

  /** Ends a session. Returns false if no session has the given id. */
  async invalidate(id: string): Promise<boolean> {
    const session = await this.acquire(id);
    if (!session) return false;
    try {
      session.end();
      await session.record.flush();
    } finally {
      await this.release(session);
    }
    return true;
  }

  #retain(id: string): Session {
    let session = this.#cache.get(id);
    // The id is cut from a request's head, and the session outlives the request.
    session ??= this.#cacheUnloaded(copyText(id));
    // An id that is being replaced no longer identifies a session.
    if (session.record.id !== id) session = new Session(this, new SessionRecord(this.#sessionContext, id, false));
    session.refCount++;
    return session;
  }

  #cacheUnloaded(id: string): Session {
    const session = new Session(this, new SessionRecord(this.#sessionContext, id, true));
    this.#cache.add(session);
    return session;
  }

  /** Refreshes a retained session from the storage. If the load fails, the caller's reference is dropped. */
  #load(session: Session): Promise<void> | undefined {
    const { record } = session;
    if (record.state !== 'live' || !record.isStored) return undefined;
    const { id } = record;
    const startedAt = nextLogicalTime();
    const onLoaded = (stored: StoredSession<unknown> | null): Promise<void> | undefined => {
      if (stored) record.refresh(stored, startedAt);
      else if (record.id === id) record.markDeleted();
      return stored ? this.#sessionContext.codec?.loadClassesOf(stored.attributes) : undefined;
    };
    const fail = (error: unknown): never => {
      this.dropReference(session);
      throw error;
    };
    try {
      const stored = this.#sessionContext.storage.load(this.#sessionContext.context, id);
      if (stored !== null && 'then' in stored) return stored.then(onLoaded, fail);
      return onLoaded(stored);
    } catch (error) {
      return fail(error);
    }
  }

  #access(session: Session, id: string): Awaitable<Session | null> {
    const { record } = session;
    const now = Date.now();
    if (record.state !== 'live' || !record.isLoaded || record.id !== id) {
      this.dropReference(session);
      return null;
    }
    if (this.#hasExpired(session, now)) return this.#expire(session).then(() => null);
    if (!this.#cache.hasRoomFor(session)) {
      this.dropReference(session);
      throw this.#sessionContext.limits.refuse('memory');
    }
    session.requestCount++;
    session.isJoined = true;
    session.previousAccessTime = record.accessTime;
    record.accessTime = now;
    return session;
  }

  /** A session that another request holds is not idle. */
  #hasExpired({ record, requestCount }: Session, now: number): boolean {
    return now > (requestCount > 0 ? record.creationTime + this.settings.maxLifetimeMs : record.expiryTime);
  }

  async #expire(session: Session): Promise<void> {
    const { storage, context } = this.#sessionContext;
    const { record } = session;
    try {
      record.state = 'ending';
      // If several processes share the storage, only the process that deletes the session notifies the listeners.
      if (await storage.delete(context, record.id)) session.end();
      record.markDeleted();
    } catch (error) {
      record.state = 'live';
      throw error;
    } finally {
      this.dropReference(session);
    }
  }

  /** A change in place cannot be refused or undone, so a session that it takes past the limit is ended. */
  #remeasure(session: Session): void {
    const { storage, context } = this.#sessionContext;
    const { record } = session;
    record.values.hasSharedObjects = session.requestCount > 0;
    if (record.state !== 'live' || internalsOf(storage).remeasure?.(context, record.id) !== false) return;
    session.end();
    record.hasFailed = false;
  }

  #storeAndDrop(session: Session): Promise<void> | undefined {
    const { record } = session;
    const drop = (): undefined => {
      this.dropReference(session);
    };
    const fail = (error: unknown): undefined => {
      if (!isLoggedByStorage(error)) this.application.host.logger.warn({ err: error }, 'A session could not be stored');
      drop();
    };
    try {
      // A failed write has been reported to the client as an error, so it must not be retried here.
      const writing = record.hasFailed ? undefined : record.touch();
      if (writing) return writing.then(drop, fail);
      drop();
    } catch (error) {
      fail(error);
    }
    return undefined;
  }

  /** Undoes one increment of `refCount`. */
  dropReference(session: Session): void {
    if (--session.refCount > 0) return;
    const { record } = session;
    record.values.endAccess(record.hasFailed);
    if (session.failedUpdates) this.#logUnawaited(session);
    // A session that could not be deleted stays cached as ended until the sweeper has deleted it.
    const shouldEvict = record.state === 'ended' ? record.isDeleted : record.hasFailed || !record.isLoaded;
    if (!shouldEvict) {
      this.#cache.measure(session);
      return;
    }
    record.hasFailed = false;
    if (this.#cache.get(record.id) === session) this.#cache.delete(record.id);
  }

  /** Logs the failed updates that no request has reported, such as those of a WebSocket. */
  #logUnawaited(session: Session): void {
    for (const update of session.failedUpdates ?? []) {
      if (update.isReported || update.promise.hasHandler) continue;
      this.application.host.logger.error({ err: update.unawaitedFailure }, 'A session could not be updated');
    }
    session.failedUpdates = null;
  }

  /** Yields after each step, so that the sweeper can let requests through. */
  async *#sweep(): AsyncGenerator<void> {
    const { storage, context } = this.#sessionContext;
    for await (const { id } of storage.list(context, Date.now())) {
      const session = this.#retain(id);
      await this.#load(session);
      const isLive = session.record.state === 'live';
      if (!session.record.isLoaded) this.dropReference(session);
      else if (isLive && this.#hasExpired(session, Date.now())) await this.#expire(session);
      else await this.#renew(session);
      yield;
    }
    for (const [id, session] of this.#cache) {
      const { record, refCount } = session;
      if (refCount === 0 && record.state === 'ended') await record.flush();
      if (session.refCount === 0 && (record.isDeleted || record.id !== id || record.expiryTime < Date.now()))
        this.#cache.delete(id);
      yield;
    }
  }

  /** Stores a new expiry time for a session that has expired in the storage but is still live in this process. */
  async #renew(session: Session): Promise<void> {
    try {
      if (session.requestCount > 0) session.record.accessTime = Date.now();
      await session.record.touch(true);
    } finally {
      this.dropReference(session);
    }
  }
}
