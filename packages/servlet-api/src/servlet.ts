import type { InitParameters } from './attributes.ts';
import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

/** Answers requests. One instance serves them all, so keep a request's state out of its fields. */
export interface Servlet {
  /** Runs once, before the first request. */
  init?(config: ServletConfig): Awaitable<void>;
  /** Answers one request, which ends when this returns or its promise settles. */
  service(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  /** Runs once, after the last request. */
  destroy?(): Awaitable<void>;
}

/** What the descriptor says about one servlet. */
export interface ServletConfig extends InitParameters {
  /** The servlet's name: the one that it was given, else that of its class. */
  getServletName(): string;
  /** The application that the servlet belongs to. */
  getServletContext(): ServletContext;
}
