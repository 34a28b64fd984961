import type { Awaitable, HttpServletRequest, HttpServletResponse } from 'tureen';
import { addCorsHeaders, isPreflight } from '../cors-headers.ts';
import type { Engine } from '../engine.ts';
import { MockRequest } from '../journal/mock-request.ts';
import type { RequestMatcher } from '../matching/request-matcher.ts';
import { ROUTES } from './control-routes.ts';
import { serveControl } from './serve-control.ts';
import { statusOf } from './server-routes.ts';

const PREFIX = '/mockserver/';
const CALLBACK_PATH = '/_mockserver_callback_websocket';

/** Passes a request to the liveness path, the control API or the expectations. */
export function routeRequest(
  engine: Engine,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Awaitable<void> {
  const info = request.getPathInfo();
  const local = info === null ? request.getServletPath() : request.getServletPath() + info;
  const path = request.getContextPath() + local;
  const { livenessPath, corsHeaders, upstream } = engine.settings;
  if (path === livenessPath && ['GET', 'HEAD'].includes(request.getMethod()))
    return response.sendJson(statusOf(engine, request));

  if (local.endsWith(CALLBACK_PATH) && request.getHeader('upgrade') !== null)
    return import('../callbacks/callback-servlet.ts').then(({ serveCallbackSocket }) =>
      serveCallbackSocket(engine, request, response),
    );

  const prefixed = local.startsWith(PREFIX) ? local : info?.startsWith(PREFIX) ? info : null;
  if (prefixed !== null) {
    const name = prefixed.slice(PREFIX.length);
    if (isControlCall(engine, request, path, name)) return serveControl(engine, name, request, response);
  } else if (request.getMethod() === 'PUT' && ROUTES.has(local.slice(1)) && upstream === undefined) {
    // MockServer also answers its routes without the prefix. An upstream, or an expectation for that very path, goes first.
    if (!isMocked(engine, request, path, namesPath(local)))
      return serveControl(engine, local.slice(1), request, response);
  }

  if (corsHeaders !== undefined) {
    addCorsHeaders(corsHeaders, request, response);
    if (isPreflight(request) && !isMocked(engine, request, path, ({ definition }) => Boolean(definition.method)))
      return;
  }
  return engine.serve(request, response, path);
}

/** Below the prefix, all but the routes and the page can be mocked. An unknown PUT is told which routes there are. */
function isControlCall(engine: Engine, request: HttpServletRequest, path: string, name: string): boolean {
  const method = request.getMethod();
  const isRoute = ROUTES.has(name);
  if (method === 'PUT' ? isRoute : method === 'GET' && /^(?:dashboard(?:$|[./])|$)/.test(name)) return true;
  return (method === 'PUT' || isRoute) && !isMocked(engine, request, path, namesPath('/mockserver'));
}

function namesPath(part: string): (matcher: RequestMatcher) => boolean {
  return ({ path }) => path?.text.pattern.includes(part) ?? false;
}

function isMocked(
  { store }: Engine,
  request: HttpServletRequest,
  path: string,
  which: (matcher: RequestMatcher) => boolean,
): boolean {
  return store.mayMatch(new MockRequest(request, path, null), which);
}
