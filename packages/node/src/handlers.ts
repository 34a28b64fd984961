import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpServletRequest } from 'tureen';

/** The `req` that handlers and middleware get. */
export interface NodeRequest extends IncomingMessage {
  /** The servlet API's request, for its session, its user and its attributes. */
  servletRequest: HttpServletRequest;
  /** The path and query with the prefix that `stripPrefix` leaves out of `url`. */
  originalUrl: string;
  /** The prefix that `stripPrefix` has left out of `url`, or `''`. */
  baseUrl: string;
}

/** Connect or Express middleware. It answers, calls `next()` to pass the request on, or calls `next(error)`. */
export type NodeMiddleware = (req: NodeRequest, res: ServerResponse, next: (error?: unknown) => void) => unknown;
