import type { InitParameters } from './attributes.ts';
import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

/** Answers requests. One instance serves all requests, so do not keep per-request state in its fields. */
export interface Servlet {
  /**
   * True for a servlet that mounts an application with a router of its own. Such a servlet gets paths with an encoded
   * slash, and its body unread. Constraints and filters apply to every path that a router may take `getMountedUrl` for,
   * whatever its case and trailing slash.
   */
  readonly hasOwnRouter?: boolean;
  /** Runs once, before the first request. */
  init?(config: ServletConfig): Awaitable<void>;
  /** Answers one request. The request ends when this method returns or its promise settles. */
  service(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  /** Runs once, after the last request. */
  destroy?(): Awaitable<void>;
  /**
   * For a servlet that runs pages, as `JspServlet` does: whether it has the page at a path, so that the page can answer
   * for its folder. Such a servlet starts with its application, and no JSP source of that application is served.
   */
  hasWelcomePage?(path: string): boolean;
}

/** The configuration of a servlet, from the deployment descriptor. */
export interface ServletConfig extends InitParameters {
  /** The servlet's name in the descriptor. The default is the name of its class. */
  getServletName(): string;
  /** The application that the servlet belongs to. */
  getServletContext(): ServletContext;
}
