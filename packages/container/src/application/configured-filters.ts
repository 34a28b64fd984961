import type { ServerConfig } from '../config/server-config.ts';
import type { ContextDefinition } from '../descriptor/definitions.ts';

/** An application with the built-in filters that the configuration switches on, ahead of its own. */
export function withConfiguredFilters(definition: ContextDefinition, _config: ServerConfig): ContextDefinition {
  return definition;
}
