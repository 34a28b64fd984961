import type { IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import { getMountedUrl, type HttpServletRequest, HttpServletRequestWrapper } from 'tureen';
import type { MessageClasses } from './message-classes.ts';
import { type InternalRequest, middlewareKeysOf } from './node-internals.ts';
import { type BodyReader, RequestBody } from './request-body.ts';

/** The attribute that holds `req`, once a `NodeFilter` has passed the request on. */
export const REQ_ATTRIBUTE = 'req';

const STATE = Symbol('tureen.state');

/** How a servlet or filter wants its `req`. */
export interface RequestOptions {
  readonly classes: MessageClasses;
  readonly stripsPrefix: boolean;
  /** Whether it reads the body itself even if middleware has parsed it, as Fastify does. Express takes `req.body`. */
  readonly rereadsBody: boolean;
}

/** One request's `req`. Its filters and its servlet share it, so that each sees what those before have put there. */
export class RequestState {
  readonly req: InternalRequest;
  /** The request that the headers of `req` agree with. */
  source: HttpServletRequest;
  /** Whether `req.query` is ours to parse. An application brings its own parser. */
  parsesQuery = false;
  readonly #body: RequestBody | null = null;

  private constructor(reader: BodyReader, socket: Socket, classes: MessageClasses) {
    const { request } = reader;
    const req = (this.req = new classes.Request(socket as never) as InternalRequest);
    const protocol = request.getProtocol();
    this.source = request;
    Reflect.set(req, STATE, this);
    req.httpVersionMajor = protocol === 'HTTP/2.0' ? 2 : 1;
    req.httpVersionMinor = protocol === 'HTTP/1.1' ? 1 : 0;
    req.httpVersion = protocol.slice('HTTP/'.length);
    req.upgrade = false;
    req.originalUrl = getMountedUrl(request);
    this.#readHeaders();
    if (mayHaveBody(request, req.headers)) {
      this.#body = new RequestBody(req, reader);
    } else {
      req.complete = true;
      req.push(null);
    }
  }

  static of(req: object): RequestState {
    return Reflect.get(req, STATE) as RequestState;
  }

  /** The state that an earlier filter has made, or a new one, with `req` set up for the given reader. */
  static enter(reader: BodyReader, socket: Socket, options: RequestOptions): RequestState {
    const { request } = reader;
    const { classes, stripsPrefix, rereadsBody } = options;
    const earlier = request.getAttribute<Partial<InternalRequest> & { [STATE]?: RequestState }>(REQ_ATTRIBUTE);
    const shared = earlier?.complete || !earlier?.destroyed ? earlier?.[STATE] : undefined;
    const isSpent = shared && rereadsBody && shared.#body !== null && shared.req.readableEnded;
    const state = shared && !isSpent ? shared : new RequestState(reader, socket, classes);
    const { req } = state;
    if (state === shared) state.#handOver(reader, socket);
    else if (shared) state.#takeOver(shared);
    const url = shared ? getMountedUrl(request) : req.originalUrl;
    req.servletRequest = request;
    req.method = request.getMethod();
    req.url = stripsPrefix ? getMountedUrl(request, true) : url;
    req.baseUrl = stripsPrefix ? prefixOf(url, req.url) : '';
    return state;
  }

  /** A stream cannot be read twice, so this `req` stands in for an earlier one, and shares what middleware put there. */
  #takeOver(earlier: RequestState): void {
    const { req } = this;
    req.originalUrl = earlier.req.originalUrl;
    if (this.#body) this.#body.isLost = earlier.#body?.isLost === true;
    for (const name of middlewareKeysOf(earlier.req)) {
      Object.defineProperty(req, name, {
        configurable: true,
        enumerable: true,
        get: (): unknown => Reflect.get(earlier.req, name),
        set: (value: unknown) => void Reflect.set(earlier.req, name, value),
      });
    }
  }

  #handOver(reader: BodyReader, socket: Socket): void {
    const { req } = this;
    req.socket = req.client = socket;
    if (this.#body) this.#body.reader = reader;
    if (reader.request === this.source) return;
    this.source = reader.request;
    req.headers = req.headersDistinct = null as never;
    this.#readHeaders();
  }

  #readHeaders(): void {
    const { req, source } = this;
    const lines = headerLinesOf(source);
    // Body parsers take a request with neither a length nor chunks to have no body, but HTTP/2 needs neither.
    if (req.httpVersionMajor === 2 && source.getContentLengthLong() < 0 && hasStreamedBody(source))
      lines.push('transfer-encoding', 'chunked');
    // Node takes the lines of a complete message for its trailers.
    const { complete } = req;
    req.complete = false;
    req._addHeaderLines(lines, lines.length);
    req.complete = complete;
  }
}

function headerLinesOf(request: HttpServletRequest): string[] {
  const lines: string[] = [];
  if (!(request instanceof HttpServletRequestWrapper)) {
    for (const [name, value] of request.getHeaderFields().entries()) lines.push(name, value);
    return lines;
  }
  // A wrapper may override `getHeader` alone.
  for (const name of request.getHeaderNames()) {
    const [first, values] = [request.getHeader(name), request.getHeaders(name)];
    if (first !== null) for (const value of values[0] === first ? values : [first]) lines.push(name, value);
  }
  return lines;
}

function hasStreamedBody(request: HttpServletRequest): boolean {
  if (request.getHeader('Transfer-Encoding') !== null) return false;
  return !request.isTrailerFieldsReady() || (request.getContentType() !== null && request.getMethod() !== 'GET');
}

function mayHaveBody(request: HttpServletRequest, headers: IncomingHttpHeaders): boolean {
  const length = request.getContentLengthLong();
  if (length >= 0) return length > 0;
  return 'transfer-encoding' in headers || (request.getProtocol() === 'HTTP/2.0' && request.getMethod() !== 'GET');
}

/** What `stripped` lacks of `url`. The root of a mount is `/` with or without its slash. */
function prefixOf(url: string, stripped: string): string {
  const [path = '', rest = ''] = [url, stripped].map((each) => each.split('?', 1)[0]);
  return (path.endsWith(rest) ? path.slice(0, -rest.length) : path).replace(/(?<!\/)\/+$/, '');
}
