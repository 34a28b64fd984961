import { statSync } from 'node:fs';
import type { Socket } from 'node:net';
import { createServer, type Server, type TLSSocket } from 'node:tls';
import type { ServerConfig } from '../../../base/config/server-config.ts';
import { type Logger, messageOf } from '../../../base/logging/logger.ts';
import { isOutOfHandles } from '../../../base/platform/file-handles.ts';
import { clearInterval, setInterval } from '../../../base/platform/real-timers.ts';
import type { Connection, ConnectionManager } from '../connection-manager.ts';
import { Http2Connection } from '../http2/http2-connection.ts';
import { endpointsOf } from '../listener.ts';
import { type Credentials, findValidityWarning, loadCredentials } from './credentials.ts';

export { findValidityWarning, loadCredentials };

const POLL_INTERVAL_MS = 500;

/** Accepts TLS, and hands each connection to our HTTP/1.1 engine or to HTTP/2, as ALPN decides. */
export class TlsConnector {
  readonly server: Server;
  readonly #manager: ConnectionManager;
  readonly #config: ServerConfig;
  readonly #logger: Logger;
  /**
   * The handshakes in progress, keyed by socket addresses. The addresses are all that a TLS socket exposes of its
   * underlying TCP socket.
   */
  readonly #handshakes = new Map<string, Connection>();
  readonly #timer: NodeJS.Timeout;
  #credentials: Credentials;

  private constructor(manager: ConnectionManager, config: ServerConfig, logger: Logger, credentials: Credentials) {
    this.#manager = manager;
    this.#config = config;
    this.#logger = logger;
    this.#credentials = credentials;
    const ALPNProtocols = [...(config.get('server.tls.http2') ? ['h2'] : []), 'http/1.1', 'http/1.0'];
    this.server = createServer({ ...credentials.options, ALPNProtocols, allowHalfOpen: true, noDelay: true });
    this.server.on('connection', this.#onConnection.bind(this));
    this.server.on('secureConnection', this.#onSecure.bind(this));
    this.server.on('tlsClientError', (error, socket) => {
      logger.debug({}, `A TLS handshake failed: ${error.message}`);
      socket.destroy();
    });
    this.#timer = this.#watchFiles();
    this.#warnIfInvalid();
  }

  static async create(manager: ConnectionManager, config: ServerConfig, logger: Logger): Promise<TlsConnector> {
    return new TlsConnector(manager, config, logger, await loadCredentials(config));
  }

  get certificate(): string {
    return this.#credentials.certificate.toString();
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #onConnection(socket: Socket): void {
    const key = keyOf(socket);
    const destroy = (): void => void socket.destroy();
    let waitedMs = 0;
    const tick = (elapsedMs: number): void => {
      if ((waitedMs += elapsedMs) > this.#manager.limits.headerTimeoutMs) destroy();
    };
    const handshake = { isIdle: true, tick, shutDown: destroy, destroy };
    this.#handshakes.set(key, handshake);
    socket.once('close', () => {
      if (this.#handshakes.get(key) === handshake) this.#handshakes.delete(key);
      this.#manager.remove(handshake);
    });
    if (!this.#manager.add(handshake)) destroy();
  }

  #onSecure(socket: TLSSocket): void {
    const handshake = this.#handshakes.get(keyOf(socket));
    this.#handshakes.delete(keyOf(socket));
    if (handshake) this.#manager.remove(handshake);
    const endpoints = endpointsOf(socket, true);
    if (socket.alpnProtocol === 'h2') Http2Connection.accept(socket, endpoints, this.#manager);
    else this.#manager.accept(socket, endpoints);
  }

  /**
   * Polls the certificate and key files, and reloads them once they have stopped changing. Polling follows symbolic
   * links, which certbot and Kubernetes replace on renewal.
   */
  #watchFiles(): NodeJS.Timeout {
    const files = [this.#config.get('server.tls.cert'), this.#config.get('server.tls.key')].flatMap((file) =>
      file && file !== 'auto' ? file : [],
    );
    const readVersions = (): string => files.map(versionOf).join();
    let loaded = readVersions();
    let seen = loaded;
    return setInterval(() => {
      const before = seen;
      if ((seen = readVersions()) !== before || seen === loaded) return;
      loaded = seen;
      void this.#reload().then((isSettled) => {
        if (!isSettled) loaded = '';
      });
    }, POLL_INTERVAL_MS).unref();
  }

  /** Resolves to false if the files could not be read for want of a file handle, and have to be read again. */
  async #reload(): Promise<boolean> {
    try {
      this.#credentials = await loadCredentials(this.#config);
      // A new context has random ticket keys. The old keys are the ones that all workers share.
      const ticketKeys = this.server.getTicketKeys();
      this.server.setSecureContext(this.#credentials.options);
      this.server.setTicketKeys(ticketKeys);
      this.#logger.info(
        {},
        `The certificate was reloaded, and is valid until ${this.#credentials.certificate.validTo}`,
      );
      this.#warnIfInvalid();
    } catch (error) {
      if (isOutOfHandles(error)) return false;
      this.#logger.error({}, `The previous certificate stays in use. ${messageOf(error)}`);
    }
    return true;
  }

  #warnIfInvalid(): void {
    const warning = findValidityWarning(this.#credentials.certificate);
    if (warning !== null) this.#logger.warn({}, warning);
  }
}

function keyOf({ remoteAddress = '', remotePort = 0, localAddress = '' }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress}`;
}

function versionOf(file: string): string {
  try {
    const { ino, ctimeMs } = statSync(file);
    return `${ino} ${ctimeMs}`;
  } catch {
    return '';
  }
}
