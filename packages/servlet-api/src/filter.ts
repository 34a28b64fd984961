import type { InitParameters } from './attributes.ts';
import type { Awaitable } from './awaitable.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

/**
 * Runs around the servlets that it is mapped to. It passes the request on, or answers it itself.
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
   * Runs the rest of the chain. Await it to act afterwards, and catch its failure with `try`: what fails at once
   * throws at once. Without `await` the container still waits for it and reports its failure.
   */
  doFilter(request: HttpServletRequest, response: HttpServletResponse): Promise<void>;
}

/** What the descriptor says about one filter. */
export interface FilterConfig extends InitParameters {
  /** The filter's name: the one that it was given, else that of its class. */
  getFilterName(): string;
  /** The application that the filter belongs to. */
  getServletContext(): ServletContext;
}
