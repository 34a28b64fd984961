import { HttpException } from '@tureen/servlet-api';
import { essenceOf } from '../base/http/media-type.ts';
import { relativeUrl } from '../base/http/relative-url.ts';
import { isReservedPath } from '../model/hidden-paths.ts';
import { runChain } from './chain.ts';
import type { Dispatch } from './dispatch.ts';
import type { Application } from './host.ts';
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
  let hasForm = false;
  if (exchange.body !== null) {
    const type = essenceOf(exchange.head.headers.get('content-type') ?? '');
    cycle.hasUpload = type === 'multipart/form-data';
    hasForm = type === 'application/x-www-form-urlencoded' && !dispatch.servlet.definition.streamsBody;
  }
  if (hasForm || application.hasRequestListeners) return prepare(dispatch, requestedPath, hasForm);
  return runFilters(dispatch, requestedPath);
}

async function prepare(dispatch: Dispatch, requestedPath: string, hasForm: boolean): Promise<void> {
  const { cycle } = dispatch;
  const { listeners, hasRequestListeners, context } = cycle.application;
  if (hasForm) await cycle.parameters.readUrlencodedBody();
  if (hasRequestListeners) {
    const event = { getServletContext: () => context, getServletRequest: () => cycle.request };
    cycle.addCleanup(() => listeners.notify('requestDestroyed', event));
    await listeners.callInOrder('requestInitialized', event);
    cycle.exchange.keepContext();
  }
  await runFilters(dispatch, requestedPath);
}

function runFilters(dispatch: Dispatch, requestedPath: string): Promise<void> | undefined {
  const { cycle, servlet, targetMatch } = dispatch;
  const { filters, services } = cycle.application;
  const mapped = filters.select('REQUEST', servlet.name, targetMatch.path, requestedPath);
  return runChain(dispatch, services.addGuards(mapped, dispatch, requestedPath), cycle.request, cycle.response);
}
