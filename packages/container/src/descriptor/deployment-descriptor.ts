import type { ServerConfig } from '../base/config/server-config.ts';
import type { Logger } from '../base/logging/logger.ts';
import type { SessionStorage } from '../features/session/storage/session-storage.ts';
import type { ContextDefinition } from '../model/definitions.ts';

/**
 * What a server runs. A descriptor is validated as a whole and is immutable. Use `DeploymentDescriptorBuilder` to
 * create a descriptor.
 */
export class DeploymentDescriptor {
  /** The applications. The root context is always among them. */
  readonly contexts: readonly ContextDefinition[];
  /** The configuration that was given to the builder, or `null`. */
  readonly serverConfig: ServerConfig | null;
  /** The session storage that was given to the builder. If it is `null`, the configuration chooses the storage. */
  readonly sessionStorage: SessionStorage<unknown> | null;
  /** The logger that was given to the builder, or `null`. */
  readonly logger: Logger | null;

  /** @internal */
  constructor(
    contexts: readonly ContextDefinition[],
    config: ServerConfig | null,
    storage: SessionStorage<unknown> | null,
    logger: Logger | null = null,
  ) {
    this.contexts = Object.freeze(contexts);
    this.serverConfig = config;
    this.sessionStorage = storage;
    this.logger = logger;
    Object.freeze(this);
  }
}
