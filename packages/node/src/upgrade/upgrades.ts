import type { NodeExchange } from '../messages/node-exchange.ts';
import { Handshake } from './handshake.ts';
import type { UpgradeSocket } from './upgrade-socket.ts';

/** The connections that one servlet or filter has upgraded. */
export class Upgrades {
  readonly #sockets = new Set<UpgradeSocket>();

  /** The handshake of a request that asks for another protocol, or `null`. */
  handshakeOf(exchange: NodeExchange): Handshake | null {
    const { headers, complete, httpVersion } = exchange.req;
    if (headers.upgrade === undefined || !complete || httpVersion !== '1.1') return null;
    // Clients that offer HTTP/2 in this way expect an ordinary answer too.
    if (headers.upgrade === 'h2c' || !/\bupgrade\b/i.test(headers.connection ?? '')) return null;
    return new Handshake(exchange, (socket) => {
      this.#sockets.add(socket);
      socket.once('close', () => this.#sockets.delete(socket));
    });
  }

  closeAll(): void {
    for (const socket of this.#sockets) socket.destroy();
  }
}
