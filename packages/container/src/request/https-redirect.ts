import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { formatOrigin } from './origin.ts';

/** Sends the client to the same URL on the server's https port. False if it has none. */
export function redirectToHttps({ container, origin, exchange, response }: RequestCycle, status: 301 | 302): boolean {
  const url = container.host.getUrls().find((candidate) => candidate.startsWith('https:'));
  if (url === undefined) return false;
  const { method, target } = exchange.head;
  const keepingMethod = status === 301 ? 308 : 307;
  const location = formatOrigin({ ...origin, secure: true, port: Number(new URL(url).port || 443) }) + target;
  response.sendRedirect(location, method === 'GET' || method === 'HEAD' ? status : keepingMethod);
  return true;
}
