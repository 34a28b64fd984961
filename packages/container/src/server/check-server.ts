import type { Awaitable } from '@tureen/servlet-api';
import { checkLogin } from '../application/token-login.ts';
import { MimeTypes } from '../base/config/mime-types.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { encodePath } from '../base/http/percent-encoding.ts';
import { messageOf } from '../base/logging/logger.ts';
import { ErrorDocuments } from '../dispatch/error-page/error-documents.ts';
import { checkAccessLogPath } from '../features/operations/log-destination.ts';
import { findLoginKeyWarnings, withConfiguredLogin } from '../features/security/configured-login.ts';
import { readUsersFile } from '../features/security/users-file.ts';
import { findUsersFile } from '../features/security/users-file-realm.ts';
import { resolveSessionConfig } from '../features/session/session-settings.ts';
import { TrustedProxies } from '../message/trusted-proxies.ts';
import { contextRoot } from '../model/context-root.ts';
import type { ContextDefinition } from '../model/definitions.ts';
import { checkKeyCombinations, findServerWarnings } from './check-keys.ts';

/**
 * Checks the files and addresses that a configuration names, and returns the errors that would prevent a start. Nothing
 * is started. What the start would warn of is added to `warnings`.
 */
export async function checkServer(
  config: ServerConfig,
  contexts: readonly ContextDefinition[],
  warnings: string[] = [],
): Promise<string[]> {
  const errors: string[] = [];
  warnings.push(...findServerWarnings(config), ...findLoginKeyWarnings(contexts, config));
  const check = async (step: () => Awaitable<unknown>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      errors.push(...messageOf(error).split('\n'));
    }
  };
  await check(() => new ErrorDocuments(config, MimeTypes.load(config)));
  await check(() => TrustedProxies.from(config));
  await check(() => checkKeyCombinations(config));
  await check(() => checkAccessLogPath(config.get('server.accessLog.path')));
  if (config.isSet('server.tls.cert'))
    await check(async () => {
      const { findValidityWarning, loadCredentials } = await import('../transport/connector/tls/tls-connector.ts');
      const warning = findValidityWarning((await loadCredentials(config)).certificate);
      if (warning !== null) warnings.push(warning);
    });
  for (const context of contexts)
    await check(() => resolveSessionConfig(context, config, encodePath(context.contextPath)));
  for (const context of contexts) errors.push(...(await checkLogin(withConfiguredLogin(context, config), config)));
  const usersFiles = contexts
    .filter(({ realm }) => realm === null)
    .map((context) => findUsersFile(contextRoot(context, config), config));
  for (const file of new Set([config.get('server.users.path'), ...usersFiles])) {
    if (file === null) continue;
    await check(() => {
      const users = readUsersFile(file);
      errors.push(...users.refusals);
      warnings.push(...users.warnings);
    });
  }
  return errors;
}
