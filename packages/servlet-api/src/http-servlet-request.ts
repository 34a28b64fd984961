import type { Duplex, Readable } from 'node:stream';
import type { AsyncContext } from './async-context.ts';
import type { Attributes } from './attributes.ts';
import type { Cookie } from './cookie.ts';
import type { HttpServletMapping } from './http-servlet-mapping.ts';
import type { HttpServletResponse } from './http-servlet-response.ts';
import type { HttpSession } from './http-session.ts';
import type { Part, UploadedFile } from './part.ts';
import type { DispatcherType, RequestDispatcher } from './request-dispatcher.ts';
import type { ServletContext } from './servlet-context.ts';

/** The name and password of an `Authorization: Basic` header, as the client claims them. */
export interface BasicCredentials {
  readonly username: string;
  readonly password: string;
}

/** A user who has logged in. */
export interface Principal {
  /** The user's name. */
  getName(): string;
}

/** A request, as filters and servlets see it. */
export interface HttpServletRequest extends Attributes {
  /** Aborts when the client leaves before the response is whole. Pass it to `fetch`, timers and streams. */
  readonly signal: AbortSignal;

  /** The method, such as `'GET'`. */
  getMethod(): string;
  /** The protocol, such as `'HTTP/1.1'`. */
  getProtocol(): string;
  /** `'http'` or `'https'`. */
  getScheme(): string;
  /** Whether the client used https. */
  isSecure(): boolean;
  /** An id that no other request of this process has. */
  getRequestId(): string;

  /** The path as the client sent it: not decoded, without the query. Decide access by `getServletPath` instead. */
  getRequestURI(): string;
  /** The URL that the client asked for, without the query. */
  getRequestURL(): string;
  /** The text after `?`, not decoded, or `null`. */
  getQueryString(): string | null;
  /** The application's path: `''` for the root, else such as `'/shop'`. */
  getContextPath(): string;
  /** The decoded part of the path that chose the servlet: `'/foo'` for `'/foo/*'`, else all of it after the context. */
  getServletPath(): string;
  /** The decoded rest of the path after a prefix pattern, or `null`. */
  getPathInfo(): string | null;
  /** Where `getPathInfo` lies on disk, or `null`. */
  getPathTranslated(): string | null;
  /** The decoded value of a `{name}` in the servlet's template or a `(?<name>…)` in its `RegExp`, or `null`. */
  getPathParameter(name: string): string | null;
  /** Why the request went to this servlet. */
  getHttpServletMapping(): HttpServletMapping;

  /** The first value of a header, whatever its case, or `null`. */
  getHeader(name: string): string | null;
  /** The values of a header, one for each line that carried it. */
  getHeaders(name: string): string[];
  /** The names of all headers, in lower case. */
  getHeaderNames(): string[];
  /** Every header in order, its name as it was sent. This costs nothing until it is read, and may outlive the request. */
  getHeaderFields(): { entries(): (readonly [name: string, value: string])[] };
  /** A header as a whole number, or -1 when absent. Anything else fails the request with 400. */
  getIntHeader(name: string): number;
  /** A header as milliseconds since 1970, or -1 when absent. Anything else fails the request with 400. */
  getDateHeader(name: string): number;
  /** The cookies in the order sent, or `null` when there are none. */
  getCookies(): Cookie[] | null;
  /** The first cookie of that name, or `null`. */
  getCookie(name: string): Cookie | null;
  /** The client's favourite locale by `Accept-Language`, else the server's. */
  getLocale(): Intl.Locale;
  /** The client's locales, best first, else the server's alone. */
  getLocales(): Intl.Locale[];
  /** The content of an `Authorization: Basic` header, not checked against anything, or `null`. */
  getBasicCredentials(): BasicCredentials | null;

  /** The first value of a query or form parameter, or `null`. The query comes before the form. */
  getParameter(name: string): string | null;
  /** All values of a parameter, or `null`. */
  getParameterValues(name: string): string[] | null;
  /** The names of all parameters. */
  getParameterNames(): string[];
  /** All parameters and their values. */
  getParameterMap(): Map<string, string[]>;
  /** The first value of a parameter in the form body alone, or `null`. */
  getPostParameter(name: string): string | null;

  /** The `Content-Type` header, or `null`. */
  getContentType(): string | null;
  /** The declared length of the body, or -1. */
  getContentLength(): number;
  /** The same as `getContentLength`. */
  getContentLengthLong(): number;
  /** The encoding that was declared or set for the body, or `null`, which is read as UTF-8. */
  getCharacterEncoding(): string | null;
  /** Sets the encoding in which the body and its form parameters are read. */
  setCharacterEncoding(encoding: string): void;
  /** The body as it arrives: not decompressed, and with no limit on its size. */
  getInputStream(): Readable;
  /** The whole body, decompressed. Past `server.limits.body` the request fails with 413. */
  readBytes(): Promise<Buffer>;
  /** The whole body as text, in its declared encoding. */
  readText(): Promise<string>;
  /** The whole body as JSON. Bad JSON fails the request with 400. The type argument is not checked. */
  readJson<T = unknown>(): Promise<T>;
  /** Whether the body has been read to its end, so that its trailers are known. */
  isTrailerFieldsReady(): boolean;
  /** The fields that followed the body, by lower-case name. */
  getTrailerFields(): Map<string, string>;

  /** The fields and files of a `multipart/form-data` body, in order. */
  getParts(): Promise<Part[]>;
  /** The first part of that name, or `null`. */
  getPart(name: string): Promise<Part | null>;
  /** The files of a `multipart/form-data` body, in order. */
  getUploadedFiles(): Promise<UploadedFile[]>;

  /** The client's session, made now if there is none. */
  getSession(create?: true): Promise<HttpSession>;
  /** The client's session; without `create`, `null` if there is none. */
  getSession(create: boolean): Promise<HttpSession | null>;
  /** Gives the session a new id, as a login should, and returns it. */
  changeSessionId(): Promise<string>;
  /** The session id that the client sent, or `null`. */
  getRequestedSessionId(): string | null;
  /** Whether the id that the client sent is that of a live session. */
  isRequestedSessionIdValid(): Promise<boolean>;
  /** Whether the client sent a session id in a cookie. */
  isRequestedSessionIdFromCookie(): boolean;
  /** Whether the client sent a session id in the URL. */
  isRequestedSessionIdFromURL(): boolean;

  /** How the user logged in, such as `'BASIC'` or `'FORM'`, or `null`. */
  getAuthType(): string | null;
  /** The name of the user who has logged in, or `null`. */
  getRemoteUser(): string | null;
  /** The user who has logged in, or `null`. */
  getUserPrincipal(): Principal | null;
  /** Whether a user has logged in and has that role. `'**'` stands for any user. */
  isUserInRole(role: string): boolean;
  /** Logs a user in against the application's realm. Rejects with a `ServletException` if that fails. */
  login(username: string, password: string): Promise<void>;
  /** Forgets the user. */
  logout(): Promise<void>;
  /** Resolves to `true` if a user has logged in; else asks the client to, through `response`. */
  authenticate(response: HttpServletResponse): Promise<boolean>;

  /** The host name that the client asked for. */
  getServerName(): string;
  /** The port that the client asked for. */
  getServerPort(): number;
  /** The client's IP address. */
  getRemoteAddr(): string;
  /** The client's IP address: no name is looked up. */
  getRemoteHost(): string;
  /** The client's port. */
  getRemotePort(): number;
  /** The IP address that the request arrived on. */
  getLocalAddr(): string;
  /** The IP address that the request arrived on: no name is looked up. */
  getLocalName(): string;
  /** The port that the request arrived on. */
  getLocalPort(): number;

  /** The application that has the request. */
  getServletContext(): ServletContext;
  /** How the request came here. */
  getDispatcherType(): DispatcherType;
  /** A dispatcher for a path inside the application, or one relative to this request; `null` if it leads outside. */
  getRequestDispatcher(path: string): RequestDispatcher | null;

  /** Keeps the request open after the servlet returns. Pass wrappers to have the context use them. */
  startAsync(request?: HttpServletRequest, response?: HttpServletResponse): AsyncContext;
  /** Whether `startAsync` was called, and neither `complete` nor `dispatch` since. */
  isAsyncStarted(): boolean;
  /** Always true: no servlet or filter needs to declare it. */
  isAsyncSupported(): boolean;
  /** The context that `startAsync` made. */
  getAsyncContext(): AsyncContext;

  /**
   * Answers 101, with the headers set so far, and resolves to the raw connection, which is then yours to end. Fails the
   * request with 426 unless it asks for this protocol over HTTP/1.1.
   */
  upgrade(protocol: string): Promise<Duplex>;
}

/** The same as `HttpServletRequest`, since every request is HTTP. */
export type ServletRequest = HttpServletRequest;
