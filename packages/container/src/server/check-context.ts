import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ServerConfig } from '../config/server-config.ts';
import { contextRoot } from '../descriptor/context-root.ts';
import type { ContextDefinition } from '../descriptor/definitions.ts';
import { describeContext } from '../descriptor/deployment-error.ts';
import { Router, routesTo } from '../routing/router.ts';
import { findSecurityWarnings } from '../security/security-faults.ts';
import { findUsersFile } from '../security/users-file-realm.ts';

/** What would let an application start and still not work as it was meant to. */
export function findContextWarnings(context: ContextDefinition, config: ServerConfig): string[] {
  const { loginConfig, errorPages, resourceProviders, servlets, realm, contextPath, origin } = context;
  const root = contextRoot(context, config);
  const router = new Router(routesTo(servlets));
  const pages = [
    ...errorPages.map(({ location }) => location),
    ...(loginConfig?.authMethod === 'FORM' ? [loginConfig.loginPage, loginConfig.errorPage] : []),
  ];
  const missing = [...new Set(pages.map((page) => page.replace(/\?.*/, '')))].filter(
    (path) =>
      resourceProviders.length === 0 &&
      router.match(path).getServletName() === 'default' &&
      !existsSync(join(root, path)),
  );
  const warnings = [
    ...missing.map((path) => `the page ${path} is neither a servlet nor a file in ${root}.`),
    ...findSecurityWarnings(context, realm !== null || findUsersFile(root, config) !== null),
  ];
  return warnings.map((warning) => `${origin ?? `In ${describeContext(contextPath)}`}: ${warning}`);
}
