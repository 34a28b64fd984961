import type { Awaitable } from './awaitable.ts';
import { GenericServlet } from './generic-servlet.ts';
import type { HttpServletRequest } from './http-servlet-request.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';

const HANDLERS = [
  ['GET', 'doGet'],
  ['HEAD', 'doGet'],
  ['HEAD', 'doHead'],
  ['POST', 'doPost'],
  ['PUT', 'doPut'],
  ['PATCH', 'doPatch'],
  ['DELETE', 'doDelete'],
  ['TRACE', 'doTrace'],
] as const;

/**
 * The usual base of a servlet: override the `do…` method of each HTTP method that it answers. HEAD, OPTIONS and
 * 405 follow from what you override.
 *
 * @example
 * class Hello extends HttpServlet {
 *   override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
 *     response.getWriter().print(`Hello ${request.getParameter('name') ?? 'World'}!`);
 *   }
 * }
 */
export abstract class HttpServlet extends GenericServlet {
  /** Calls the `do…` method for the request's method. Override it to answer other methods, which get 501. */
  service(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    switch (request.getMethod()) {
      case 'GET':
        return this.#serveIfModified(request, response, 'doGet');
      case 'HEAD':
        return this.#serveIfModified(request, response, 'doHead');
      case 'POST':
        return this.doPost(request, response);
      case 'PUT':
        return this.doPut(request, response);
      case 'PATCH':
        return this.doPatch(request, response);
      case 'DELETE':
        return this.doDelete(request, response);
      case 'OPTIONS':
        return this.doOptions(request, response);
      case 'TRACE':
        return this.doTrace(request, response);
      default:
        response.sendError(501, `The method ${request.getMethod()} is not implemented here`);
    }
  }

  /** The methods that this servlet answers, as listed in `Allow`: those whose `do…` method it overrides. */
  getAllowedMethods(): string[] {
    const overridden = HANDLERS.filter(([, handler]) => this[handler] !== HttpServlet.prototype[handler]);
    return [...new Set(overridden.map(([method]) => method)), 'OPTIONS'];
  }

  /**
   * When the answer to this GET last changed, in milliseconds since 1970, or -1 if unknown. With a time, the response
   * gets `Last-Modified`, and a client that is up to date gets 304 without `doGet` being called.
   */
  protected getLastModified(_request: HttpServletRequest): Awaitable<number> {
    return -1;
  }

  /** Answers GET, and HEAD unless `doHead` is overridden. */
  protected doGet(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  /** Answers HEAD by running `doGet`. The container counts the body and sends none of it. */
  protected doHead(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.doGet(request, response);
  }

  /** Answers POST. */
  protected doPost(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  /** Answers PUT. */
  protected doPut(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  /** Answers PATCH. */
  protected doPatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  /** Answers DELETE. */
  protected doDelete(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  /** Answers OPTIONS with an `Allow` header. */
  protected doOptions(_request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    response.setHeader('Allow', this.getAllowedMethods().join(', '));
  }

  /** Refuses TRACE, whose echo of the request would show credentials to scripts. */
  protected doTrace(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#refuse(request, response);
  }

  #refuse(request: HttpServletRequest, response: HttpServletResponse): void {
    response.setHeader('Allow', this.getAllowedMethods().join(', '));
    response.sendError(405, `The method ${request.getMethod()} is not allowed here`);
  }

  #serveIfModified(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: 'doGet' | 'doHead',
  ): Awaitable<void> {
    const time = this.getLastModified(request);
    if (typeof time === 'number')
      return isCurrent(request, response, time) ? undefined : this[handler](request, response);
    return time.then((known) => (isCurrent(request, response, known) ? undefined : this[handler](request, response)));
  }
}

/** Sets `Last-Modified`, and 304 if the client's copy is as new. */
function isCurrent(request: HttpServletRequest, response: HttpServletResponse, lastModified: number): boolean {
  if (lastModified < 0) return false;
  const dispatch = request.getDispatcherType();
  if (dispatch === 'INCLUDE' || dispatch === 'ERROR') return false;
  if (!response.containsHeader('Last-Modified')) response.setDateHeader('Last-Modified', lastModified);
  // RFC 9110 §13.1.3: If-None-Match takes precedence, and a date that cannot be read is ignored.
  if (request.getHeader('If-None-Match') !== null) return false;
  try {
    if (request.getDateHeader('If-Modified-Since') < Math.floor(lastModified / 1000) * 1000) return false;
  } catch {
    return false;
  }
  response.setStatus(304);
  return true;
}
