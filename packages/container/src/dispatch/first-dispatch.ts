import { HttpException } from '@tureen/servlet-api';
import { essenceOf } from '../base/http/media-type.ts';
import { relativeUrl } from '../base/http/relative-url.ts';
import { isReservedPath } from '../model/hidden-paths.ts';
import { runChain } from './chain.ts';
import type { Dispatch } from './dispatch.ts';
import type { Application, FilterHolder } from './host.ts';
import { findRouterPaths } from './mounted-url.ts';
import { redirectBaseOf } from './redirect-base.ts';
import type { RequestCycle } from './request-cycle.ts';
import { resolveRoute } from './resolve-route.ts';
import type { ServletMatch } from './servlet-holder.ts';

/**
 * Routes a request that has entered an application, and runs its filters and servlet. `path` is the canonical path
 * inside the application. Returns `undefined` if the servlet finished synchronously. Rethrows a synchronous error.
 */
export function runFirstDispatch(cycle: RequestCycle, path: string): Promise<void> | undefined {
  const { application, exchange } = cycle;
  if (path === '') {
    redirectIntoContext(cycle, application);
    return undefined;
  }
  const route = resolveRoute(application.router, path, 'REQUEST', exchange.head);
  return route instanceof Promise ? route.then((match) => serve(cycle, path, match)) : serve(cycle, path, route);
}

/** Redirects `/app` to `/app/`. Relative links in an application's home page work only with the trailing slash. */
function redirectIntoContext(cycle: RequestCycle, application: Application): void {
  const { response, exchange, queryString } = cycle;
  const isSafe = exchange.head.method === 'GET' || exchange.head.method === 'HEAD';
  const url = relativeUrl(`${application.definition.contextPath}/`, redirectBaseOf(cycle));
  response.sendRedirect(queryString === null ? url : `${url}?${queryString}`, isSafe ? 302 : 307);
}

function serve(cycle: RequestCycle, requestedPath: string, match: ServletMatch): Promise<void> | undefined {
  const { application, exchange, queryString } = cycle;
  const dispatch = cycle.route(match);
  // Without this check, a servlet mapped to `*.eta` would show a client the views under WEB-INF.
  if (isReservedPath(requestedPath)) throw new HttpException(404);
  if (queryString !== null && queryString.length > cycle.limits.parameters) cycle.parameters.checkCount(0);
  const filters = selectFilters(dispatch, requestedPath);
  let hasForm = false;
  if (exchange.body !== null) {
    const type = essenceOf(exchange.head.headers.get('content-type') ?? '');
    cycle.hasUpload = type === 'multipart/form-data';
    hasForm = type === 'application/x-www-form-urlencoded' && readsFormFirst(dispatch, filters);
  }
  const reading = hasForm ? cycle.parameters.readUrlencodedBody() : undefined;
  if (reading || application.hasRequestListeners) return prepare(dispatch, filters, reading);
  return runChain(dispatch, filters, cycle.request, cycle.response);
}

/**
 * A mounted application streams its body. Filters and logins may need a form's fields, so for them a form within the
 * limit is read first. The application still gets all of its bytes.
 */
function readsFormFirst({ servlet, cycle }: Dispatch, filters: readonly FilterHolder[]): boolean {
  if (servlet.definition.streamsBody) return false;
  return !servlet.hasOwnRouter || (filters.length > 0 && cycle.exchange.head.contentLength <= cycle.limits.body);
}

async function prepare(dispatch: Dispatch, filters: readonly FilterHolder[], reading?: Promise<void>): Promise<void> {
  const { cycle } = dispatch;
  const { listeners, hasRequestListeners, context } = cycle.application;
  if (reading) await reading;
  if (hasRequestListeners) {
    const event = { getServletContext: () => context, getServletRequest: () => cycle.request };
    cycle.addCleanup(() => listeners.notify('requestDestroyed', event));
    await listeners.callInOrder('requestInitialized', event);
    cycle.exchange.keepContext();
  }
  await runChain(dispatch, filters, cycle.request, cycle.response);
}

/** The filters of a request's first dispatch, with the container's own checks among them. */
function selectFilters(dispatch: Dispatch, requestedPath: string): readonly FilterHolder[] {
  const { cycle, servlet, targetMatch } = dispatch;
  const { filters, services } = cycle.application;
  let mapped = filters.select('REQUEST', servlet.name, targetMatch.path, requestedPath);
  if (servlet.hasOwnRouter || mapped.length > 0) {
    dispatch.routerPaths = findRouterPaths(cycle.application, cycle.requestURI, requestedPath, targetMatch, mapped);
    if (dispatch.routerPaths) mapped = filters.selectForRouter(servlet.name, dispatch.routerPaths);
  }
  return services.addGuards(mapped, dispatch, requestedPath);
}
