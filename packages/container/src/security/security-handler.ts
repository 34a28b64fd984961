import type { Filter, HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import type { FilterHolder, WebApplication } from '../application/web-application.ts';
import { describeContext } from '../descriptor/deployment-error.ts';
import type { Dispatch } from '../dispatch/dispatch.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { redirectToHttps } from '../request/https-redirect.ts';
import { Constraints } from './constraints.ts';
import { splitAtLogin } from './early-filters.ts';
import { FormLogin, isFromAnotherSite } from './form-login.ts';
import type { Realm } from './security-config.ts';
import { findSecurityWarnings } from './security-faults.ts';
import { findUsersFile, UsersFileRealm } from './users-file-realm.ts';

/** Enforces one application's security constraints, before any of its own code. */
export class SecurityHandler {
  /** Whether requests pass through it at all. */
  isActive = false;
  realm: Realm | null = null;
  readonly #application: WebApplication;
  readonly #constraints: Constraints;
  readonly #form: FormLogin | null;

  constructor(application: WebApplication) {
    const { definition } = application;
    this.#application = application;
    this.#constraints = new Constraints(definition);
    this.#form = definition.loginConfig?.authMethod === 'FORM' ? new FormLogin(definition.loginConfig) : null;
  }

  start(): void {
    const { definition, container, site } = this.#application;
    const file = findUsersFile(site.root, container.config);
    this.realm = definition.realm ?? (file === null ? null : new UsersFileRealm(file, container.logger));
    this.isActive = this.realm !== null || definition.loginConfig !== null || definition.securityConstraints.length > 0;
    for (const warning of findSecurityWarnings(definition, this.realm !== null)) {
      container.logger.warn({}, `In ${describeContext(definition.contextPath)}, ${warning}`);
    }
  }

  /** A request's filters, with the check among them. `askedPath` differs from the one served for a welcome file. */
  guard(filters: readonly FilterHolder[], dispatch: Dispatch, askedPath: string): FilterHolder[] {
    const isForeignLogin = this.#isLoginForm(dispatch, askedPath) && isFromAnotherSite(dispatch.cycle.request);
    const [early, rest] = splitAtLogin(filters, isForeignLogin);
    const filter: Filter = {
      doFilter: async (request, response, chain) => {
        if (await this.#admit(dispatch, askedPath)) await chain.doFilter(request, response);
      },
    };
    return [...early, { name: 'security', filter }, ...rest];
  }

  /** False if it has answered the request itself. */
  async #admit(dispatch: Dispatch, askedPath: string): Promise<boolean> {
    const { cycle } = dispatch;
    const { identity, request, response } = cycle;
    await identity.restore();
    if (identity.principal) await this.#form?.resume(dispatch);
    const requirements = [...new Set([askedPath, dispatch.served.path])].map((path) =>
      this.#constraints.requirementFor(path, dispatch.method),
    );
    if (requirements.some(({ confidential }) => confidential) && !request.isSecure()) {
      if (!redirectToHttps(cycle, 302)) response.sendError(403, 'This must be asked for over https');
      return false;
    }
    if (this.#isLoginForm(dispatch, askedPath)) {
      await this.#form?.check(cycle);
      return false;
    }
    const roleLists = requirements.flatMap(({ roles }) => (roles === null ? [] : [roles]));
    if (roleLists.length === 0) return true;
    const isOpenToSomeone = roleLists.every((roles) => roles.length > 0);
    if (isOpenToSomeone && !this.#hasLoggedIn(cycle) && !(await this.demandLogin(cycle, request, response)))
      return false;
    if (!roleLists.every((roles) => roles.some((role) => identity.isInRole(role)))) {
      response.sendError(403);
      return false;
    }
    // No shared cache may keep what only some may see.
    response.setHeader('Cache-Control', 'private');
    return true;
  }

  /** True if the request brings right credentials. Otherwise the response asks for them. */
  async demandLogin(cycle: RequestCycle, request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    const { loginConfig } = this.#application.definition;
    if (loginConfig?.authMethod === 'BASIC') {
      const credentials = request.getBasicCredentials();
      if (credentials && (await cycle.identity.attempt(credentials.username, credentials.password, 'BASIC')))
        return true;
      const realmName = (loginConfig.realmName ?? 'Authentication required').replace(/["\\]/g, '\\$&');
      response.setHeader('WWW-Authenticate', `Basic realm="${realmName}", charset=UTF-8`);
      response.sendError(401);
    } else if (this.#form) {
      await this.#form.challenge(cycle, request, response);
    } else {
      response.sendError(403, 'This needs a login, and the application has no way to ask for one');
    }
    return false;
  }

  #isLoginForm({ method }: Dispatch, askedPath: string): boolean {
    return this.#form !== null && method === 'POST' && askedPath.endsWith('/j_security_check');
  }

  /** BASIC credentials for another user than the session's count for more. */
  #hasLoggedIn({ identity, request }: RequestCycle): boolean {
    const name = identity.principal?.getName();
    return (
      name !== undefined &&
      (identity.authType !== 'BASIC' || (request.getBasicCredentials()?.username ?? name) === name)
    );
  }
}
