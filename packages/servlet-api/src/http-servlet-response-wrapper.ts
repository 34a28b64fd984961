/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
import { delegate } from './delegate.ts';
import type { HttpServletResponse, SendFileOptions } from './http-servlet-response.ts';

export interface HttpServletResponseWrapper extends HttpServletResponse {}

/**
 * A response that passes every call to another. Extend it in a filter to change or capture what servlets send. The
 * short cuts follow your overrides: `sendJson` that of `getWriter`, and `sendFile` that of `getOutputStream`.
 */
export class HttpServletResponseWrapper {
  #response: HttpServletResponse;

  constructor(response: HttpServletResponse) {
    this.#response = response;
  }

  /** The wrapped response. */
  getResponse(): HttpServletResponse {
    return this.#response;
  }

  /** Wraps another response. */
  setResponse(response: HttpServletResponse): void {
    this.#response = response;
  }

  /** Whether `response` is wrapped by this one, at any depth. */
  isWrapperFor(response: HttpServletResponse): boolean {
    const inner = this.#response;
    return inner === response || (inner instanceof HttpServletResponseWrapper && inner.isWrapperFor(response));
  }

  /** Writes a value as JSON, as `application/json` unless a content type is set. */
  sendJson(value: unknown): void {
    const json = JSON.stringify(value) as string | undefined;
    if (this.getContentType() === null) this.setContentType('application/json');
    this.getWriter().write(json ?? 'null');
  }

  /** Sends a file, with ranges and conditional requests; 404 if there is none. */
  sendFile(path: string, options?: SendFileOptions): Promise<void> {
    return this.#response.sendFile(path, { through: this, ...options });
  }
}

// prettier-ignore
delegate(HttpServletResponseWrapper.prototype, (wrapper) => wrapper.getResponse(), [
  'getStatus', 'setStatus', 'getHeader', 'getHeaders', 'getHeaderNames', 'containsHeader', 'setHeader', 'addHeader',
  'setIntHeader', 'addIntHeader', 'setDateHeader', 'addDateHeader', 'addCookie', 'setTrailerFields',
  'getTrailerFields', 'getContentType', 'setContentType', 'getCharacterEncoding', 'setCharacterEncoding',
  'setContentLength', 'setContentLengthLong', 'getLocale', 'setLocale', 'getWriter', 'getOutputStream',
  'getBufferSize', 'setBufferSize', 'flushBuffer', 'isCommitted', 'resetBuffer', 'reset', 'beforeCommit',
  'sendRedirect', 'sendError', 'abort', 'encodeURL', 'encodeRedirectURL',
]);
