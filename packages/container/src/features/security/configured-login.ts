import { KEY_NAMES, type SettingKey } from '../../base/config/keys/index.ts';
import type { ServerConfig } from '../../base/config/server-config.ts';
import type { ContextDefinition } from '../../model/definitions.ts';
import { withDecodedPatterns } from '../../model/routing/pattern-escapes.ts';
import { KEY_OPTIONS, TOKEN_LOGIN_SHAPES, type TokenLoginConfig } from '../../model/token-login-config.ts';
import { findConstraintErrors } from '../../model/validate-security.ts';
import { findPatternWarnings } from './pattern-warnings.ts';

const PREFIX = 'server.login.';
const KEYS = KEY_NAMES.filter((key) => key.startsWith(PREFIX));
const OPTION_KEYS = KEYS.filter((key) => key !== 'server.login.urlPatterns' && key !== 'server.login.roles');

/** Adds the login and the constraint that `server.login.*` asks for. */
export function withConfiguredLogin(definition: ContextDefinition, config: ServerConfig): ContextDefinition {
  if (!definition.takesServerFilters || !KEYS.some((key) => config.isSet(key))) return definition;
  const urlPatterns = withDecodedPatterns(config.get('server.login.urlPatterns'));
  // A pattern that is wrong stops the start, where `findConfiguredConstraintErrors` names it.
  const added =
    findConstraintErrors({ urlPatterns }).length === 0
      ? [{ urlPatterns, roles: config.get('server.login.roles') }]
      : [];
  return {
    ...definition,
    tokenLogin: completeLogin(definition, config),
    securityConstraints: [...definition.securityConstraints, ...added],
  };
}

function completeLogin(definition: ContextDefinition, config: ServerConfig): TokenLoginConfig | undefined {
  const configuredMethod = config.get('server.login.authMethod');
  const own = definition.tokenLogin;
  const authMethod = own?.authMethod ?? configuredMethod;
  if (authMethod === null || definition.loginConfig || definition.authenticator) return own;
  const given = Object.fromEntries(Object.entries(own ?? {}).filter(([, value]) => value !== undefined));
  // The server's secrets must not go to another provider.
  const issuer = config.get('server.login.issuer');
  if (issuer !== null && (own?.issuer ?? issuer) !== issuer) return own;
  if ((configuredMethod ?? authMethod) !== authMethod) return own;
  const replaced: readonly string[] = KEY_OPTIONS.some((name) => name in given) ? KEY_OPTIONS : [];
  const inherited = OPTION_KEYS.filter((key) => config.isSet(key))
    .map((key) => [nameOf(key), config.get(key)] as const)
    .filter(([name]) => name in TOKEN_LOGIN_SHAPES[authMethod] && !replaced.includes(name));
  return { ...own, ...Object.fromEntries(inherited), ...given, authMethod };
}

/** Finds errors in the constraint that `withConfiguredLogin` has added to a definition. */
export function findConfiguredConstraintErrors(completed: ContextDefinition, config: ServerConfig): string[] {
  const urlPatterns = config.get('server.login.urlPatterns');
  if (!completed.takesServerFilters) return [];
  if (urlPatterns.length === 0)
    return config.isSet('server.login.roles')
      ? ['server.login.roles guards nothing without server.login.urlPatterns. Set that to /* for all paths.']
      : [];
  // The roles of constraints add up, so one more could open what the application has closed.
  if (completed.securityConstraints.length > 1)
    return ['server.login.urlPatterns cannot be combined with its own security constraints. Declare the paths there.'];
  if (urlPatterns.some((pattern) => pattern.includes('${')))
    return ['server.login.urlPatterns would guard nothing: its variable has no value.'];
  return findConstraintErrors({ urlPatterns }).map((error) => `server.login.urlPatterns is wrong: ${error}`);
}

/** Yields a warning for keys that no application takes, for doubtful patterns, and for a configured login that no path needs. */
export function* findLoginKeyWarnings(contexts: readonly ContextDefinition[], config: ServerConfig): Generator<string> {
  if (!KEYS.some((key) => config.isSet(key))) return;
  const completed = contexts.map((context) => withConfiguredLogin(context, config));
  const paths = contexts.map(({ contextPath }) => contextPath);
  // Where an application has no constraint of its own, any constraint is the configured one.
  for (const context of completed.filter((_, index) => contexts[index]?.securityConstraints.length === 0))
    yield* findPatternWarnings({ ...context, filterMappings: [] }, config, paths);
  const isTaken = (key: SettingKey): boolean =>
    completed.some(({ tokenLogin }) => tokenLogin && Reflect.get(tokenLogin, nameOf(key)) === config.get(key));
  const ignored = OPTION_KEYS.filter((key) => config.isSet(key) && !isTaken(key));
  if (ignored.length > 0)
    yield `No application takes ${ignored.join(', ')}. Check server.login.authMethod. An application's own login and options win.`;
  else if (config.isSet('server.login.authMethod') && completed.every((each) => each.securityConstraints.length === 0))
    yield 'server.login.authMethod is set, but every path is open. Set server.login.urlPatterns, such as to /*.';
}

function nameOf(key: SettingKey): string {
  return key.slice(PREFIX.length);
}
