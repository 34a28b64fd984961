import {
  type Awaitable,
  GenericServlet,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalArgumentException,
} from '@tureen/servlet-api';
import { getMountedUrl } from '../../dispatch/mounted-url.ts';
import { LimitedBody } from './limited-body.ts';
import { isResponse, sendResponse } from './send-response.ts';

/** A handler in the style of the Fetch API. Its second argument gives access to the session and the user. */
export type FetchHandler = (
  request: Request,
  bindings: { readonly servletRequest: HttpServletRequest },
) => Awaitable<Response>;

/** How a `FetchServlet` passes requests to its handler. */
export interface FetchServletOptions {
  /** Leaves the context path and a prefix pattern's prefix out of the URL, so that the handler's routes start at `/`. */
  readonly stripPrefix?: boolean;
  /**
   * The most bytes of a request's body. Past it the client gets 413. The default is `server.limits.body` if that key is
   * set, and else `server.limits.upload`.
   */
  readonly maxBodySize?: number;
}

/**
 * Mounts a `Request => Response` handler as a servlet. Bodies stream both ways.
 *
 * @example
 * context.addServlet().withUrlPattern('/api/*').withServlet(new FetchServlet(honoApp.fetch));
 */
export class FetchServlet extends GenericServlet {
  readonly #handler: FetchHandler;
  readonly #stripsPrefix: boolean;
  readonly #maxBodySize: number | undefined;

  constructor(handler: FetchHandler, { stripPrefix = false }: FetchServletOptions = {}) {
    super();
    // eslint-disable-next-line prefer-rest-params -- The pattern above is part of the published declaration.
    const { maxBodySize } = (arguments[1] ?? {}) as FetchServletOptions;
    if (maxBodySize !== undefined && !(typeof maxBodySize === 'number' && maxBodySize >= 0))
      throw new IllegalArgumentException('The maxBodySize of a FetchServlet is a number of bytes, such as 10_000_000');
    this.#maxBodySize = maxBodySize;
    this.#handler = handler;
    this.#stripsPrefix = stripPrefix;
  }

  /** Always true: the handler gets the path as it was sent, under the guards of every path that it may stand for. */
  get hasOwnRouter(): boolean {
    return true;
  }

  async service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const method = request.getMethod();
    // A Request cannot have these methods.
    if (/^(?:TRACE|TRACK|CONNECT)$/i.test(method)) {
      response.sendError(501);
      return;
    }
    const body = method === 'GET' || method === 'HEAD' ? null : new LimitedBody(request, this.#maxBodySize);
    const fetchRequest = new Request(this.#urlOf(request), {
      method,
      headers: request.getHeaderNames().flatMap((name) => request.getHeaders(name).map((value) => [name, value])),
      body: body?.toStream() ?? null,
      duplex: 'half',
      signal: request.signal,
    });
    let fetchResponse: unknown;
    try {
      fetchResponse = await this.#handler(fetchRequest, { servletRequest: request });
    } finally {
      body?.checkLength();
    }
    if (!isResponse(fetchResponse))
      throw new TypeError(`The handler of ${this.getServletName()} must return a Response`);
    await sendResponse(fetchResponse, request, response);
  }

  #urlOf(request: HttpServletRequest): string {
    const origin = `${request.getScheme()}://${request.getServerName()}:${request.getServerPort()}`;
    return origin + getMountedUrl(request, this.#stripsPrefix);
  }
}
