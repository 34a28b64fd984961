import { IncomingMessage } from 'node:http';
import { HttpException, type HttpServletRequest, IllegalStateException, ServerManager } from 'tureen';
import type { InternalRequest } from './node-internals.ts';

/** A body up to this size that middleware parses is kept, so that the servlet can read it too. */
const MAX_KEPT_BODY = 1024 ** 2;

const LOST_BODY =
  'Middleware in a NodeFilter has already read this body. Only uncompressed JSON, XML, text or a form of up to 1 MiB ' +
  "can be read twice: leave this path out of the filter's mapping, or use what the middleware has put on req";

/** The servlet or filter that has the request at the moment. */
export interface BodyReader {
  readonly request: HttpServletRequest;
  /** A servlet may want the body after a filter. */
  readonly isFilter: boolean;
  readonly maxBodySize: number | undefined;
  /** Called when the body is too large, too slow or cut short. */
  failBody(error: unknown): void;
  recordActivity(): void;
}

/** Feeds a request's body to `req`, as fast as that is read. Until then the body stays with the container. */
export class RequestBody {
  reader: BodyReader;
  /** Whether middleware has read the body without the container keeping it. */
  isLost = false;
  readonly #req: InternalRequest;
  #chunks: AsyncIterator<Buffer, unknown> | null = null;
  #limit = 0;
  #length = 0;

  constructor(req: InternalRequest, reader: BodyReader) {
    this.reader = reader;
    this.#req = req;
    req._read = this.#read.bind(this);
  }

  #read(size: number): void {
    if (!this.#req._consuming) IncomingMessage.prototype._read.call(this.#req, size);
    this.#next().then(
      (chunk) => this.#push(chunk),
      (error: unknown) => this.reader.failBody(error),
    );
  }

  async #next(): Promise<Buffer | null> {
    const { request, isFilter, maxBodySize } = this.reader;
    if (this.#chunks === null) {
      if (this.isLost && hasReaders(this.#req)) throw new IllegalStateException(LOST_BODY);
      if (this.isLost) return null;
      this.#limit = checkDeclaredLength(request, maxBodySize);
      this.isLost = !(isFilter && isKept(request));
      const source = this.isLost ? request.getInputStream() : readWhole(request);
      this.#chunks = source[Symbol.asyncIterator]() as AsyncIterator<Buffer, unknown>;
    }
    const next = await this.#chunks.next();
    if (next.done) return null;
    checkLength((this.#length += next.value.length), this.#limit);
    return next.value;
  }

  #push(chunk: Buffer | null): void {
    const req = this.#req;
    const { request } = this.reader;
    this.reader.recordActivity();
    if (chunk === null) {
      req.complete = true;
      const trailers = request.isTrailerFieldsReady() ? [...request.getTrailerFields()].flat() : [];
      req._addHeaderLines(trailers, trailers.length);
    }
    req.push(chunk);
  }
}

/**
 * Throws 413 if a request declares a body over the limit, and else returns the limit. A handler may stream uploads, so
 * the small default of `server.limits.body` does not apply.
 */
export function checkDeclaredLength(request: HttpServletRequest, maxBodySize: number | undefined): number {
  const { config } = ServerManager.of(request.getServletContext());
  const limit =
    maxBodySize ?? config.get(config.isSet('server.limits.body') ? 'server.limits.body' : 'server.limits.upload');
  checkLength(request.getContentLengthLong(), limit);
  return limit;
}

/** Whether something takes the bytes of the body. `req.resume()` alone discards them. */
export function hasReaders(req: InternalRequest): boolean {
  return req.listenerCount('data') + req.listenerCount('readable') > 0;
}

function checkLength(length: number, limit: number): void {
  if (length > limit) throw new HttpException(413, `The request body is larger than ${limit} bytes`);
}

/** Whether the body is of a kind that parsers read whole anyway. */
function isKept(request: HttpServletRequest): boolean {
  const type = request.getContentType() ?? '';
  const length = request.getContentLengthLong();
  if (request.getHeader('Content-Encoding') !== null || length > MAX_KEPT_BODY) return false;
  return /^[^;]*[/+]json\s*(?:;|$)/i.test(type) || (length >= 0 && /^text\/|^[^;]*(?:xml|urlencoded)/i.test(type));
}

async function* readWhole(request: HttpServletRequest): AsyncGenerator<Buffer> {
  const bytes = await request.readBytes();
  if (bytes.length > 0) yield bytes;
}
