import { isDeepStrictEqual } from 'node:util';
import { HttpException, type HttpServletRequest, type HttpServletResponse } from '@tureen/servlet-api';
import { escapeHtml } from '../../../base/http/html.ts';
import { copyText } from '../../../base/text/copy-text.ts';
import type { Application } from '../../../dispatch/host.ts';
import type { AuthenticatedUser, AuthenticationContext, Authenticator } from '../../../model/authenticator.ts';
import { describeContext } from '../../../model/deployment-error.ts';
import type { SessionCookieConfig } from '../../../model/session-config.ts';
import type { OpenIdLoginConfig } from '../../../model/token-login-config.ts';
import { refuseResource } from '../auth-challenge.ts';
import { formOf, isFromAnotherSite, locationOf } from '../interrupted-request.ts';
import { purposeOf } from '../request-purpose.ts';
import type { SavedRequests } from '../saved-requests.ts';
import { securedOf } from '../secured-request.ts';
import { providerUnavailable } from '../tokens/cached-document.ts';
import { userOf } from '../tokens/claims.ts';
import { callbackPathOf, type OpenIdOptions, withDefaults } from '../tokens/login-options.ts';
import { describeLoginFailure } from './login-failure.ts';
import { OpenIdClient } from './openid-client.ts';
import { MAX_LOCATION_LENGTH, type PendingLogin, PendingLogins } from './pending-logins.ts';

/** The callbacks that may wait for the provider at once. */
const MAX_EXCHANGES = 256;
const WARNING_INTERVAL_MS = 60_000;
const UNKNOWN_LOGIN =
  'This login has expired, or began in another browser or under another host name. Start it again, with cookies allowed';
const SAME_SITE_MARK = 'tureen_same_site';

/** Login at an OpenID Connect provider: sends the user there, takes the callback, and logs out. */
export class OpenIdLogin implements Authenticator {
  readonly authType = 'OPENID';
  readonly #application: Application;
  readonly #options: OpenIdOptions;
  readonly #client: OpenIdClient;
  readonly #pending: PendingLogins;
  readonly #savedRequests: SavedRequests;
  readonly #callbackPath: string | null;
  readonly #hasStrictCookie: boolean;
  /** When each warning was last logged. */
  readonly #warnedAt = new Map<string, number>();
  #exchanges = 0;

  constructor(
    application: Application,
    config: OpenIdLoginConfig,
    savedRequests: SavedRequests,
    sessionCookie: SessionCookieConfig,
  ) {
    this.#application = application;
    this.#options = withDefaults(config) as OpenIdOptions;
    this.#client = new OpenIdClient(this.#options, application.host.logger);
    this.#pending = new PendingLogins(sessionCookie);
    this.#savedRequests = savedRequests;
    this.#callbackPath = callbackPathOf(this.#options.redirectUri, application.definition.contextPath);
    this.#hasStrictCookie = /^Strict$/i.test(sessionCookie.attributes?.SameSite ?? sessionCookie.sameSite ?? '');
  }

  /** The user is in the session. */
  authenticate(): null {
    return null;
  }

  async challenge(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    if (purposeOf(request) === 'resource') {
      refuseResource(response, 'OpenID');
      return;
    }
    response.setHeader('Cache-Control', 'no-store');
    await this.#client.discover();
    const secured = securedOf(request);
    const [location, form] = [locationOf(secured), formOf(secured, request)];
    const login = this.#pending.begin(request, response, location);
    if (form !== null || location.length > MAX_LOCATION_LENGTH) {
      const saved = { location: copyText(location), form, state: login.state };
      await this.#savedRequests.put(await secured.session.get(true), 'savedRequest', saved);
    }
    const url = await this.#client.loginUrl(login, this.#toUrl(this.#options.redirectUri, request));
    response.sendRedirect(url, request.getMethod() === 'GET' ? 302 : 303);
  }

  async serve(
    request: HttpServletRequest,
    response: HttpServletResponse,
    context: AuthenticationContext,
  ): Promise<boolean> {
    const isLogout = context.path === this.#options.logoutPath;
    const query = context.path === this.#callbackPath ? new URLSearchParams(request.getQueryString() ?? '') : null;
    const isCallback = query !== null && ['state', 'code', 'error'].some((name) => query.has(name));
    if (!isCallback && !isLogout) return false;
    response.setHeader('Cache-Control', 'no-store');
    if (!isCallback) await this.#logOut(request, response);
    else if (this.#hasStrictCookie && isFromProvider(request, query)) reloadAsSameSite(response, query);
    else await this.#finishLogin(request, response, context, query);
    return true;
  }

  async #finishLogin(
    request: HttpServletRequest,
    response: HttpServletResponse,
    context: AuthenticationContext,
    query: URLSearchParams,
  ): Promise<void> {
    const home = `${this.#application.encodedPath}/`;
    const login = this.#pending.find(request, query.get('state') ?? '');
    if (!login) {
      // The back button leads here after a login.
      if (request.getRemoteUser() === null) response.sendError(400, UNKNOWN_LOGIN);
      else response.sendRedirect(home, 303);
      return;
    }
    const { user, idToken } = await this.#identify(request, response, login, query);
    const { session: sessions, identity } = securedOf(request);
    const idBeforeLogin = (await sessions.get(false))?.getId();
    // If each tab's login changed the session's id, it would log out the tabs that are loading their pages.
    if (identity.authType !== this.authType || !isSameUser(identity.user, user)) await context.logIn(user);
    const session = await sessions.get(true);
    session.setNote('idToken', idToken);
    const saved = this.#savedRequests.get(session, 'savedRequest');
    const own = saved?.state === login.state ? await this.#savedRequests.resume(session, idBeforeLogin) : null;
    response.sendRedirect(response.encodeRedirectURL(own?.location ?? login.location ?? home), 303);
  }

  async #identify(
    request: HttpServletRequest,
    response: HttpServletResponse,
    login: PendingLogin,
    query: URLSearchParams,
  ): Promise<{ user: AuthenticatedUser; idToken: string }> {
    if (this.#exchanges >= MAX_EXCHANGES) throw providerUnavailable();
    this.#exchanges++;
    try {
      const { claims, idToken } = await this.#client.identify(
        query,
        login,
        this.#toUrl(this.#options.redirectUri, request),
      );
      const user = userOf(claims, this.#options);
      this.#pending.end(request, response, login);
      return { user, idToken };
    } catch (error) {
      const { answer, warning } = describeLoginFailure(error);
      if (warning !== null) this.#warn(warning);
      // After a 503 the user can load the callback again.
      if (answer.status !== 503) this.#pending.end(request, response, login);
      throw answer;
    } finally {
      this.#exchanges--;
    }
  }

  async #logOut(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const isPrefetch = /prefetch/.test(request.getHeader('Sec-Purpose') ?? '');
    if (!['GET', 'POST'].includes(request.getMethod()) || isFromAnotherSite(request) || isPrefetch)
      throw new HttpException(403, 'A logout needs a link or a form of this site');
    const { session: sessions, identity } = securedOf(request);
    const session = await sessions.get(false);
    const idToken = (session?.getNote('idToken') ?? null) as string | null;
    await identity.logout();
    session?.invalidate();
    const { postLogoutRedirectUri } = this.#options;
    const returnUrl = postLogoutRedirectUri === undefined ? null : this.#toUrl(postLogoutRedirectUri, request);
    const url = await this.#client.logoutUrl(idToken, returnUrl);
    response.sendRedirect(url ?? returnUrl ?? `${this.#application.encodedPath}/`, 303);
  }

  /** The public URL of a path in the application. A `redirectUri` that is a whole URL gives the origin. */
  #toUrl(pathOrUrl: string, request: HttpServletRequest): string {
    if (!pathOrUrl.startsWith('/')) return pathOrUrl;
    const { redirectUri } = this.#options;
    const base = redirectUri.startsWith('/') ? request.getRequestURL() : redirectUri;
    if (!URL.canParse(base)) throw new HttpException(400, 'The Host header cannot be part of a URL');
    return new URL(this.#application.encodedPath + pathOrUrl, base).href;
  }

  /** Clients can repeat a failure, so each warning is logged once a minute. */
  #warn(warning: string): void {
    for (const [text, time] of this.#warnedAt) if (Date.now() - time > WARNING_INTERVAL_MS) this.#warnedAt.delete(text);
    if (this.#warnedAt.has(warning)) return;
    this.#warnedAt.set(warning, Date.now());
    const { host, definition } = this.#application;
    host.logger.warn({}, `In ${describeContext(definition.contextPath)}, an OPENID login failed: ${warning}`);
  }
}

function isSameUser(one: AuthenticatedUser | null, other: AuthenticatedUser): boolean {
  return one?.name === other.name && one.claims?.sub === other.claims?.sub && isDeepStrictEqual(one.roles, other.roles);
}

/** Whether a browser has come straight from the provider, and so has left out its `SameSite=Strict` cookies. */
function isFromProvider(request: HttpServletRequest, query: URLSearchParams): boolean {
  return purposeOf(request) === 'page' && !query.has(SAME_SITE_MARK);
}

/** A redirect would still count as coming from the provider's site. A page of this site that reloads itself does not. */
function reloadAsSameSite(response: HttpServletResponse, query: URLSearchParams): void {
  const url = escapeHtml(`?${query.toString()}&${SAME_SITE_MARK}=1`);
  response.setContentType('text/html; charset=utf-8');
  response
    .getWriter()
    .print(`<!doctype html><meta http-equiv="refresh" content="0; url=${url}"><a href="${url}">Continue</a>`);
}
