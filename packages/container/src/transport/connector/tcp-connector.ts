import { createServer, type Server } from 'node:net';
import type { ConnectionManager } from './connection-manager.ts';
import { DirectSocket } from './direct-socket.ts';
import { endpointsOf } from './listener.ts';

/** A server that hands each TCP socket to the connection manager. */
export function createTcpServer(manager: ConnectionManager, isManagement = false): Server {
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (accepted) => {
    const socket = DirectSocket.adopt(accepted);
    const endpoints = endpointsOf(socket, false);
    manager.accept(socket, isManagement ? { ...endpoints, isManagement } : endpoints);
  });
  return server.on('listening', () => DirectSocket.acceptFrom(server));
}
