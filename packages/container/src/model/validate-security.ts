import { messageOf } from '../base/logging/logger.ts';
import { findShapeErrors } from '../base/text/shape.ts';
import type { ContextDefinition } from './definitions.ts';
import { withDecodedPatterns } from './routing/pattern-escapes.ts';
import { findImpossibleReason } from './routing/unreachable.ts';
import { compilePattern } from './routing/url-pattern.ts';
import type { SecurityConstraint } from './security-config.ts';
import { TOKEN_LOGIN_SHAPES } from './token-login-config.ts';

const CONSTRAINT = {
  urlPatterns: 'list',
  methods: 'list',
  omittedMethods: 'list',
  roles: 'list',
  confidential: 'boolean',
} as const;
const LOGIN = { authMethod: 'string', realmName: 'string', loginPage: 'string', errorPage: 'string' } as const;

/** Validates a constraint. A rule that would protect less than it seems to is an error. */
export function findConstraintErrors(constraint: Partial<SecurityConstraint>): string[] {
  const errors = findShapeErrors('a security constraint', constraint, CONSTRAINT);
  if (errors.length > 0) return errors;
  const { urlPatterns = [], methods = [], omittedMethods = [] } = constraint;
  if (urlPatterns.length === 0) errors.push('a security constraint has no URL pattern.');
  if ('roles' in constraint && constraint.roles === undefined)
    errors.push('the roles of a security constraint are undefined. To let everybody in, leave them out.');
  if (methods.length > 0 && omittedMethods.length > 0)
    errors.push('a security constraint both names and omits methods.');
  for (const method of [...methods, ...omittedMethods]) {
    if (!/^[A-Z][A-Z_-]*$/.test(method))
      errors.push(`a security constraint names "${method}": write methods in capitals, one by one.`);
  }
  for (const pattern of withDecodedPatterns(urlPatterns)) {
    try {
      const reason = findImpossibleReason(compilePattern(pattern));
      if (reason !== null)
        errors.push(`the pattern "${String(pattern)}" of a security constraint would guard nothing: ${reason}.`);
    } catch (error) {
      errors.push(`a security constraint cannot have the pattern "${String(pattern)}": ${messageOf(error)}.`);
    }
  }
  return errors;
}

/** Whether a role's name looks like a list, a quotation or a comment. A declared role may have spaces. */
export function isDoubtfulRole(role: string, declaredRoles: readonly string[]): boolean {
  const isDistinguishedName = /^\w+=[^,]+(?:, ?\w+=[^,]+)+$/.test(role);
  if (isDistinguishedName) return false;
  return /^$|[,;|"“”\n]|^['‘]|\s#/.test(role) || (/\s/.test(role) && !declaredRoles.includes(role));
}

export function* findSecurityErrors(context: ContextDefinition): Generator<string> {
  const { securityConstraints, loginConfig, tokenLogin } = context;
  for (const constraint of securityConstraints) yield* findConstraintErrors(constraint);
  if (tokenLogin)
    yield* findShapeErrors(`the ${tokenLogin.authMethod} login`, tokenLogin, TOKEN_LOGIN_SHAPES[tokenLogin.authMethod]);
  if ('authenticator' in context) yield* findAuthenticatorErrors(context.authenticator);
  yield* findShapeErrors('the login configuration', loginConfig ?? {}, LOGIN);
  if (loginConfig === null || loginConfig.authMethod === 'BASIC') return;
  if ((loginConfig.authMethod as string) !== 'FORM') {
    yield `login by ${loginConfig.authMethod} cannot be enforced: use BASIC, FORM, BEARER or OPENID.`;
  } else if (![loginConfig.loginPage, loginConfig.errorPage].every((page) => /^\//.test(page))) {
    yield 'FORM login needs a login page and an error page, each starting with "/".';
  }
}

function* findAuthenticatorErrors(authenticator: unknown): Generator<string> {
  const { authenticate, challenge } = Object(authenticator) as Record<string, unknown>;
  if (typeof authenticate !== 'function' || typeof challenge !== 'function')
    yield 'withAuthenticator takes an object with the methods authenticate and challenge.';
}
