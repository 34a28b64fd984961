import type { ContextDefinition } from '../../model/definitions.ts';
import type { Route } from '../../model/routing/route-match.ts';
import { routesTo } from '../../model/routing/router.ts';
import { type PathMatcher, ROUTER_MATCHERS } from '../../model/routing/router-matching.ts';
import { matchesPath } from '../../model/routing/url-pattern.ts';
import type { SecurityConstraint } from '../../model/security-config.ts';

/** What the constraints require of a request. */
export interface Requirement {
  /** The user needs one of these roles. `'**'` is any user. An empty list denies everybody, and `null` allows all. */
  readonly roles: readonly string[] | null;
  readonly confidential: boolean;
}

const PERMIT_ALL: Requirement = { roles: null, confidential: false };
const DENY_ALL: Requirement = { roles: [], confidential: false };

/** An application's security constraints, combined as in Jakarta Servlet §13.8. */
export class Constraints {
  readonly #rules: readonly Route<SecurityConstraint>[];
  readonly #declaredRoles: readonly string[];
  readonly #deniesUncovered: boolean;

  constructor({ securityConstraints, securityRoles, denyUncoveredMethods }: ContextDefinition) {
    this.#rules = routesTo(securityConstraints);
    this.#declaredRoles = securityRoles;
    this.#deniesUncovered = denyUncoveredMethods;
  }

  /** What is required of a request that a mounted application's router may take for any of `paths`. */
  requirementsForRouter(paths: readonly string[], method: string): Requirement[] {
    return paths.flatMap((path) => ROUTER_MATCHERS.map((matches) => this.requirementFor(path, method, matches)));
  }

  requirementFor(path: string, method: string, matches: PathMatcher = matchesPath): Requirement {
    const matching = this.#rules.filter(({ pattern }) => pattern.kind === 'DEFAULT' || matches(pattern, path));
    const best = matching[0]?.pattern;
    if (!best) return PERMIT_ALL;
    // Only the best pattern counts. Templates and regular expressions have no ranking, so all their matches count.
    const chosen = matching.filter(
      ({ pattern }) => pattern.text === best.text || (pattern.regex !== null && best.regex !== null),
    );
    const coveringAs = (name: string): SecurityConstraint[] =>
      chosen.map(({ target }) => target).filter((constraint) => covers(constraint, name));
    let covering = coveringAs(method);
    // HEAD runs doGet, so HEAD must not bypass a constraint on GET.
    if (covering.length === 0 && method === 'HEAD') covering = coveringAs('GET');
    if (covering.length === 0) return this.#deniesUncovered ? DENY_ALL : PERMIT_ALL;
    if (covering.some(({ roles }) => roles?.length === 0)) return DENY_ALL;
    const confidential = covering.every((constraint) => constraint.confidential);
    if (covering.some(({ roles }) => roles === undefined)) return { roles: null, confidential };
    const roles = covering.flatMap(({ roles = [] }) =>
      roles.flatMap((role) => (role === '*' ? this.#declaredRoles : role)),
    );
    return { roles, confidential };
  }

  /** Returns the patterns whose constraints leave some HTTP method uncovered. */
  findUncoveredPatterns(): string[] {
    if (this.#deniesUncovered) return [];
    const texts = new Set(this.#rules.map(({ pattern }) => pattern.text));
    return [...texts].filter((text) => {
      const constraints = this.#rules.filter(({ pattern }) => pattern.text === text).map(({ target }) => target);
      const methods = ['ANY-OTHER', ...constraints.flatMap(({ omittedMethods = [] }) => omittedMethods)];
      return methods.some((method) => !constraints.some((constraint) => covers(constraint, method)));
    });
  }
}

function covers({ methods, omittedMethods }: SecurityConstraint, method: string): boolean {
  return methods?.length ? methods.includes(method) : !omittedMethods?.includes(method);
}
