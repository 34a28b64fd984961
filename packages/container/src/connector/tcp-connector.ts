import { createServer, type Server } from 'node:net';
import type { ConnectionPool } from './connection-pool.ts';
import { endpointsOf } from './listener.ts';

/** A server that hands each TCP socket to the pool. */
export function createTcpServer(pool: ConnectionPool): Server {
  return createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
    pool.accept(socket, endpointsOf(socket, false)),
  );
}
