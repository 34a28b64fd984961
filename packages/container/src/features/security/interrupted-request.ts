import type { HttpServletRequest } from '@tureen/servlet-api';
import { isOriginOf } from '../../base/http/origins.ts';
import { pathAsSent, pathWithEncodedSlash } from '../../base/http/path-readings.ts';
import { encodePath } from '../../base/http/percent-encoding.ts';
import { canonicalPath } from '../../base/http/uri-path.ts';
import type { Dispatch } from '../../dispatch/dispatch.ts';
import { restoreForm } from '../../message/restore-form.ts';
import type { SavedRequests } from './saved-requests.ts';
import { type SecuredRequest, securedOf } from './secured-request.ts';

// What FORM and OPENID logins keep of the request that they interrupt.

const MAX_SAVED_FORM_LENGTH = 64 * 1024;

/** Returns the request's path and query. The path is canonical, so that `//host/` cannot redirect to another site. */
export function locationOf({ requestURI, queryString }: SecuredRequest): string {
  // A path with an encoded slash has no canonical spelling.
  const asSent = pathWithEncodedSlash(requestURI) && pathAsSent(requestURI);
  return (asSent ?? encodePath(canonicalPath(requestURI))) + (queryString === null ? '' : `?${queryString}`);
}

/** Returns the posted form, if it may be saved. */
export function formOf(secured: SecuredRequest, request: HttpServletRequest): string | null {
  // Another site's form is not saved. Once resumed, it would seem to come from the login page and pass a CSRF check.
  const form = request.getMethod() === 'POST' && !isFromAnotherSite(request) ? secured.parameters.urlencodedBody : null;
  return form !== null && form.length <= MAX_SAVED_FORM_LENGTH ? form : null;
}

/** Turns the GET that follows a login back into the POST that the login interrupted. */
export async function resumeForm(dispatch: Dispatch, savedRequests: SavedRequests): Promise<void> {
  const secured = securedOf(dispatch.cycle.request);
  const session = await secured.session.get(false);
  const saved = session && savedRequests.get(session, 'resumedRequest');
  if (!session || !saved || dispatch.method !== 'GET' || saved.location !== locationOf(secured)) return;
  savedRequests.remove(session, 'resumedRequest');
  dispatch.method = 'POST';
  restoreForm(dispatch.cycle, saved.form ?? '');
}

/** Whether the browser marks the request as coming from another site. Other clients do not send these headers. */
export function isFromAnotherSite(request: HttpServletRequest): boolean {
  const [site, origin] = [request.getHeader('Sec-Fetch-Site'), request.getHeader('Origin')];
  return site === null ? origin !== null && !isOriginOf(origin, request.getRequestURL()) : site.endsWith('-site');
}
