import { join } from 'node:path';
import type { ServerConfig } from '../base/config/server-config.ts';
import type { ContextDefinition } from './definitions.ts';

/** The folder that holds an application's files. The folder need not exist. */
export function contextRoot(
  { resourceBase, contextPath }: Pick<ContextDefinition, 'resourceBase' | 'contextPath'>,
  config: ServerConfig,
): string {
  return resourceBase ?? join(config.getDocumentRoot(), contextPath);
}
