import type { Transform, Writable } from 'node:stream';
import type { Cookie } from './cookie.ts';
import { STATUS_CODES } from './status-codes.ts';

/** Writes text to a response. It never waits: for a long body, `await response.flushBuffer()` now and then. */
export interface PrintWriter {
  /** Writes a value as text. */
  print(value: unknown): void;
  /** Writes a value as text, and a line feed. */
  println(value?: unknown): void;
  /** Writes text, or `length` characters of it from `offset` on. */
  write(text: string, offset?: number, length?: number): void;
  /** The same as `print`, for a chain of calls. */
  append(value: unknown): PrintWriter;
  /** Sends what is buffered, which commits the response. */
  flush(): void;
  /** Ends the body. */
  close(): void;
  /** Flushes, and tells whether the client has left. */
  checkError(): boolean;
}

/** How `sendFile` presents a file. */
export interface SendFileOptions {
  /** A folder that the path is relative to and may not leave. Always give it when the path comes from a client. */
  readonly root?: string;
  /** Has the browser save the file: under this name, or under its own with `true`. */
  readonly download?: string | boolean;
  /** The media type, instead of the one for the file's extension. */
  readonly contentType?: string;
  /** The wrapper to write through. `HttpServletResponseWrapper` sets it. */
  readonly through?: HttpServletResponse;
}

/** Recodes a body on its way out. Node's zlib streams fit; `flush` is called when the response is flushed. */
export type BodyTransform = Transform & { flush?(done: () => void): void };

/** Runs just before a response is committed. `length` is that of the whole body, or -1 if it is not known yet. */

export type CommitListener = (length: number) => BodyTransform | undefined | void;

/**
 * A response, as filters and servlets make it. The body is buffered until the buffer fills, it is flushed or the
 * request ends. That commits the response: later changes to the status and headers are ignored.
 */
export interface HttpServletResponse {
  /** The status: 200 unless set. */
  getStatus(): number;
  /** Sets the status and, if given, the reason phrase that HTTP/1.1 shows beside it. */
  setStatus(status: number, reason?: string): void;

  /** The first value of a header, whatever its case, or `null`. */
  getHeader(name: string): string | null;
  /** All values of a header. */
  getHeaders(name: string): string[];
  /** The names of the headers set so far. */
  getHeaderNames(): string[];
  /** Whether a header is set. */
  containsHeader(name: string): boolean;
  /** Sets a header in place of any earlier value; `null` removes it. Line breaks in the value become spaces. */
  setHeader(name: string, value: string | null): void;
  /** Adds a value to a header. */
  addHeader(name: string, value: string): void;
  /** Sets a header to a number. */
  setIntHeader(name: string, value: number): void;
  /** Adds a number to a header. */
  addIntHeader(name: string, value: number): void;
  /** Sets a header to a date, or to milliseconds since 1970. */
  setDateHeader(name: string, date: number | Date): void;
  /** Adds a date to a header. */
  addDateHeader(name: string, date: number | Date): void;
  /** Adds a `Set-Cookie` header. */
  addCookie(cookie: Cookie): void;
  /** Sends fields after the body, which makes it chunked. The supplier is called when the body ends. */
  setTrailerFields(supplier: TrailerSupplier | null): void;
  /** The supplier given to `setTrailerFields`, or `null`. */
  getTrailerFields(): TrailerSupplier | null;

  /** The `Content-Type`, with its charset once that is known, or `null`. */
  getContentType(): string | null;
  /** Sets the `Content-Type`. A charset in it becomes the writer's encoding. */
  setContentType(type: string | null): void;
  /** The writer's encoding: UTF-8 unless set. */
  getCharacterEncoding(): string;
  /** Sets the writer's encoding. Once `getWriter` has been called, this does nothing. */
  setCharacterEncoding(encoding: string | null): void;
  /** Declares the body's length in bytes. Bytes past it are dropped, with a warning; too few are a failure. */
  setContentLength(length: number): void;
  /** The same as `setContentLength`. */
  setContentLengthLong(length: number): void;
  /** The locale that was set, else the server's. */
  getLocale(): Intl.Locale;
  /** Sets the `Content-Language`. */
  setLocale(locale: Intl.Locale): void;

  /** The body as text. With no content type set it is sent as `text/plain`. */
  getWriter(): PrintWriter;
  /** The body as a stream, with back-pressure. The container ends it when the request ends. */
  getOutputStream(): Writable;
  /** How many bytes are held back before the response is committed. */
  getBufferSize(): number;
  /** Sets the buffer's size, before any of the body is written. */
  setBufferSize(size: number): void;
  /** Commits the response and sends what is buffered. Rejects with `ClientAbortException` if the client has left. */
  flushBuffer(): Promise<void>;
  /** Whether the status and headers can no longer change. */
  isCommitted(): boolean;
  /** Drops the buffered body. */
  resetBuffer(): void;
  /** Drops the buffered body, the status and the headers. */
  reset(): void;
  /**
   * Adds a listener that has the last word on the status and headers, also after `reset` and on error pages. If it
   * returns a transform, the body passes through that.
   */
  beforeCommit(listener: CommitListener): void;

  /** Writes a value as JSON, as `application/json` unless a content type is set. */
  sendJson(value: unknown): void;
  /** Sends a file, with ranges and conditional requests; 404 if there is none. */
  sendFile(path: string, options?: SendFileOptions): Promise<void>;
  /** Redirects, with 302 unless a status is given. Nothing written afterwards is sent. */
  sendRedirect(location: string, status?: number): void;
  /** Answers with the error page for a status, which shows the message as text. Nothing written afterwards is sent. */
  sendError(status: number, message?: string): void;
  /**
   * Drops the connection, so that the client sees a failure. Over HTTP/1.1, `bytes` are sent first, exactly as they
   * are. Whatever is still buffered is not sent.
   */
  abort(bytes?: Uint8Array): void;

  /** Adds the session id to a link if URL rewriting is on and the client may have no cookies. */
  encodeURL(url: string): string;
  /** The same as `encodeURL`, for a redirect. */
  encodeRedirectURL(url: string): string;
}

/** Gives the fields that follow a body. */
export type TrailerSupplier = () => ReadonlyMap<string, string> | Readonly<Record<string, string>>;

/** The status codes under their Java names, such as `HttpServletResponse.SC_NOT_FOUND`. */
export const HttpServletResponse = STATUS_CODES;

/** The same as `HttpServletResponse`, since every response is HTTP. */
export type ServletResponse = HttpServletResponse;
