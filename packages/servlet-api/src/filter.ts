import type { InitParameters } from './attributes.ts';
import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

/**
 * Intercepts requests to the servlets that it is mapped to. A filter either passes a request down the chain or answers
 * the request itself.
 *
 * @example
 * class RequireKey implements Filter {
 *   async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
 *     if (request.getHeader('X-Key') === null) response.sendError(401);
 *     else await chain.doFilter(request, response);
 *   }
 * }
 */
export interface Filter {
  /**
   * True for a filter that may answer by a router of its own. Constraints and filters then apply to every path that a
   * router may take `getMountedUrl` for, whatever its case and trailing slash.
   */
  readonly hasOwnRouter?: boolean;
  /** Runs once, when the application starts. */
  init?(config: FilterConfig): Awaitable<void>;
  /** Handles one request. Call `chain.doFilter` to pass it on. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void>;
  /** Runs once, after the last request. */
  destroy?(): Awaitable<void>;
}

/** The filters that are still to run, and the servlet after them. */
export interface FilterChain {
  /**
   * Runs the rest of the chain. Await the result to run code after the servlet.
   *
   * Catch errors with `try`, not `.catch()`, because a synchronous error is thrown synchronously. If you do not await
   * the result, the container still waits for the chain and reports its errors.
   */
  doFilter(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
}

/** The configuration of a filter, from the deployment descriptor. */
export interface FilterConfig extends InitParameters {
  /** The filter's name in the descriptor. The default is the name of its class. */
  getFilterName(): string;
  /** The application that the filter belongs to. */
  getServletContext(): ServletContext;
}
