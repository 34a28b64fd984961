import type { Server } from 'node:net';
import { type PortKind, PORTS } from '../base/config/ports.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import type { Logger } from '../base/logging/logger.ts';
import { hasFreeHandle } from '../base/platform/file-handles.ts';
import { Listener, type PortOpener } from '../transport/connector/listener.ts';
import { createTcpServer } from '../transport/connector/tcp-connector.ts';
import type { TlsConnector } from '../transport/connector/tls/tls-connector.ts';
import { roomForConnections } from './connection-budget.ts';
import type { Engine } from './engine.ts';
import type { HandleMonitor } from './handle-monitor.ts';

export type { PortOpener, PortRequest } from '../transport/connector/listener.ts';

/** The ports of one run of a server. */
export class Connectors {
  /** The public ports: http first, then https if there is a certificate. */
  readonly listeners: Listener[] = [];
  management: Listener | null = null;
  tls: TlsConnector | null = null;

  /** Opens the ports. If this method rejects, the caller must call `close`. */
  async open(
    { connections, managementConnections }: Engine,
    config: ServerConfig,
    logger: Logger,
    handles: HandleMonitor,
    openPort?: PortOpener,
  ): Promise<void> {
    const room = roomForConnections();
    const openPublic = (server: Server, kind: PortKind): Promise<Listener> => {
      server.on('connection', () => {
        // With a management port, the public ports turn clients away before the last handles are used.
        if (connections.size >= room && (managementConnections || !hasFreeHandle())) handles.reportShortage();
      });
      return Listener.open(server, kind, config, logger, openPort);
    };
    if (config.isSet('server.tls.cert'))
      this.tls = await (
        await import('../transport/connector/tls/tls-connector.ts')
      ).TlsConnector.create(connections, config, logger);
    // https opens first, so that a redirect to it is possible from the first request on.
    if (this.tls) this.listeners.push(await openPublic(this.tls.server, PORTS.https));
    this.listeners.unshift(await openPublic(createTcpServer(connections), PORTS.http));
    // The management port opens last, so that no probe succeeds before the public ports accept connections.
    if (managementConnections) {
      const server = createTcpServer(managementConnections, true);
      this.management = await Listener.open(server, PORTS.management, config, logger, openPort);
    }
  }

  close(): void {
    this.tls?.close();
    this.management?.close();
    for (const listener of this.listeners) listener.close();
  }
}
