import type { AddressInfo, Server, Socket } from 'node:net';
import type { PortOpener } from '@tureen/container/internal';
import type { Message } from './messages.ts';

/** Has the primary listen in a worker's place, and gives the connections that it passes on to the worker's servers. */
export const listenThroughPrimary: PortOpener = (server: Server, request) =>
  new Promise<AddressInfo>((resolve, reject) => {
    process.on('message', (received, handle) => {
      const message = Object(received) as Message;
      if (message.tureen === 'connection' && message.name === request.name && handle) {
        server.emit('connection', Object.assign(handle as Socket, { allowHalfOpen: true }));
      } else if (message.tureen === 'listening' && message.name === request.name) {
        if ('address' in message) resolve(message.address);
        else reject(Object.assign(new Error(message.failure.message), { code: message.failure.code }));
      }
    });
    process.send?.({ tureen: 'listen', request } satisfies Message);
  });
