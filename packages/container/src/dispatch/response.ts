import { basename } from 'node:path';
import type { Writable } from 'node:stream';
import {
  type CommitListener,
  type Cookie,
  type HttpServletResponse,
  HttpServletResponseWrapper,
  IllegalArgumentException,
  IllegalStateException,
  type PrintWriter,
  type SendFileOptions,
  type TrailerSupplier,
} from '@tureen/servlet-api';
import { refusePromise, toJson, toText } from '@tureen/servlet-api/internal';
import { attachment } from '../base/http/content-disposition.ts';
import { formatSetCookie } from '../base/http/cookies.ts';
import { toFieldValue } from '../base/http/field-syntax.ts';
import { formatHttpDate } from '../base/http/http-date.ts';
import { encodeUrl } from '../base/http/percent-encoding.ts';
import { isSameName } from '../base/http/response-head.ts';
import { currentTurn } from '../base/platform/timers.ts';
import type { FileTarget } from '../message/file-target.ts';
import { IncludeQueue } from '../message/include-queue.ts';
import { defaultLocale } from '../message/locales.ts';
import { headersOf, putHeader, toLength } from '../message/response-headers.ts';
import type { ResponseOutput } from '../message/response-output.ts';
import { ResponseStream } from '../message/response-stream.ts';
import { ResponseWriter } from '../message/response-writer.ts';
import { sendRepresentation } from '../message/send-representation.ts';
import { clientAbortError } from '../transport/exchange/exchange.ts';
import type { RequestCycle } from './request-cycle.ts';

/** The response facade that filters and servlets get. An included servlet gets a facade that cannot change the head. */
export class Response implements HttpServletResponse {
  readonly #cycle: RequestCycle;
  readonly #output: ResponseOutput;
  readonly #isIncluded: boolean;
  #writer: ResponseWriter | null = null;
  #stream: ResponseStream | null = null;
  #includes: IncludeQueue | null = null;

  constructor(cycle: RequestCycle, isIncluded: boolean) {
    this.#cycle = cycle;
    this.#output = cycle.output;
    this.#isIncluded = isIncluded;
  }

  /** Whether a response is the container's own, has no wrapper around it, and does not belong to an include. */
  static isDirect(response: HttpServletResponse): boolean {
    return #output in response && !response.#isIncluded;
  }

  /** Whether a response is the container's own and has no wrapper around it. */
  static isUnwrapped(response: HttpServletResponse): boolean {
    return #output in response;
  }

  /** Describes a response, which a filter may have wrapped, to the code that writes a file to it. */
  static fileTargetOf(response: HttpServletResponse, output: ResponseOutput): FileTarget {
    let inner = response;
    while (inner instanceof HttpServletResponseWrapper) inner = inner.getResponse();
    const isIncluded = #output in inner && inner.#isIncluded;
    return { response, output, isDirect: Response.isDirect(response), isIncluded };
  }

  /** The cycle behind a response, through any wrappers. Returns `null` for any other value. */
  static findCycle(response: unknown): RequestCycle | null {
    while (response instanceof HttpServletResponseWrapper) response = response.getResponse();
    return response instanceof Response ? response.#cycle : null;
  }

  static includesOf(response: HttpServletResponse): IncludeQueue {
    while (response instanceof HttpServletResponseWrapper) response = response.getResponse();
    if (!(#output in response)) return new IncludeQueue();
    response.#includes ??= new IncludeQueue();
    if (response.#writer) response.#writer.includes = response.#includes;
    return response.#includes;
  }

  getStatus(): number {
    return this.#output.head.status;
  }

  setStatus(status: number, reason?: string): void {
    checkStatus(status);
    if (this.#isLocked) return;
    if (this.#cycle.work.hasWorkAfter(0)) this.#output.statusTurn = currentTurn();
    this.#output.head.status = status;
    this.#output.head.reason = typeof reason === 'string' ? toFieldValue(reason) : null;
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string | null): string[] {
    if (!name) return [];
    return headersOf(this.#output).flatMap((field) => (isSameName(field[0], name) ? [field[1]] : []));
  }

  getHeaderNames(): string[] {
    return [...new Map(headersOf(this.#output).map(([name]) => [name.toLowerCase(), name])).values()];
  }

  containsHeader(name: string): boolean {
    return this.getHeader(name) !== null;
  }

  setHeader(name: string, value: string | null): void {
    if (!this.#isLocked) putHeader(this.#output, name, value, 'set');
  }

  addHeader(name: string, value: string | null): void {
    if (!this.#isLocked) putHeader(this.#output, name, value, 'add');
  }

  setIntHeader(name: string, value: number): void {
    this.setHeader(name, toText(value, 'setIntHeader'));
  }

  addIntHeader(name: string, value: number): void {
    this.addHeader(name, toText(value, 'addIntHeader'));
  }

  setDateHeader(name: string, date: number | Date): void {
    this.setHeader(name, formatHttpDate(date));
  }

  addDateHeader(name: string, date: number | Date): void {
    this.addHeader(name, formatHttpDate(date));
  }

  addCookie(cookie: Cookie): void {
    this.addHeader('Set-Cookie', formatSetCookie(cookie));
  }

  setTrailerFields(supplier: TrailerSupplier | null): void {
    if (this.#mayReplace('setTrailerFields')) this.#output.trailers = supplier;
  }

  getTrailerFields(): TrailerSupplier | null {
    return this.#output.trailers;
  }

  getContentType(): string | null {
    return this.#output.contentType.declared;
  }

  setContentType(type: string | null): void {
    refusePromise(type, 'setContentType');
    if (!this.#isLocked) this.#output.contentType.setType(type ?? null);
  }

  getCharacterEncoding(): string {
    return this.#output.contentType.encoding ?? this.#cycle.application.definition.responseCharacterEncoding ?? 'utf-8';
  }

  setCharacterEncoding(encoding: string | null): void {
    if (!this.#isLocked) this.#output.contentType.setEncoding(encoding ?? null);
  }

  setContentLength(length: number): void {
    if (!this.#isLocked) this.#output.head.contentLength = toLength(length);
  }

  setContentLengthLong(length: number): void {
    this.setContentLength(length);
  }

  getLocale(): Intl.Locale {
    const [language = ''] = this.getHeader('Content-Language')?.split(',') ?? [];
    return language === '' ? defaultLocale() : new Intl.Locale(language.trim());
  }

  setLocale(locale: Intl.Locale | null): void {
    this.setHeader('Content-Language', locale?.toString() ?? null);
  }

  getWriter(): PrintWriter {
    const output = this.#output;
    if (this.#writer?.generation === output.generation) return this.#writer;
    const charset = output.contentType.fixEncoding(this.#cycle.application.definition.responseCharacterEncoding);
    return (this.#writer = new ResponseWriter(this.#cycle, charset, this.#isIncluded, this.#includes));
  }

  getOutputStream(): Writable {
    if (this.#stream?.generation === this.#output.generation) return this.#stream;
    return (this.#stream = new ResponseStream(this.#cycle, this.#isIncluded));
  }

  getBufferSize(): number {
    return this.#output.bufferSize;
  }

  setBufferSize(size: number): void {
    if (!this.#mayReplace('setBufferSize')) return;
    if (this.#output.hasContent) throw new IllegalStateException('setBufferSize must come before any of the body');
    this.#output.bufferSize = size;
  }

  flushBuffer(): Promise<void> {
    const output = this.#output;
    output.flush();
    const flushed = new Promise<void>((resolve, reject) => {
      output.sink.whenDrained(() => {
        if (output.isLost) reject(clientAbortError());
        else resolve();
      });
    });
    // Code ported from Java does not await this promise. A client that disconnects must not cause an unhandled
    // rejection.
    flushed.catch(() => undefined);
    return flushed;
  }

  isCommitted(): boolean {
    return this.#output.isCommitted || this.#output.hasDeclaredLength;
  }

  resetBuffer(): void {
    // An included servlet cannot change the head, but it can drop the body.
    if (this.#mayReplace('resetBuffer', false)) this.#output.reopen();
  }

  reset(): void {
    // In an include this does nothing, but it is still an error once the response is committed.
    if (!this.#mayReplace('reset', false) || this.#isIncluded) return;
    this.#output.resetContent();
    this.#output.head.reset();
  }

  beforeCommit(listener: CommitListener): void {
    if (!this.#isLocked) this.#output.onCommit(listener);
  }

  sendJson(value: unknown): void {
    const json = toJson(value, 'sendJson');
    if (this.getContentType() === null) this.setContentType('application/json; charset=utf-8');
    this.getWriter().write(json ?? 'null');
  }

  sendFile(path: string, options: SendFileOptions = {}): Promise<void> {
    refusePromise(path, 'sendFile');
    const cycle = this.#cycle;
    const mark = cycle.work.mark();
    const sending = this.#sendFile(path, options);
    return cycle.work.track(cycle.work.join(mark, sending), mark);
  }

  sendRedirect(location: string | null, status = 302): void {
    if (location === null) throw new IllegalArgumentException('sendRedirect needs a location, not null');
    refusePromise(location, 'sendRedirect');
    if (!this.#mayReplace('sendRedirect')) return;
    this.setStatus(status);
    this.#output.resetContent();
    this.#output.head.set('Location', encodeUrl(location));
    this.#output.seal();
  }

  sendError(status: number, message?: string | null): void {
    refusePromise(message, 'sendError');
    if (!this.#mayReplace('sendError')) return;
    this.setStatus(status);
    this.#output.resetContent();
    this.#output.pendingError = { message: message ?? null };
    this.#output.seal();
    // After `startAsync`, the call may come from the code of another request.
    if (this.#cycle.async) this.#cycle.async.resumeForError();
    else this.#cycle.exchange.keepContext();
  }

  writeUnframed(bytes: Uint8Array): void {
    if (this.isCommitted())
      throw new IllegalStateException('writeUnframed cannot be called once the response has been committed');
    this.#cycle.exchange.replaceResponse(bytes);
  }

  abort(bytes?: Uint8Array): void {
    if (bytes) this.#cycle.exchange.writeUnframed(bytes);
    this.#output.abort();
  }

  encodeURL(url: string): string {
    // As in Java, `null` comes back unchanged.
    return typeof url === 'string' ? this.#cycle.session.encodeURL(url) : url;
  }

  encodeRedirectURL(url: string): string {
    return this.encodeURL(url);
  }

  async #sendFile(path: string, options: SendFileOptions): Promise<void> {
    const { application, request } = this.#cycle;
    const { through: response = this, download, contentType } = options;
    const target = Response.fileTargetOf(response, this.#output);
    const found = application.services.findFile(path, options);
    const file = found instanceof Promise ? await found : found;
    if (!file) {
      if (target.isIncluded) throw new Error(`There is no file ${path} to include`);
      response.sendError(404);
      return;
    }
    if (download)
      response.setHeader('Content-Disposition', attachment(typeof download === 'string' ? download : basename(path)));
    if (contentType !== undefined) response.setContentType(contentType);
    await sendRepresentation(request, target, file);
  }

  get #isLocked(): boolean {
    return this.#isIncluded || this.isCommitted();
  }

  /**
   * Whether a method that needs an uncommitted response may run. Returns false if the call must be ignored: in an
   * include, and after the request has ended, when nothing would catch an exception. Otherwise throws if the response
   * is committed.
   */
  #mayReplace(method: string, isIgnored = this.#isIncluded): boolean {
    if (this.#cycle.isEnded) this.#cycle.warnOfLateCall();
    if (isIgnored || this.#cycle.isEnded) return false;
    if (!this.isCommitted()) return true;
    throw new IllegalStateException(`${method} cannot be called once the response has been committed`);
  }
}

function checkStatus(status: number): void {
  if (Number.isInteger(status) && status >= 100 && status <= 999) return;
  refusePromise(status, 'setStatus');
  throw new IllegalArgumentException(`${status} cannot be a status: it takes a whole number from 100 to 999`);
}
