import type { HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import { pathWithEncodedSlash } from '../../base/http/path-readings.ts';
import { canonicalPath } from '../../base/http/uri-path.ts';
import { copyText } from '../../base/text/copy-text.ts';
import { Dispatcher } from '../../dispatch/dispatcher.ts';
import type { Application } from '../../dispatch/host.ts';
import type { AuthenticationContext, Authenticator } from '../../model/authenticator.ts';
import { refuseResource } from './auth-challenge.ts';
import { formOf, locationOf } from './interrupted-request.ts';
import { purposeOf } from './request-purpose.ts';
import type { SavedRequests } from './saved-requests.ts';
import { type SecuredRequest, securedOf } from './secured-request.ts';

/** FORM login (Jakarta Servlet §13.6.3): shows the login page, checks its form, and resumes the original request. */
export class FormLogin implements Authenticator {
  readonly authType = 'FORM';
  readonly #application: Application;
  readonly #savedRequests: SavedRequests;
  readonly #loginPage: string;
  readonly #errorPage: string;

  constructor(
    application: Application,
    pages: { readonly loginPage: string; readonly errorPage: string },
    savedRequests: SavedRequests,
  ) {
    this.#application = application;
    this.#savedRequests = savedRequests;
    this.#loginPage = pages.loginPage;
    this.#errorPage = pages.errorPage;
  }

  /** The user is in the session. */
  authenticate(): null {
    return null;
  }

  /** Shows the login page, or answers 401 to a client that has no use for a page. */
  async challenge(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const purpose = purposeOf(request);
    if (purpose === 'resource') {
      refuseResource(response, 'Form');
      return;
    }
    const secured = securedOf(request);
    if (!secured.requestURI.endsWith('/favicon.ico')) await this.#save(secured, request, purpose === 'page');
    await this.#forwardTo(this.#loginPage, request, response);
  }

  /** Answers a POST to `j_security_check`. */
  async serve(
    request: HttpServletRequest,
    response: HttpServletResponse,
    context: AuthenticationContext,
  ): Promise<boolean> {
    if (!isLoginForm(request.getMethod(), context.path)) return false;
    const sessions = securedOf(request).session;
    const [username, password] = [request.getPostParameter('j_username'), request.getPostParameter('j_password')];
    const idBeforeLogin = (await sessions.get(false))?.getId();
    const user = username !== null && password !== null && (await context.checkPassword(username, password));
    if (!user) {
      await this.#forwardTo(this.#errorPage, request, response);
      return true;
    }
    await context.logIn(user);
    const saved = await this.#savedRequests.resume(await sessions.get(true), idBeforeLogin);
    response.sendRedirect(response.encodeRedirectURL(saved?.location ?? `${this.#application.encodedPath}/`), 303);
    return true;
  }

  async #save(secured: SecuredRequest, request: HttpServletRequest, asksForPage: boolean): Promise<void> {
    const session = await secured.session.get(true);
    const isPage =
      asksForPage &&
      !this.#isPartOfLogin(pathWithEncodedSlash(secured.requestURI) ?? canonicalPath(secured.requestURI));
    // The user must return to the page that was asked for, not to something that the login page loads.
    if (!isPage && this.#savedRequests.get(session, 'savedRequest')?.isPage === true) return;
    await this.#savedRequests.put(session, 'savedRequest', {
      location: copyText(locationOf(secured)),
      form: formOf(secured, request),
      isPage,
    });
  }

  #isPartOfLogin(path: string): boolean {
    const { contextPath } = this.#application.definition;
    const pages = [this.#loginPage, this.#errorPage].map((page) => contextPath + page.replace(/\?.*/, ''));
    return pages.includes(path) || path.endsWith('/j_security_check');
  }

  async #forwardTo(page: string, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    response.setHeader('Cache-Control', 'no-store');
    await Dispatcher.toPath(this.#application, page)?.dispatch('FORWARD', request, response, (dispatch) => {
      dispatch.method = 'GET';
      dispatch.isSubstitute = true;
    });
  }
}

export function isLoginForm(method: string, path: string): boolean {
  return method === 'POST' && path.endsWith('/j_security_check');
}
