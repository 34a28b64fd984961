import type { Filter, HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import type { Dispatch } from '../../dispatch/dispatch.ts';
import type { Application, FilterHolder } from '../../dispatch/host.ts';
import { redirectToHttps } from '../../message/https-redirect.ts';
import type { Authenticator } from '../../model/authenticator.ts';
import { contextRoot } from '../../model/context-root.ts';
import { describeContext } from '../../model/deployment-error.ts';
import type { Realm } from '../../model/security-config.ts';
import { BasicLogin } from './basic-login.ts';
import { Constraints } from './constraints.ts';
import { splitAtSecurityCheck } from './early-filters.ts';
import { FormLogin, isLoginForm } from './form-login.ts';
import { isFromAnotherSite, resumeForm } from './interrupted-request.ts';
import type { SavedRequests } from './saved-requests.ts';
import { type SecuredRequest, securedOf } from './secured-request.ts';
import { findSecurityWarnings } from './security-warnings.ts';
import { findUsersFile, UsersFileRealm } from './users-file-realm.ts';

/** Enforces one application's security constraints before any of the application's own code runs. */
export class SecurityHandler {
  realm: Realm | null = null;
  readonly savedRequests: SavedRequests;
  readonly #application: Application;
  readonly #constraints: Constraints;
  #authenticator: Authenticator | null;
  /** False for an application with no realm, login or constraint, whose requests are not checked at all. */
  #isActive = false;

  constructor(application: Application, savedRequests: SavedRequests) {
    const { definition } = application;
    this.#application = application;
    this.#constraints = new Constraints(definition);
    this.savedRequests = savedRequests;
    this.#authenticator = definition.authenticator ?? createPasswordLogin(application, savedRequests);
  }

  /** The auth type of the authenticator's users. */
  get authType(): string {
    return this.#authenticator?.authType ?? 'CUSTOM';
  }

  /** Whether the application has written its authenticator itself. */
  get isCustom(): boolean {
    return this.#application.definition.authenticator !== undefined;
  }

  /** `tokenLogin` is the application's BEARER or OPENID login, if it has one. */
  start(tokenLogin: Authenticator | null): void {
    this.#authenticator ??= tokenLogin;
    const { definition, host } = this.#application;
    const file = findUsersFile(contextRoot(definition, host.config), host.config);
    this.realm = definition.realm ?? (file === null ? null : new UsersFileRealm(file, host.logger));
    this.#isActive = this.realm !== null || this.#authenticator !== null || definition.securityConstraints.length > 0;
    for (const warning of findSecurityWarnings(definition, this.realm !== null)) {
      host.logger.warn({}, `In ${describeContext(definition.contextPath)}, ${warning}`);
    }
  }

  /**
   * Returns a request's filters with the security check inserted. For a welcome file, `requestedPath` differs from the
   * path that is served.
   */
  guard(filters: readonly FilterHolder[], dispatch: Dispatch, requestedPath: string): readonly FilterHolder[] {
    if (!this.#isActive) return filters;
    const isCrossSiteLogin =
      this.#authenticator instanceof FormLogin &&
      isLoginForm(dispatch.method, requestedPath) &&
      isFromAnotherSite(dispatch.cycle.request);
    const [early, late] = splitAtSecurityCheck(filters, isCrossSiteLogin);
    const filter: Filter = {
      doFilter: async (request, response, chain) => {
        if (await this.#authorize(dispatch, requestedPath)) await chain.doFilter(request, response);
      },
    };
    return [...early, { name: 'security', filter }, ...late];
  }

  /** Returns true if the request may proceed, and false if this method has already sent the response. */
  async #authorize(dispatch: Dispatch, requestedPath: string): Promise<boolean> {
    const secured = securedOf(dispatch.cycle.request);
    const { identity, request, response } = secured;
    identity.path = requestedPath;
    await identity.restore();
    if (identity.principal) await resumeForm(dispatch, this.savedRequests);
    const requirements = [...new Set([requestedPath, dispatch.targetMatch.path])].map((path) =>
      this.#constraints.requirementFor(path, dispatch.method),
    );
    requirements.push(...this.#constraints.requirementsForRouter(dispatch.routerPaths ?? [], dispatch.method));
    if (requirements.some(({ confidential }) => confidential) && !request.isSecure()) {
      if (!redirectToHttps(secured, this.#application.host, 302))
        response.sendError(403, 'This resource must be requested over https');
      return false;
    }
    const roleLists = requirements.flatMap(({ roles }) => (roles === null ? [] : [roles]));
    const needsUser = roleLists.length > 0 && roleLists.every((roles) => roles.length > 0);
    if (await this.#authenticator?.serve?.(request, response, identity.contextFor(needsUser))) return false;
    if (!(await this.authenticate(secured, request, response, needsUser))) return false;
    if (roleLists.length === 0) return true;
    if (!roleLists.every((roles) => roles.some((role) => identity.isInRole(role)))) {
      if (needsUser) await this.#authenticator?.beforeForbidden?.(request, response);
      if (!response.isCommitted()) response.sendError(403);
      return false;
    }
    // A shared cache must not store a response that only some users may see.
    response.setHeader('Cache-Control', 'private');
    return true;
  }

  /**
   * Lets the authenticator find the request's user. Returns false if the request has been answered, because a user is
   * required and there is none, or because the credentials are bad.
   */
  async authenticate(
    { identity, output }: SecuredRequest,
    request: HttpServletRequest,
    response: HttpServletResponse,
    isRequired: boolean,
  ): Promise<boolean> {
    const authenticator = this.#authenticator;
    const context = identity.contextFor(isRequired);
    const wasCommitted = response.isCommitted();
    const user = await authenticator?.authenticate(request, response, context);
    if (response.isCommitted() && !wasCommitted) return false;
    if (user) identity.accept(user);
    if (identity.principal || !isRequired) return true;
    if (authenticator) await authenticator.challenge(request, response, context);
    else response.sendError(403, 'This needs a login, and the application has no way to ask for one');
    const isUnanswered = response.getStatus() === 200 && !response.isCommitted() && !output.hasContent;
    if (isUnanswered && this.isCustom) response.sendError(401);
    return false;
  }
}

function createPasswordLogin(application: Application, savedRequests: SavedRequests): Authenticator | null {
  const { loginConfig } = application.definition;
  if (loginConfig?.authMethod === 'BASIC') return new BasicLogin(loginConfig.realmName);
  return loginConfig && new FormLogin(application, loginConfig, savedRequests);
}
