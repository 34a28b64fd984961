import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { hostOf } from '../http/authority.ts';
import type { Endpoints } from '../exchange/exchange.ts';
import type { Logger } from '../logging/logger.ts';
import type { ConnectionPool } from './connection-pool.ts';

const BACKLOG = 4096;

/** Listens on a TCP port and hands each socket to the pool. */
export class TcpConnector {
  readonly #server: Server;
  readonly #logger: Logger;

  constructor(pool: ConnectionPool, logger: Logger) {
    this.#logger = logger;
    this.#server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      pool.accept(socket, endpointsOf(socket, false));
    });
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  get url(): string {
    return `http://${hostOf((this.#server.address() as AddressInfo).address)}:${this.port}`;
  }

  async listen(host: string, port: number): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      this.#server.once('error', (error) => {
        reject(new Error(`Cannot listen on ${hostOf(host)}:${port}: ${explain(error)}`, { cause: error }));
      });
      this.#server.listen({ host, port, backlog: BACKLOG }, resolve);
    });
    this.#server.on('error', (error) => {
      this.#logger.error({ err: error }, 'A connection could not be accepted');
    });
  }

  /** Stops accepting. The open connections are the pool's to close. */
  close(): void {
    this.#server.close();
  }
}

/** Read now, since a socket that has closed no longer knows its addresses. */
export function endpointsOf(socket: Socket, secure: boolean): Endpoints {
  return {
    secure,
    remoteAddress: plainAddress(socket.remoteAddress),
    remotePort: socket.remotePort ?? 0,
    localAddress: plainAddress(socket.localAddress),
    localPort: socket.localPort ?? 0,
  };
}

/** A dual-stack listener shows IPv4 addresses inside IPv6 ones. */
function plainAddress(address = ''): string {
  return address.startsWith('::ffff:') && address.includes('.') ? address.slice('::ffff:'.length) : address;
}

function explain(error: NodeJS.ErrnoException): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return 'the port is already in use. Stop the program that has it, or set server.port to another.';
    case 'EACCES':
      return 'this user may not use the port. Set server.port to 1024 or above.';
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return 'that is no address of this machine. Check server.host.';
    default:
      return error.message;
  }
}
