import type { ServletContext } from '@tureen/servlet-api';
import { Container } from '../application/container.ts';
import { WebApplication } from '../application/web-application.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { ConsoleLogger } from '../base/logging/console-logger.ts';
import { SingleProcess } from '../base/platform/process-group.ts';
import { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import type { ContextDefinition } from '../model/definitions.ts';

/** Gives `use` the context of an application that is not started. Its files, settings and classes can be read. */
export async function withIdleContext<T>(
  definition: ContextDefinition,
  config: ServerConfig,
  use: (context: ServletContext) => Promise<T>,
): Promise<T> {
  const environment = {
    logger: new ConsoleLogger(),
    processes: new SingleProcess(),
    getUrls: () => [],
    countConnections: () => 0,
  };
  const container = new Container(new DeploymentDescriptor([definition], config, null), config, environment);
  const { context, services } = new WebApplication(definition, container);
  try {
    await services.resources.start();
    return await use(context);
  } finally {
    await services.resources.stop();
  }
}
