import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ServerConfig } from '../base/config/server-config.ts';
import { findListenerWarnings } from '../descriptor/listener-warnings.ts';
import { findPatternWarnings } from '../features/security/pattern-warnings.ts';
import { findSecurityWarnings } from '../features/security/security-warnings.ts';
import { findUsersFile } from '../features/security/users-file-realm.ts';
import { contextRoot } from '../model/context-root.ts';
import { type ContextDefinition, runsPages, type ServletDefinition } from '../model/definitions.ts';
import { describeContext } from '../model/deployment-error.ts';
import { Router } from '../model/routing/router.ts';

/** Finds problems that let an application start but keep it from working as intended. */
export function findContextWarnings(
  context: ContextDefinition,
  config: ServerConfig,
  contextPaths: readonly string[] = [],
): string[] {
  const { loginConfig, errorPages, resourceProviders, servlets, realm, contextPath, origin } = context;
  const root = contextRoot(context, config);
  const router = new Router(servlets);
  const pages = [
    ...errorPages.map(({ location }) => location),
    ...(loginConfig?.authMethod === 'FORM' ? [loginConfig.loginPage, loginConfig.errorPage] : []),
  ];
  const missing = [...new Set(pages.map((page) => page.replace(/\?.*/, '')))].filter(
    (path) =>
      resourceProviders.length === 0 && needsFile(router.match(path).route.target) && !existsSync(join(root, path)),
  );
  const warnings = [
    ...missing.map((path) => `the page ${path} is neither a servlet nor a file in ${root}.`),
    ...context.listeners.flatMap(findListenerWarnings),
    ...findSecurityWarnings(context, realm !== null || findUsersFile(root, config) !== null),
  ];
  return [
    ...warnings.map((warning) => `${origin ?? `In ${describeContext(contextPath)}`}: ${warning}`),
    ...findPatternWarnings(context, config, contextPaths),
  ];
}

/** Whether a servlet answers a path only if there is a file at that path. */
function needsFile(servlet: ServletDefinition): boolean {
  return servlet.name === 'default' || (runsPages(servlet) && servlet.initParameters.jspFile === undefined);
}
