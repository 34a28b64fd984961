import type { HttpServletRequest } from '@tureen/servlet-api';
import { pathAsSent, readingsOf, withoutPrefix } from '../base/http/path-readings.ts';
import { encodePath } from '../base/http/percent-encoding.ts';
import { canonicalPath } from '../base/http/uri-path.ts';
import type { Dispatch } from './dispatch.ts';
import type { Application, FilterHolder } from './host.ts';
import { Request } from './request.ts';
import type { ServletMatch } from './servlet-holder.ts';

/**
 * The path and query to give to the router of a servlet or filter with `hasOwnRouter`. The path is spelled as the client
 * sent it, except that dot segments are resolved, it starts with one slash, and it has no `;jsessionid`. In an include
 * it is the included path, with that path's query if it has one.
 *
 * `stripPrefix` leaves out the context path and the prefix of the servlet's pattern, such as `/api` of `/api/*`.
 */
export function getMountedUrl(request: HttpServletRequest, stripPrefix = false): string {
  const dispatch = Request.findDispatch(request);
  const isIncluded = dispatch?.type === 'INCLUDE' && dispatch.targetMatch !== dispatch.visibleMatch;
  const included = isIncluded ? dispatch.targetMatch : null;
  const path = included ? request.getContextPath() + encodePath(included.path) : spelledPath(request, dispatch);
  const query = (isIncluded ? dispatch.addedQuery : null) ?? request.getQueryString();
  const visible = stripPrefix
    ? withoutPrefix(path, request.getContextPath() + prefixOf(request, included)) || '/'
    : path;
  return query === null ? visible : `${visible}?${query}`;
}

/**
 * Every path inside the application that a router may take the result of `getMountedUrl` for. Returns `null` if neither
 * the servlet nor any of its filters has a router.
 */
export function findRouterPaths(
  application: Application,
  requestURI: string,
  requestedPath: string,
  match: ServletMatch,
  filters: readonly FilterHolder[],
): string[] | null {
  if (!match.route.target.hasOwnRouter && !filters.some(hasOwnRouter)) return null;
  const { contextPath } = application.definition;
  const canonical = requestedPath === match.path ? [requestedPath] : [requestedPath, match.path];
  if (requestURI === contextPath + requestedPath && !requestURI.includes('%')) return canonical;
  const sent = pathAsSent(requestURI) ?? encodePath(contextPath + requestedPath);
  const inContext = withoutPrefix(sent, contextPath);
  const prefix = match.getMappingMatch() === 'PATH' ? match.servletPath : '';
  const stripped = encodePath(prefix) + withoutPrefix(inContext, prefix);
  return [...new Set([...canonical, ...readingsOf(inContext), ...readingsOf(stripped)])];
}

function hasOwnRouter({ filter }: FilterHolder): boolean {
  return filter.hasOwnRouter === true;
}

function prefixOf(request: HttpServletRequest, included: ServletMatch | null): string {
  if (included) return included.getMappingMatch() === 'PATH' ? included.servletPath : '';
  return request.getHttpServletMapping().getMappingMatch() === 'PATH' ? request.getServletPath() : '';
}

/** The path as sent, unless a wrapper or a welcome file has led the request to another path. */
function spelledPath(request: HttpServletRequest, dispatch: Dispatch | null): string {
  const path = request.getServletPath() + (request.getPathInfo() ?? '');
  const uri = dispatch?.requestURI ?? '';
  const isRerouted =
    path !== dispatch?.visibleMatch.path || (dispatch.servlet.hasOwnRouter && uri.endsWith('/') && !path.endsWith('/'));
  if (isRerouted) return request.getContextPath() + encodePath(path);
  return pathAsSent(uri) ?? encodePath(canonicalPath(uri));
}
