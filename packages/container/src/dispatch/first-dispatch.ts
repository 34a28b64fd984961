import { HttpException } from '@tureen/servlet-api';
import type { ServletMatch, WebApplication } from '../application/web-application.ts';
import { essenceOf } from '../http/media-type.ts';
import { canonicalPath } from '../http/uri-path.ts';
import { runChain } from './chain.ts';
import type { Dispatch } from './dispatch.ts';
import type { RequestCycle } from './request-cycle.ts';
import { resolveRoute } from './resolve-route.ts';

/** Takes a request from its target to its servlet. Returns `undefined` if that is done, and throws what fails at once. */
export function runFirstDispatch(cycle: RequestCycle): Promise<void> | undefined {
  const { container, exchange, requestURI } = cycle;
  if (requestURI === '*') {
    cycle.output.head.set('Allow', 'GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS');
    return undefined;
  }
  const fullPath = canonicalPath(requestURI);
  const answer = container.frontDoor?.(cycle, fullPath);
  if (answer) return answer === true ? undefined : answer;
  const deployment = (cycle.deployment = container.findDeployment(fullPath));
  const { application } = deployment;
  if (application === null) throw new HttpException(503, 'This application is not running');
  if (container.activity.count >= container.maxActive) throw new HttpException(503, 'The server is busy');
  cycle.enter(application);

  const path = fullPath.slice(deployment.contextPath.length);
  if (path === '') {
    redirectIntoContext(cycle, application);
    return undefined;
  }
  const route = resolveRoute(application, path, 'REQUEST', exchange.head);
  return route instanceof Promise ? route.then((match) => serve(cycle, path, match)) : serve(cycle, path, route);
}

/** Relative links in an application's front page work only with the slash. */
function redirectIntoContext({ response, exchange, queryString }: RequestCycle, application: WebApplication): void {
  const isSafe = exchange.head.method === 'GET' || exchange.head.method === 'HEAD';
  response.sendRedirect(
    `${application.encodedPath}/${queryString === null ? '' : `?${queryString}`}`,
    isSafe ? 302 : 307,
  );
}

function serve(cycle: RequestCycle, askedPath: string, match: ServletMatch): Promise<void> | undefined {
  const { application, exchange, queryString } = cycle;
  const dispatch = cycle.route(match);
  // No servlet takes these paths from a client (Jakarta Servlet §10.5), so `*.eta` cannot show a view on its own.
  if (/^\/(?:WEB|META)-INF(?:\/|$)/i.test(askedPath)) throw new HttpException(404);
  if (queryString !== null && queryString.length > cycle.container.maxParameters) cycle.parameters.checkCount(0);
  let hasForm = false;
  if (exchange.body !== null) {
    const type = essenceOf(exchange.head.headers.get('content-type') ?? '');
    cycle.hasUpload = type === 'multipart/form-data';
    hasForm = type === 'application/x-www-form-urlencoded' && !dispatch.servlet.definition.streamsBody;
  }
  if (hasForm || application.hasRequestListeners) return prepare(dispatch, askedPath, hasForm);
  return runFilters(dispatch, askedPath);
}

async function prepare(dispatch: Dispatch, askedPath: string, hasForm: boolean): Promise<void> {
  const { cycle } = dispatch;
  const { listeners, hasRequestListeners, context } = cycle.application;
  if (hasForm) await cycle.parameters.readUrlencodedBody();
  if (hasRequestListeners) {
    const event = { getServletContext: () => context, getServletRequest: () => cycle.request };
    cycle.onEnd(() => listeners.notify('requestDestroyed', event));
    await listeners.require('requestInitialized', event);
  }
  await runFilters(dispatch, askedPath);
}

function runFilters(dispatch: Dispatch, askedPath: string): Promise<void> | undefined {
  const { cycle, servlet, served } = dispatch;
  const { security } = cycle.application;
  const mapped = cycle.application.filters.select('REQUEST', servlet.name, served.path, askedPath);
  const filters = security.isActive ? security.guard(mapped, dispatch, askedPath) : mapped;
  return runChain(dispatch, filters, cycle.request, cycle.response);
}
