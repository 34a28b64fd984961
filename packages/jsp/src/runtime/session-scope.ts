import {
  type Attributes,
  type HttpServletRequest,
  type HttpSession,
  IllegalStateException,
  type ServletContext,
} from 'tureen';

/**
 * A page's session. The page reads and writes it without waiting, though finding or making a session may wait. So the
 * session is found before the page starts, and attributes are kept here until `save` has made a session for them.
 */
export class SessionScope implements Attributes {
  readonly #request: HttpServletRequest;
  #session: HttpSession | null = null;
  #unsaved: Map<string, unknown> | null = null;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  /** The request's session, or else an object that stands for the session to come. */
  get session(): HttpSession {
    return this.#session ?? new FutureSession(this, this.#request);
  }

  /** Finds the session that the request has now. */
  find(): Promise<void> {
    return this.#request.getSession(false).then((session) => void (this.#session = session));
  }

  async create(): Promise<void> {
    const session = (this.#session = await this.#request.getSession());
    for (const [name, value] of this.#unsaved ?? []) session.setAttribute(name, value);
    this.#unsaved = null;
  }

  /** Makes a session if there are attributes for one. */
  save(): Promise<void> | undefined {
    return this.#unsaved?.size ? this.create() : undefined;
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  getAttribute<T>(name: string): T | null {
    if (this.#session === null) return (this.#unsaved?.get(name) ?? null) as T | null;
    return this.#ifValid((session) => session.getAttribute<T>(name));
  }

  getAttributeNames(): string[] {
    return this.#ifValid((session) => session.getAttributeNames()) ?? [...(this.#unsaved?.keys() ?? [])];
  }

  setAttribute(name: string, value: unknown): void {
    // Reading first finds out whether the page has invalidated the session.
    this.getAttribute(name);
    if (this.#session) this.#session.setAttribute(name, value);
    else if (value === null || value === undefined) this.#unsaved?.delete(name);
    else (this.#unsaved ??= new Map()).set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  /** A session that has been invalidated counts as none. */
  #ifValid<T>(read: (session: HttpSession) => T): T | null {
    try {
      return this.#session && read(this.#session);
    } catch (error) {
      if (!(error instanceof IllegalStateException)) throw error;
      return (this.#session = null);
    }
  }
}

/** What a tag's handler gets from `pageContext.getSession()` while the client has no session. */
class FutureSession implements HttpSession {
  readonly #scope: SessionScope;
  readonly #request: HttpServletRequest;

  constructor(scope: SessionScope, request: HttpServletRequest) {
    this.#scope = scope;
    this.#request = request;
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  getAttribute<T>(name: string): T | null {
    return this.#scope.getAttribute(name);
  }

  getAttributeNames(): string[] {
    return this.#scope.getAttributeNames();
  }

  setAttribute(name: string, value: unknown): void {
    this.#scope.setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.#scope.removeAttribute(name);
  }

  invalidate(): void {
    for (const name of this.getAttributeNames()) this.removeAttribute(name);
  }

  isNew(): boolean {
    return true;
  }

  getServletContext(): ServletContext {
    return this.#request.getServletContext();
  }

  readonly getId = needsSession;
  readonly getCreationTime = needsSession;
  readonly getLastAccessedTime = needsSession;
  readonly getMaxInactiveInterval = needsSession;
  readonly setMaxInactiveInterval = needsSession;
}

function needsSession(): never {
  throw new IllegalStateException('The client has no session yet. Make one with "await request.getSession()"');
}
