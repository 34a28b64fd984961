import {
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalStateException,
  type Principal,
  ServletException,
} from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import type { RealmUser } from './security-config.ts';

interface Login {
  readonly user: RealmUser;
  readonly authType: string;
}

/** Who is behind one request. A login lasts as long as the session that remembers it. */
export class RequestIdentity {
  principal: Principal | null = null;
  readonly #cycle: RequestCycle;
  #login: Login | null = null;

  constructor(cycle: RequestCycle) {
    this.#cycle = cycle;
  }

  get authType(): string | null {
    return this.#login?.authType ?? null;
  }

  isInRole(role: string): boolean {
    return this.#login !== null && role !== '*' && (role === '**' || this.#login.user.roles.includes(role));
  }

  /** Takes up the login that the session remembers, with the roles that the user has now. */
  async restore(): Promise<void> {
    const login = (await this.#cycle.session.get(false))?.getNote('login') as Login | null | undefined;
    if (!login) return;
    const { realm } = this.#cycle.application.security;
    const user = realm?.findUser ? await realm.findUser(login.user.name) : login.user;
    if (user) this.#become({ ...login, user });
    else await this.logout();
  }

  /** Checks a password and, if it is right, logs the user in. Only BASIC does without a session. */
  async attempt(username: string, password: string, authType: string): Promise<boolean> {
    const { application, session: sessions, output } = this.#cycle;
    const user = await application.security.realm?.authenticate(username, password);
    if (!user) return false;
    const login = { user: { name: user.name, roles: [...user.roles] }, authType };
    if (!output.isStarted) {
      // Whoever planted or saw the old id must not share the login.
      if (await sessions.get(false)) await sessions.changeId();
      (await sessions.get(authType !== 'BASIC'))?.setNote('login', login);
    }
    this.#become(login);
    return true;
  }

  async login(username: string, password: string): Promise<void> {
    const { security, definition } = this.#cycle.application;
    if (this.#login) throw new ServletException('A user has already logged in: call logout first');
    if (!security.realm)
      throw new ServletException('There are no users: set server.users.path, or give the context a realm');
    if (await this.attempt(username, password, definition.loginConfig?.authMethod ?? 'FORM')) return;
    throw new ServletException('The name or the password is wrong');
  }

  async logout(): Promise<void> {
    this.#login = this.principal = null;
    (await this.#cycle.session.get(false))?.setNote('login', null);
  }

  async authenticate(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    if (this.#login) return true;
    if (response.isCommitted())
      throw new IllegalStateException('authenticate must come before the response is committed');
    return this.#cycle.application.security.demandLogin(this.#cycle, request, response);
  }

  #become(login: Login): void {
    this.#login = login;
    this.principal = { getName: () => login.user.name };
  }
}
