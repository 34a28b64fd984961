import type { ContextDefinition } from '../../model/definitions.ts';
import { isDoubtfulRole } from '../../model/validate-security.ts';
import { Constraints } from './constraints.ts';

/** Yields a warning for each security setting that is valid, but probably not what was meant. */
export function* findSecurityWarnings(context: ContextDefinition, hasUsers: boolean): Generator<string> {
  if (context.authenticator && (context.loginConfig ?? context.tokenLogin))
    yield 'the login configuration is ignored, because withAuthenticator takes its place.';
  else if (context.loginConfig && !hasUsers)
    yield 'nobody can log in: add WEB-INF/users.properties, or set server.users.path.';
  if (context.securityRoles.length === 0 && context.securityConstraints.some(({ roles }) => roles?.includes('*')))
    yield 'the role "*" lets nobody in, since no role is declared. Declare them, or write "**" for any user.';
  // The roles of a web.xml get this warning when the file is read, with their lines.
  const roles = context.origin === null ? context.securityConstraints.flatMap(({ roles = [] }) => roles) : [];
  for (const role of new Set(roles)) {
    if (isDoubtfulRole(role, context.securityRoles))
      yield `"${role}" is read as the name of one role. List roles one by one, and declare a role that has a space with withSecurityRole.`;
  }
  for (const pattern of new Constraints(context).findUncoveredPatterns()) {
    yield `the constraints on "${pattern}" leave some methods open to all. deny-uncovered-http-methods closes them.`;
  }
}
