import type { AddressInfo, Server, Socket } from 'node:net';
import type { PortKind } from '../../base/config/ports.ts';
import type { ServerConfig } from '../../base/config/server-config.ts';
import { hostOf, plainAddress } from '../../base/http/authority.ts';
import type { Logger } from '../../base/logging/logger.ts';
import type { Endpoints } from '../exchange/exchange.ts';
import { recordAccept } from './flush-schedule.ts';

const BACKLOG = 4096;

/** A port that a server is to listen on. */
export interface PortRequest {
  /** The key of the port, which tells it from the server's other ports. */
  readonly name: string;
  readonly host: string;
  readonly port: number;
  readonly backlog: number;
  readonly isSecure: boolean;
}

/** Makes the connections to a port reach `server`. Resolves to the port's address. */
export type PortOpener = (server: Server, request: PortRequest) => Promise<AddressInfo>;

/** A port that a server listens on. */
export class Listener {
  readonly port: number;
  readonly url: string;
  readonly #server: Server;

  private constructor(server: Server, scheme: string, { address, port }: AddressInfo) {
    this.#server = server;
    this.port = port;
    this.url = `${scheme}://${hostOf(address)}:${port}`;
  }

  static async open(
    server: Server,
    kind: PortKind,
    config: ServerConfig,
    logger: Logger,
    openPort: PortOpener = listen,
  ): Promise<Listener> {
    const [host, port] = [config.get(kind.hostKey), config.get(kind.portKey) ?? 0];
    const request = { name: kind.portKey, host, port, backlog: BACKLOG, isSecure: kind.scheme === 'https' };
    const address = await openPort(server, request).catch((cause: unknown) => {
      throw new ListenError(`Cannot listen on ${hostOf(host)}:${port}: ${explain(cause as Error, kind)}`, { cause });
    });
    server.on('connection', recordAccept);
    server.on('error', (error) => logger.error({ err: error }, 'A connection could not be accepted'));
    return new Listener(server, kind.scheme, address);
  }

  /** Stops accepting connections. The `ConnectionManager` closes the open connections. */
  close(): void {
    this.#server.close();
  }
}

function listen(server: Server, { host, port, backlog }: PortRequest): Promise<AddressInfo> {
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen({ host, port, backlog }, () => resolve(server.address() as AddressInfo));
  });
}

class ListenError extends Error {
  override name = 'ListenError';
}

/** Reads a socket's addresses up front, since a closed socket no longer reports them. */
export function endpointsOf(socket: Socket, secure: boolean): Endpoints {
  return {
    secure,
    remoteAddress: plainAddress(socket.remoteAddress ?? ''),
    remotePort: socket.remotePort ?? 0,
    localAddress: plainAddress(socket.localAddress ?? ''),
    localPort: socket.localPort ?? 0,
  };
}

function explain(error: NodeJS.ErrnoException, { hostKey, portKey }: PortKind): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return `the port is already in use. Stop the program that has it, or set ${portKey} to another.`;
    case 'EACCES':
      return `this user may not use the port. Set ${portKey} to 1024 or above.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `the address does not belong to this machine. Check ${hostKey}.`;
    default:
      return error.message;
  }
}
