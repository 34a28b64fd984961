import { isIP } from 'node:net';
import { HttpException } from '@tureen/servlet-api';
import { ConfigurationError } from '../../../../base/config/configuration-error.ts';
import { maskUrl } from '../../../../base/config/server-config.ts';
import { type Logger, messageOf } from '../../../../base/logging/logger.ts';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../../../base/platform/real-timers.ts';
import { clampDelay, settlesWithin } from '../../../../base/platform/timers.ts';
import { OutageLog } from '../outage-log.ts';

const WATCHDOG_INTERVAL_MS = 250;
const MAX_RETRY_DELAY_MS = 500;

/** A replica's answers. The host name, or the proxy behind it, may lead to the primary by now. */
const NOT_PRIMARY = /\b(?:READONLY|MASTERDOWN)\b/;
const LOADING = /^LOADING\b/;
const BAD_LOGIN = /^(?:WRONGPASS|NOAUTH|ERR (?:AUTH|DB index|invalid password|Client sent AUTH))/;
const NO_SCRIPTING = /^(?:NOPERM|ERR unknown command).*['`]eval['`]/i;

/** The part of @redis/client that is used. */
interface Client {
  readonly isReady: boolean;
  connect(): Promise<unknown>;
  destroy(): void;
  on(event: string, listener: (error: unknown) => void): unknown;
  sendCommand(command: string[]): Promise<unknown>;
}

export interface RedisConnectionOptions {
  readonly url: string;
  readonly timeoutMs: number;
  readonly connectTimeoutMs: number;
  /** Commands without effect that need the same rights as the real ones. Each new connection runs them first. */
  readonly probes: readonly string[][];
}

/** One connection to Redis. It never keeps a request waiting for long, and it reconnects automatically. */
export class RedisConnection {
  readonly #options: RedisConnectionOptions;
  readonly #outage: OutageLog;
  #createClient: ((signal: AbortSignal) => Client) | null = null;
  /** The client that takes commands. Null while there is none. */
  #client: Client | null = null;
  /** Closes the current socket, even one that is still connecting. */
  #attempt = new AbortController();
  #watchdog: NodeJS.Timeout | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;
  #failedAttempts = 0;
  #pendingCommands = 0;
  #unresponsiveMs = 0;

  constructor(options: RedisConnectionOptions, logger: Logger) {
    this.#options = options;
    this.#outage = new OutageLog(logger, `Redis at ${maskUrl(options.url)}`);
  }

  /**
   * Resolves after the first attempt to connect. A server can start while Redis is down, but not with a login that
   * could never store a session.
   */
  async open(): Promise<void> {
    const { createClient } = await import('@redis/client');
    const { url, connectTimeoutMs } = this.#options;
    const socket = {
      ...serverNameOf(url),
      connectTimeout: clampDelay(connectTimeoutMs),
      reconnectStrategy: false,
    } as const;
    // The watchdog takes the place of a timer for each command.
    const options = { url, RESP: 2, disableOfflineQueue: true, commandOptions: { timeout: undefined } } as const;
    this.#createClient = (signal) => createClient({ ...options, socket: { ...socket, signal } });
    await this.#connect().catch((error: unknown) => {
      const remedy = remedyFor(messageOf(error));
      if (remedy !== null) {
        throw new ConfigurationError([
          `Redis at ${maskUrl(url)} refuses the connection: ${messageOf(error).replace(/[.\s]*$/, '')}. ${remedy}`,
        ]);
      }
      this.#reconnect(error);
    });
    this.#watchdog = setInterval(this.#checkTimeout.bind(this), WATCHDOG_INTERVAL_MS).unref();
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#watchdog);
    clearTimeout(this.#retry);
    this.#disconnect();
  }

  /** An outage is logged once, so the error of each request carries no cause. */
  async send(command: string[]): Promise<unknown> {
    const client = this.#client;
    if (!client) throw new HttpException(503, 'The session storage cannot be reached');
    this.#pendingCommands++;
    try {
      const reply = await client.sendCommand(command);
      // A Redis that is out of memory or disk space still answers reads, so only a write ends an outage.
      if (command[0] === 'EVAL') this.#outage.recover();
      return reply;
    } catch (error) {
      if (client === this.#client) {
        if (needsNewConnection(client, error)) this.#reconnect(error);
        else this.#outage.report('refuses commands', messageOf(error));
      }
      throw new HttpException(503, 'The session storage failed');
    } finally {
      this.#pendingCommands--;
      this.#unresponsiveMs = 0;
    }
  }

  /** Makes one attempt to connect, which looks up the host name anew. */
  async #connect(): Promise<void> {
    const { connectTimeoutMs } = this.#options;
    this.#attempt = new AbortController();
    const client = (this.#createClient as (signal: AbortSignal) => Client)(this.#attempt.signal);
    client.on('error', (error) => {
      if (client === this.#client) this.#reconnect(error);
    });
    try {
      const ready = client.connect().then(() => this.#probe(client));
      if (!(await settlesWithin(ready, connectTimeoutMs)))
        throw new Error(`no connection within ${connectTimeoutMs} ms`);
      const refusal = await ready;
      if (!client.isReady) throw new Error('the connection was closed');
      if (refusal === null) this.#outage.recover();
      else this.#outage.report('refuses commands', refusal);
    } catch (error) {
      client.destroy();
      this.#attempt.abort();
      throw error;
    }
    this.#client = client;
    this.#failedAttempts = this.#unresponsiveMs = 0;
  }

  /** Rejects if the connection is of no use. Resolves to Redis's message if it refuses only some commands or keys. */
  async #probe(client: Client): Promise<string | null> {
    try {
      await Promise.all(this.#options.probes.map((command) => client.sendCommand(command)));
      return null;
    } catch (error) {
      if (needsNewConnection(client, error)) throw error;
      return messageOf(error);
    }
  }

  #reconnect(error: unknown): void {
    if (this.#isClosed) return;
    this.#disconnect();
    const message = describeError(error);
    this.#outage.report(problemOf(message), message);
    const delayMs = Math.min(50 * this.#failedAttempts++, MAX_RETRY_DELAY_MS);
    this.#retry = setTimeout(() => void this.#connect().catch(this.#reconnect.bind(this)), delayMs);
  }

  #disconnect(): void {
    const client = this.#client;
    this.#client = null;
    client?.destroy();
    this.#attempt.abort();
  }

  /** Reconnects after a timeout. The socket does not close by itself if Redis hangs or the network drops packets. */
  #checkTimeout(): void {
    const { timeoutMs } = this.#options;
    this.#unresponsiveMs = this.#pendingCommands > 0 ? this.#unresponsiveMs + WATCHDOG_INTERVAL_MS : 0;
    if (this.#client && this.#unresponsiveMs > timeoutMs) this.#reconnect(`no answer within ${timeoutMs} ms`);
  }
}

/** Node sends no SNI unless it is given the name. SNI may not hold an address (RFC 6066 §3). */
function serverNameOf(url: string): { servername?: string } {
  if (!/^rediss:/i.test(url)) return {};
  const { hostname } = new URL(url);
  return hostname.startsWith('[') || isIP(hostname) !== 0 ? {} : { servername: hostname.replace(/\.$/, '') };
}

function needsNewConnection(client: Client, error: unknown): boolean {
  const message = messageOf(error);
  return !client.isReady || [NOT_PRIMARY, LOADING, BAD_LOGIN, NO_SCRIPTING].some((kind) => kind.test(message));
}

function problemOf(message: string): string {
  if (NOT_PRIMARY.test(message)) return 'is a replica, not the primary';
  if (LOADING.test(message)) return 'is loading its data';
  return remedyFor(message) === null ? 'cannot be reached' : 'refuses the connection';
}

/** What to do about an error that no retry can fix. `null` for any other error. */
function remedyFor(message: string): string | null {
  if (NO_SCRIPTING.test(message)) return "Sessions need EVAL: allow it for the user, as with the ACL rule '+eval'.";
  if (!BAD_LOGIN.test(message)) return null;
  return 'Check the URL in server.session.storage, as in redis://user:password@host:6379/0.';
}

/** When each of a name's addresses refuses the connection, Node's error has no message of its own. */
function describeError(error: unknown): string {
  return error instanceof AggregateError ? error.errors.map(messageOf).join(', ') : messageOf(error);
}
