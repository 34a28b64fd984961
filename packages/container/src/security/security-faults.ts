import type { ContextDefinition } from '../descriptor/definitions.ts';
import { messageOf } from '../logging/logger.ts';
import { compilePattern } from '../routing/url-pattern.ts';
import { findShapeFaults } from '../text/shape.ts';
import { Constraints } from './constraints.ts';
import type { SecurityConstraint } from './security-config.ts';

const CONSTRAINT = {
  urlPatterns: 'list',
  methods: 'list',
  omittedMethods: 'list',
  roles: 'list',
  confidential: 'boolean',
} as const;
const LOGIN = { authMethod: 'string', realmName: 'string', loginPage: 'string', errorPage: 'string' } as const;

/** A rule that would protect less than it seems to is a fault. */
export function findConstraintFaults(constraint: Partial<SecurityConstraint>): string[] {
  const faults = findShapeFaults('a security constraint', constraint, CONSTRAINT);
  if (faults.length > 0) return faults;
  const { urlPatterns = [], methods = [], omittedMethods = [] } = constraint;
  if (urlPatterns.length === 0) faults.push('a security constraint has no URL pattern.');
  if ('roles' in constraint && constraint.roles === undefined)
    faults.push('the roles of a security constraint are undefined. To let everybody in, leave them out.');
  if (methods.length > 0 && omittedMethods.length > 0)
    faults.push('a security constraint both names and omits methods.');
  for (const method of [...methods, ...omittedMethods]) {
    if (!/^[A-Z][A-Z_-]*$/.test(method))
      faults.push(`a security constraint names "${method}": write methods in capitals, one by one.`);
  }
  for (const pattern of urlPatterns) {
    try {
      compilePattern(pattern);
    } catch (error) {
      faults.push(`a security constraint cannot have the pattern "${String(pattern)}": ${messageOf(error)}.`);
    }
  }
  return faults;
}

export function* findSecurityFaults({ securityConstraints, loginConfig }: ContextDefinition): Generator<string> {
  for (const constraint of securityConstraints) yield* findConstraintFaults(constraint);
  yield* findShapeFaults('the login configuration', loginConfig ?? {}, LOGIN);
  if (loginConfig === null || loginConfig.authMethod === 'BASIC') return;
  if ((loginConfig.authMethod as string) !== 'FORM') {
    yield `login by ${loginConfig.authMethod} cannot be enforced: use BASIC or FORM.`;
  } else if (![loginConfig.loginPage, loginConfig.errorPage].every((page) => /^\//.test(page))) {
    yield 'FORM login needs a login page and an error page, each starting with "/".';
  }
}

export function* findSecurityWarnings(context: ContextDefinition, hasUsers: boolean): Generator<string> {
  if (context.loginConfig && !hasUsers)
    yield 'nobody can log in: add WEB-INF/users.properties, or set server.users.path.';
  if (context.securityRoles.length === 0 && context.securityConstraints.some(({ roles }) => roles?.includes('*')))
    yield 'the role "*" lets nobody in, since no role is declared. Declare them, or write "**" for any user.';
  for (const pattern of new Constraints(context).findUncoveredPatterns()) {
    yield `the constraints on "${pattern}" leave some methods open to all. deny-uncovered-http-methods closes them.`;
  }
}
