import { settlesWithin } from '../application/activity.ts';
import { Container, type ContainerHost } from '../application/container.ts';
import type { ServerConfig } from '../config/server-config.ts';
import { readConnectionLimits } from '../connector/connection-limits.ts';
import { ConnectionPool } from '../connector/connection-pool.ts';
import type { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';

/** How long servlets get to notice that their connections have been cut. */
const LAST_CALL = 1000;

type EngineHost = Omit<ContainerHost, 'countConnections'>;

/** A running container and its connections, whichever connectors bring them. */
export class Engine {
  readonly container: Container;
  readonly pool: ConnectionPool;

  private constructor(descriptor: DeploymentDescriptor, config: ServerConfig, host: EngineHost) {
    this.container = new Container(descriptor, config, { ...host, countConnections: () => this.pool.size });
    this.pool = new ConnectionPool(this.container, readConnectionLimits(config));
  }

  /** If an application fails to start, those that did are stopped again. */
  static async start(descriptor: DeploymentDescriptor, config: ServerConfig, host: EngineHost): Promise<Engine> {
    const engine = new Engine(descriptor, config, host);
    try {
      await engine.container.start();
    } catch (error) {
      await engine.stop();
      throw error;
    }
    return engine;
  }

  /** Lets requests under way finish for `server.stopTimeout`, cuts off the rest, then destroys the applications. */
  async stop(): Promise<void> {
    const { container, pool } = this;
    const closed = pool.close();
    container.beginStop();
    const drained = closed.then(() =>
      Promise.all(container.deployments.map(async (one) => one.application?.activity.whenIdle())),
    );
    if (!(await settlesWithin(drained, container.config.get('server.stopTimeout')))) {
      pool.destroyAll();
      await settlesWithin(drained, LAST_CALL);
    }
    await container.stop(0);
  }
}
