import type { ContextDefinition } from '../descriptor/definitions.ts';
import { messageOf } from '../logging/logger.ts';
import { compilePattern } from '../routing/url-pattern.ts';
import type { SecurityConstraint } from './security-config.ts';

/** A rule that would protect less than it seems to is a fault. */
export function* findConstraintFaults({
  urlPatterns,
  methods = [],
  omittedMethods = [],
}: SecurityConstraint): Generator<string> {
  if (urlPatterns.length === 0) yield 'a security constraint has no URL pattern.';
  if (methods.length > 0 && omittedMethods.length > 0) yield 'a security constraint both names and omits methods.';
  for (const method of [...methods, ...omittedMethods]) {
    if (!/^[A-Z][A-Z_-]*$/.test(method))
      yield `a security constraint names "${method}": write methods in capitals, one by one.`;
  }
  for (const pattern of urlPatterns) {
    try {
      compilePattern(pattern);
    } catch (error) {
      yield `a security constraint cannot have the pattern "${String(pattern)}": ${messageOf(error)}.`;
    }
  }
}

export function* findSecurityFaults({ securityConstraints, loginConfig }: ContextDefinition): Generator<string> {
  for (const constraint of securityConstraints) yield* findConstraintFaults(constraint);
  if (loginConfig === null || loginConfig.authMethod === 'BASIC') return;
  if ((loginConfig.authMethod as string) !== 'FORM')
    yield `login by ${loginConfig.authMethod} cannot be enforced: use BASIC or FORM.`;
  else if (![loginConfig.loginPage, loginConfig.errorPage].every((page) => /^\//.test(page))) {
    yield 'FORM login needs a login page and an error page, each starting with "/".';
  }
}
