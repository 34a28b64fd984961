import type { HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import type { Dispatch } from '../dispatch/dispatch.ts';
import { Dispatcher } from '../dispatch/dispatcher.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { isOriginOf } from '../http/origins.ts';
import { encodePath } from '../http/percent-encoding.ts';
import { canonicalPath } from '../http/uri-path.ts';

const MAX_SAVED_FORM = 64 * 1024;

/** The request that a login interrupted. */
interface SavedRequest {
  readonly location: string;
  /** A urlencoded body. */
  readonly form: string | null;
}

/** FORM login (Jakarta Servlet §13.6.3): shows the login page, checks its form, and returns to what was asked for. */
export class FormLogin {
  readonly #loginPage: string;
  readonly #errorPage: string;

  constructor(pages: { readonly loginPage: string; readonly errorPage: string }) {
    this.#loginPage = pages.loginPage;
    this.#errorPage = pages.errorPage;
  }

  async challenge(cycle: RequestCycle, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    // The login page's own icon or style sheet is not what the user came for.
    if (
      /^(?:document|iframe)?$/.test(request.getHeader('Sec-Fetch-Dest') ?? '') &&
      !cycle.requestURI.endsWith('/favicon.ico')
    ) {
      // Once resumed, another site's form would seem to come from the login page, and pass a check for forgery.
      const form =
        request.getMethod() === 'POST' && !isFromAnotherSite(request) ? cycle.parameters.urlencodedBody : null;
      const saved: SavedRequest = {
        location: locationOf(cycle),
        form: form !== null && form.length <= MAX_SAVED_FORM ? form : null,
      };
      (await cycle.session.get(true)).setNote('savedRequest', saved);
    }
    await show(this.#loginPage, cycle, request, response);
  }

  /** Answers a POST to `j_security_check`. */
  async check(cycle: RequestCycle): Promise<void> {
    const { request, response, application, identity } = cycle;
    const [username, password] = [request.getPostParameter('j_username'), request.getPostParameter('j_password')];
    if (username === null || password === null || !(await identity.attempt(username, password, 'FORM'))) {
      await show(this.#errorPage, cycle, request, response);
      return;
    }
    const session = await cycle.session.get(true);
    const saved = session.getNote('savedRequest') as SavedRequest | null;
    session.setNote('savedRequest', null);
    if (saved && saved.form !== null) session.setNote('resumedRequest', saved);
    response.sendRedirect(response.encodeRedirectURL(saved?.location ?? `${application.encodedPath}/`), 303);
  }

  /** Turns the GET that follows a login back into the POST that the login interrupted. */
  async resume(dispatch: Dispatch): Promise<void> {
    const { cycle } = dispatch;
    const session = await cycle.session.get(false);
    const saved = session?.getNote('resumedRequest') as SavedRequest | null | undefined;
    if (!saved || dispatch.method !== 'GET' || saved.location !== locationOf(cycle)) return;
    session?.setNote('resumedRequest', null);
    dispatch.method = 'POST';
    cycle.parameters.setUrlencodedBody(saved.form ?? '');
  }
}

/** Whether the browser says so. Other clients say nothing. */
export function isFromAnotherSite(request: HttpServletRequest): boolean {
  const [site, origin] = [request.getHeader('Sec-Fetch-Site'), request.getHeader('Origin')];
  return site === null ? origin !== null && !isOriginOf(origin, request.getRequestURL()) : site.endsWith('-site');
}

/** Canonical, so that a path such as `//host/` cannot lead to another site. */
function locationOf({ requestURI, queryString }: RequestCycle): string {
  return encodePath(canonicalPath(requestURI)) + (queryString === null ? '' : `?${queryString}`);
}

async function show(
  page: string,
  cycle: RequestCycle,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Promise<void> {
  response.setHeader('Cache-Control', 'no-store');
  await Dispatcher.toPath(cycle.application, page)?.dispatch('FORWARD', request, response, (dispatch) => {
    dispatch.method = 'GET';
    dispatch.isSubstitute = true;
  });
}
