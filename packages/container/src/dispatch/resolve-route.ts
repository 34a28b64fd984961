import type { Awaitable, DispatcherType } from '@tureen/servlet-api';
import type { ServletMatch, WebApplication } from '../application/web-application.ts';
import type { RequestHead } from '../http/request-head.ts';

/**
 * The route for a path. Where the `DefaultServlet` has a stand-in for it, such as a folder's welcome file, that is
 * settled before any filter runs, so that the stand-in's own filters and constraints apply.
 */
export function resolveRoute(
  application: WebApplication,
  path: string,
  type: DispatcherType,
  head: RequestHead,
): Awaitable<ServletMatch> {
  const match = application.router.match(path);
  const standIn = match.route.target.standIns?.find(match, type, head) ?? null;
  if (standIn === null) return match;
  if (typeof standIn === 'string') return application.router.match(standIn);
  return standIn.then((found) => (found === null ? match : application.router.match(found)));
}
