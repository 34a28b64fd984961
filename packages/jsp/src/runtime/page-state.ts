import {
  type Attributes,
  IllegalArgumentException,
  type HttpServletRequest,
  type HttpServletResponse,
  type HttpSession,
  RequestDispatcher,
  type ServletConfig,
  type ServletContext,
} from 'tureen';
import { type Markup, toJavaScript } from '../el/index.ts';
import type { ApplicationFiles } from './application-files.ts';
import { CapturedBody } from './captured-body.ts';
import { forward, include } from './dispatch.ts';
import { exceptionOf } from './error-page.ts';
import type { BodyContent, JspWriter } from './jsp-writer.ts';
import { type ErrorData, PageContext } from './page-context.ts';
import type { PageRun } from './page-run.ts';
import { readShared, sharedNames, writeShared } from './shared-scopes.ts';

const { PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, APPLICATION_SCOPE } = PageContext;

/** An attribute of the page scope. Generated code looks a cell up once, and then reads it at the speed of a variable. */
export interface Cell {
  value: unknown;
}

/** The scopes as one page or one call of a tag file sees them. The values are EL's, with their boxes. */
export class PageState {
  readonly run: PageRun;
  readonly #cells = new Map<string, Cell>();
  #context: PageContext | null = null;

  constructor(run: PageRun) {
    this.run = run;
  }

  get context(): PageContext {
    return (this.#context ??= new PageFacade(this));
  }

  cell(name: string): Cell {
    let cell = this.#cells.get(name);
    if (!cell) this.#cells.set(name, (cell = { value: null }));
    return cell;
  }

  get(name: string, scope: number): unknown {
    return scope === PAGE_SCOPE ? (this.#cells.get(name)?.value ?? null) : readShared(this.#shared(scope), name);
  }

  set(name: string, value: unknown, scope: number): void {
    if (scope === PAGE_SCOPE) this.cell(name).value = value ?? null;
    else writeShared(this.#shared(scope), name, value);
  }

  /** Removes an attribute from one scope, or from all. */
  remove(name: string, scope?: number): void {
    for (const each of scope === undefined ? this.#scopes : [scope]) this.set(name, null, each);
  }

  find(name: string): unknown {
    return this.#cells.get(name)?.value ?? this.findShared(name);
  }

  findShared(name: string): unknown {
    const { request, session } = this.run;
    return (
      readShared(request, name) ??
      (session && readShared(session, name)) ??
      readShared(request.getServletContext(), name)
    );
  }

  /** Sets an attribute in the scope that has it, or else in the page scope. */
  assign(name: string, value: unknown): void {
    this.set(name, value, this.scopeOf(name) || PAGE_SCOPE);
  }

  scopeOf(name: string): number {
    return this.#scopes.find((scope) => this.get(name, scope) !== null) ?? 0;
  }

  names(scope: number): string[] {
    if (scope !== PAGE_SCOPE) return sharedNames(this.#shared(scope));
    return [...this.#cells.keys()].filter((name) => this.get(name, scope) !== null);
  }

  get #scopes(): number[] {
    return [PAGE_SCOPE, REQUEST_SCOPE, ...(this.run.session ? [SESSION_SCOPE] : []), APPLICATION_SCOPE];
  }

  #shared(scope: number): Attributes {
    if (scope === REQUEST_SCOPE) return this.run.request;
    if (scope === SESSION_SCOPE) return this.run.requireSession();
    if (scope === APPLICATION_SCOPE) return this.run.request.getServletContext();
    throw new IllegalArgumentException(`${scope} is no scope. Use a constant such as PageContext.REQUEST_SCOPE`);
  }
}

/** What a page's own code gets as `pageContext`. It has no property through which EL could reach the runtime. */
class PageFacade implements PageContext {
  readonly #state: PageState;

  constructor(state: PageState) {
    this.#state = state;
  }

  static stateOf(context: PageContext): PageState {
    if (#state in context) return context.#state;
    throw new IllegalArgumentException('A standard tag needs the PageContext of a running page');
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  getAttribute<T>(name: string, scope: number = PAGE_SCOPE): T | null {
    return toJavaScript(this.#state.get(name, scope)) as T | null;
  }

  setAttribute(name: string, value: unknown, scope: number = PAGE_SCOPE): void {
    this.#state.set(name, value, scope);
  }

  removeAttribute(name: string, scope?: number): void {
    this.#state.remove(name, scope);
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  findAttribute<T>(name: string): T | null {
    return toJavaScript(this.#state.find(name)) as T | null;
  }

  getAttributesScope(name: string): number {
    return this.#state.scopeOf(name);
  }

  getAttributeNamesInScope(scope: number): string[] {
    return this.#state.names(scope);
  }

  getOut(): JspWriter {
    return this.#state.run.out;
  }

  pushBody(): BodyContent {
    return this.#state.run.pushBody();
  }

  popBody(): JspWriter {
    return this.#state.run.popBody();
  }

  getRequest(): HttpServletRequest {
    return this.#state.run.request;
  }

  getResponse(): HttpServletResponse {
    return this.#state.run.response;
  }

  getSession(): HttpSession | null {
    return this.#state.run.session?.session ?? null;
  }

  getServletContext(): ServletContext {
    return this.getRequest().getServletContext();
  }

  getServletConfig(): ServletConfig {
    return this.#state.run.config;
  }

  getPage(): object {
    return this;
  }

  getException(): unknown {
    return exceptionOf(this.getRequest());
  }

  getErrorData(): ErrorData {
    return new RequestErrorData(this.getRequest());
  }

  include(path: string, flush = true): Promise<void> {
    const { run } = this.#state;
    return run.track(() => include(run, path, flush));
  }

  forward(path: string): Promise<void> {
    const { run } = this.#state;
    return run.track(() => forward(run, path));
  }
}

class RequestErrorData implements ErrorData {
  readonly #request: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  getStatusCode(): number {
    return this.#request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE) ?? 0;
  }

  getThrowable(): unknown {
    return exceptionOf(this.#request);
  }

  getRequestURI(): string | null {
    return this.#request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI);
  }

  getServletName(): string | null {
    return this.#request.getAttribute(RequestDispatcher.ERROR_SERVLET_NAME);
  }
}

// The handlers of the standard tags get only a `PageContext`. These functions give them the rest.

export function filesOf(context: PageContext): ApplicationFiles {
  return PageFacade.stateOf(context).run.settings.files;
}

/** Writes a value as `${…}` does. */
export function writeValue(context: PageContext, value: unknown): void {
  PageFacade.stateOf(context).run.out.writeValue(value);
}

export function escapesHtml(context: PageContext): boolean {
  return PageFacade.stateOf(context).run.out.escapes;
}

/** A body as `c:set` stores it, which is trimmed. */
export function bodyValueOf(body: BodyContent): string | Markup {
  return body instanceof CapturedBody ? body.toValue(true) : body.getString();
}
