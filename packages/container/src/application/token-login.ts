import type { ServerConfig } from '../base/config/server-config.ts';
import type { Application } from '../dispatch/host.ts';
import { findConfiguredConstraintErrors } from '../features/security/configured-login.ts';
import type { SavedRequests } from '../features/security/saved-requests.ts';
import type { Authenticator } from '../model/authenticator.ts';
import type { ContextDefinition } from '../model/definitions.ts';
import { DeploymentError, describeContext } from '../model/deployment-error.ts';
import type { SessionCookieConfig } from '../model/session-config.ts';

// BEARER and OPENID logins, whose code and libraries are loaded only for an application that has one.

/** Finds why an application's login, completed from `server.login.*`, cannot work. */
export async function checkLogin(completed: ContextDefinition, config: ServerConfig): Promise<string[]> {
  const { tokenLogin, contextPath, origin } = completed;
  const errors = findConfiguredConstraintErrors(completed, config);
  if (tokenLogin)
    errors.push(...(await import('../features/security/tokens/index.ts')).findLoginErrors(tokenLogin, contextPath));
  const place = origin ?? `In ${describeContext(contextPath)}`;
  return errors.map((error) => `${place}: ${error}`);
}

/** Returns `null` for an application with another kind of login. */
export async function createTokenLogin(
  application: Application,
  savedRequests: SavedRequests,
  sessionCookie: SessionCookieConfig,
): Promise<Authenticator | null> {
  const { definition, host } = application;
  const { tokenLogin } = definition;
  const errors = await checkLogin(definition, host.config);
  if (errors.length > 0) throw new DeploymentError(errors);
  if (!tokenLogin) return null;
  if (tokenLogin.authMethod === 'BEARER')
    return new (await import('../features/security/tokens/index.ts')).BearerLogin(tokenLogin, host.logger);
  const { OpenIdLogin } = await import('../features/security/openid/openid-login.ts');
  return new OpenIdLogin(application, tokenLogin, savedRequests, sessionCookie);
}
