import type { Duplex } from 'node:stream';
import { HttpException } from '@tureen/servlet-api';
import type { Logger } from '../../base/logging/logger.ts';
import { clearInterval, setInterval } from '../../base/platform/real-timers.ts';
import type { Endpoints, ExchangeHandler } from '../exchange/exchange.ts';
import type { ConnectionLimits } from './connection-limits.ts';
import { CONNECTION_MEMORY, type ConnectionGroup, type HoldingConnection } from '../exchange/connection-memory.ts';
import { Http1Connection } from './http1-connection.ts';

/** An open connection of any protocol. It calls `ConnectionManager.remove` when its socket closes. */
export interface Connection extends HoldingConnection {
  /** Whether closing the connection now would lose nothing. */
  readonly isIdle: boolean;
  /** Checks the connection's timeouts. `elapsedMs` is the time since the previous tick. */
  tick(elapsedMs: number): void;
  /** Closes the connection once its work is done. */
  shutDown(): void;
}

const WARNING_INTERVAL_MS = 60_000;

/** All open connections of a server: bounds their number, drives their timeouts with one timer, and closes them. */
export class ConnectionManager {
  readonly handler: ExchangeHandler;
  readonly limits: ConnectionLimits;
  /**
   * Whether each connection is to close after its next response. Unlike closing an idle connection, this cannot make a
   * request fail.
   */
  isDraining = false;
  #connections = new Set<Connection>();
  #addedSinceCopy = 0;
  readonly #refused = new Set<Connection>();
  readonly #timer: NodeJS.Timeout;
  readonly #logger: Logger;
  readonly #group: ConnectionGroup = { all: () => this.#all(), onDropped: () => this.#warnOfDrop() };
  #nextWarningAt = 0;
  #onEmpty: (() => void) | null = null;

  constructor(handler: ExchangeHandler, limits: ConnectionLimits, logger: Logger) {
    this.#logger = logger;
    this.handler = handler;
    this.limits = limits;
    const shortestMs = Math.min(limits.headerTimeoutMs, limits.idleTimeoutMs, limits.minDataRateGraceMs);
    const tickMs = Math.min(500, Math.max(10, shortestMs / 10));
    // Time is counted in ticks and not by the clock, so that a stall of our own event loop does not time clients out.
    this.#timer = setInterval(() => {
      for (const connection of this.#all()) connection.tick(tickMs);
      CONNECTION_MEMORY.tick(this.#group, tickMs);
    }, tickMs).unref();
    CONNECTION_MEMORY.groups.add(this.#group);
  }

  get size(): number {
    return this.#connections.size;
  }

  /** Serves HTTP/1.1 on a socket. */
  accept(socket: Duplex, endpoints: Endpoints): void {
    const connection = new Http1Connection(socket, endpoints, this);
    if (this.add(connection)) return;
    this.#refused.add(connection);
    if (this.#refused.size > this.limits.refusals) connection.destroy();
    else connection.refuse(new HttpException(503, 'The server has as many connections as it allows'));
  }

  /**
   * Registers a connection. At the limit, the oldest idle connection is closed to make room. Returns false if there is
   * no room.
   */
  add(connection: Connection): boolean {
    if (this.#connections.size >= this.limits.connections && !this.#closeOneIdle()) return false;
    // V8 links each table of a set to the next. Once one is old, all later ones keep closed connections from being
    // collected while they are young. A copy ends that chain.
    if (++this.#addedSinceCopy > 4 * this.#connections.size + 64) {
      this.#connections = new Set(this.#connections);
      this.#addedSinceCopy = 0;
    }
    this.#connections.add(connection);
    if (this.#onEmpty) connection.shutDown();
    return true;
  }

  replace(old: Connection, connection: Connection): void {
    this.#connections.delete(old);
    this.#connections.add(connection);
    if (this.#onEmpty) connection.shutDown();
  }

  remove(connection: Connection): void {
    this.#connections.delete(connection);
    this.#refused.delete(connection);
    if (this.#connections.size + this.#refused.size === 0) this.#onEmpty?.();
  }

  /** Closes idle connections now and the others when their work is done. Resolves when none is left. */
  async close(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onEmpty = resolve;
      if (this.#connections.size + this.#refused.size === 0) resolve();
      for (const connection of this.#all()) connection.shutDown();
    });
    clearInterval(this.#timer);
    CONNECTION_MEMORY.groups.delete(this.#group);
  }

  destroyAll(): void {
    for (const connection of this.#all()) connection.destroy();
  }

  #warnOfDrop(): void {
    if (performance.now() < this.#nextWarningAt) return;
    this.#nextWarningAt = performance.now() + WARNING_INTERVAL_MS;
    const advice = 'If they are real users, raise --max-old-space-size: the limit follows it';
    this.#logger.warn({}, `Connections hold too much memory, so those that hold the most are dropped. ${advice}`);
  }

  #closeOneIdle(): boolean {
    for (const connection of this.#connections) {
      if (!connection.isIdle) continue;
      this.#connections.delete(connection);
      connection.destroy();
      return true;
    }
    return false;
  }

  *#all(): Generator<Connection> {
    yield* this.#connections;
    yield* this.#refused;
  }
}
