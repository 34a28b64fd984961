import type { HttpServletRequest, HttpServletResponse, HttpSession, ServletConfig, ServletContext } from 'tureen';
import type { BodyContent, JspWriter } from './jsp-writer.ts';

/** What an error page knows about the failure. */
export interface ErrorData {
  /** The status of the response. */
  getStatusCode(): number;
  /** What was thrown, or `null`. */
  getThrowable(): unknown;
  /** The path of the request that failed, or `null`. */
  getRequestURI(): string | null;
  /** The name of the servlet that failed, or `null`. */
  getServletName(): string | null;
}

/** A running page or tag file: its attributes in the four scopes, its output, and its request. */
export interface PageContext {
  /** The value of an attribute, or `null`. The default scope is the page. The type argument is not checked. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  getAttribute<T = unknown>(name: string, scope?: number): T | null;
  /** Stores an attribute, by default in the page scope. `null` removes it. The session scope makes a session. */
  setAttribute(name: string, value: unknown, scope?: number): void;
  /** Removes an attribute from one scope, or by default from all. */
  removeAttribute(name: string, scope?: number): void;
  /** The first value of an attribute in the page, request, session and application scopes, or `null`. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  findAttribute<T = unknown>(name: string): T | null;
  /** The first scope that has an attribute, or 0. */
  getAttributesScope(name: string): number;
  /** The names of a scope's attributes. */
  getAttributeNamesInScope(scope: number): string[];

  /** The current writer. Inside a tag that keeps its body, it is a `BodyContent`. */
  getOut(): JspWriter;
  /** Makes a new `BodyContent` the current writer. */
  pushBody(): BodyContent;
  /** Undoes the last `pushBody`, and returns the writer that is now current. */
  popBody(): JspWriter;

  /** The request. */
  getRequest(): HttpServletRequest;
  /** The response. */
  getResponse(): HttpServletResponse;
  /**
   * The session, or `null` in a page with `session="false"`. If the client has none yet, it is made when the first
   * attribute is stored.
   */
  getSession(): HttpSession | null;
  /** The application. */
  getServletContext(): ServletContext;
  /** The configuration of the servlet that runs the page. */
  getServletConfig(): ServletConfig;
  /** The page itself. A page has no object of its own, so this is its context. */
  getPage(): object;
  /** In an error page, what was thrown. Otherwise `null`. */
  getException(): unknown;
  /** What an error page knows about the failure. */
  getErrorData(): ErrorData;

  /** Writes the output of another page, servlet or file here. The path may be relative to the page. */
  include(path: string, flush?: boolean): Promise<void>;
  /** Drops the page's output, and lets another page, servlet or file answer. The path may be relative to the page. */
  forward(path: string): Promise<void>;
}

/** The scopes, under their Java names. */
export const PageContext = { PAGE_SCOPE: 1, REQUEST_SCOPE: 2, SESSION_SCOPE: 3, APPLICATION_SCOPE: 4 } as const;

/** The same as `PageContext`, since every page runs in a servlet. */
export type JspContext = PageContext;
