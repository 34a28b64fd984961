import { Container, type ContainerEnvironment } from '../application/container.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { clearTimeout, setTimeout } from '../base/platform/real-timers.ts';
import { settlesWithin } from '../base/platform/timers.ts';
import type { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import { readConnectionLimits } from '../transport/connector/connection-limits.ts';
import { ConnectionManager } from '../transport/connector/connection-manager.ts';
import { budgetConnections } from './connection-budget.ts';

/** How long servlets get to notice that their connections have been destroyed. */
const ABORT_GRACE_MS = 1000;
/** A stop that takes longer than this logs what it is waiting for. */
const QUIET_STOP_MS = 1500;

type EngineEnvironment = Omit<ContainerEnvironment, 'countConnections'>;

/** A running container and its connections. The connections may come from any connector. */
export class Engine {
  readonly container: Container;
  readonly connections: ConnectionManager;
  /** The management port has a limit of its own, so that probes are answered while the public ports are full. */
  readonly managementConnections: ConnectionManager | null;

  private constructor(descriptor: DeploymentDescriptor, config: ServerConfig, environment: EngineEnvironment) {
    this.container = new Container(descriptor, config, {
      ...environment,
      countConnections: () => this.connections.size,
    });
    const budgets = budgetConnections(config);
    this.connections = new ConnectionManager(
      this.container,
      readConnectionLimits(config, budgets.public),
      environment.logger,
    );
    this.managementConnections = environment.hasManagementPort
      ? new ConnectionManager(this.container, readConnectionLimits(config, budgets.management), environment.logger)
      : null;
  }

  get connectionManagers(): ConnectionManager[] {
    return this.managementConnections ? [this.connections, this.managementConnections] : [this.connections];
  }

  /** If an application fails to start, the applications that have started are stopped again. */
  static async start(
    descriptor: DeploymentDescriptor,
    config: ServerConfig,
    environment: EngineEnvironment,
  ): Promise<Engine> {
    const engine = new Engine(descriptor, config, environment);
    try {
      await engine.container.start();
    } catch (error) {
      await engine.stop();
      throw error;
    }
    return engine;
  }

  /**
   * Lets active requests finish for up to `server.stopTimeout`, aborts the remaining requests, then destroys the
   * applications.
   */
  async stop(): Promise<void> {
    const { container, connectionManagers } = this;
    const closed = Promise.all(connectionManagers.map((connections) => connections.close()));
    container.beginStop();
    const drained = closed.then(() =>
      Promise.all(container.deployments.map(async ({ application }) => application?.activity.whenIdle())),
    );
    const timeoutMs = container.config.get('server.stopTimeout');
    const notice = setTimeout(this.#logWait.bind(this), QUIET_STOP_MS, timeoutMs);
    const hasDrained = await settlesWithin(drained, timeoutMs);
    clearTimeout(notice);
    if (!hasDrained) {
      for (const connections of connectionManagers) connections.destroyAll();
      await settlesWithin(drained, ABORT_GRACE_MS);
    }
    await container.stop(0);
  }

  #logWait(timeoutMs: number): void {
    const { container, connections } = this;
    const requests = container.watchdog.describeWaiting();
    const what = requests.length > 0 ? requests.join('; ') : `${connections.size} connection(s) to close`;
    const limit = Number.isFinite(timeoutMs) ? `up to ${timeoutMs / 1000} s` : 'without a limit';
    container.logger.info({}, `The stop waits ${limit} (server.stopTimeout) for ${what}`);
  }
}
