import { MapView } from '../el/index.ts';
import { PageContext } from './page-context.ts';
import type { PageState } from './page-state.ts';

class ReadOnlyMap extends MapView {
  readonly get: (key: string) => unknown;
  readonly keys: () => Iterable<string>;

  constructor(get: (key: string) => unknown, keys: () => Iterable<string>) {
    super();
    this.get = get;
    this.keys = keys;
  }
}

class ScopeMap extends MapView {
  readonly #state: PageState;
  readonly #scope: number;

  constructor(state: PageState, scope: number) {
    super();
    this.#state = state;
    this.#scope = scope;
  }

  get(key: string): unknown {
    const value = this.#state.get(key, this.#scope);
    // Pages from before Jakarta name the container's attributes with javax, as in javax.servlet.error.message.
    return value === null && key.startsWith('javax.servlet.') ? this.get(key.replace('javax', 'jakarta')) : value;
  }

  keys(): string[] {
    return this.#state.names(this.#scope);
  }

  override set(key: string, value: unknown): void {
    this.#state.set(key, value, this.#scope);
  }

  override delete(key: string): void {
    this.#state.remove(key, this.#scope);
  }
}

/** Makes each of EL's implicit objects (Jakarta Pages §2.4). */
export const IMPLICIT_OBJECTS: Readonly<Record<string, (state: PageState) => unknown>> = {
  pageContext: (state) => state.context,
  pageScope: (state) => new ScopeMap(state, PageContext.PAGE_SCOPE),
  requestScope: (state) => new ScopeMap(state, PageContext.REQUEST_SCOPE),
  sessionScope: (state) => new ScopeMap(state, PageContext.SESSION_SCOPE),
  applicationScope: (state) => new ScopeMap(state, PageContext.APPLICATION_SCOPE),
  param: ({ run: { request } }) =>
    new ReadOnlyMap(
      (name) => request.getParameter(name),
      () => request.getParameterNames(),
    ),
  paramValues: ({ run: { request } }) =>
    new ReadOnlyMap(
      (name) => request.getParameterValues(name),
      () => request.getParameterNames(),
    ),
  header: ({ run: { request } }) =>
    new ReadOnlyMap(
      (name) => request.getHeader(name),
      () => request.getHeaderNames(),
    ),
  headerValues: ({ run: { request } }) =>
    new ReadOnlyMap(
      (name) => request.getHeaders(name),
      () => request.getHeaderNames(),
    ),
  cookie: ({ run: { request } }) =>
    new ReadOnlyMap(
      (name) => request.getCookie(name),
      () => new Set(request.getCookies()?.map((cookie) => cookie.getName())),
    ),
  initParam({ run: { request } }) {
    const context = request.getServletContext();
    return new ReadOnlyMap(
      (name) => context.getInitParameter(name),
      () => context.getInitParameterNames(),
    );
  },
};
