import {
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalStateException,
  type Principal,
  ServletException,
} from '@tureen/servlet-api';
import { copyText } from '../../base/text/copy-text.ts';
import type { IdentityAccess } from '../../dispatch/services.ts';
import type { AuthenticatedUser, AuthenticationContext } from '../../model/authenticator.ts';
import type { SecuredRequest } from './secured-request.ts';
import type { SecurityHandler } from './security-handler.ts';
import { isPlainUsersFile } from './users-file-realm.ts';

interface Login {
  readonly user: AuthenticatedUser;
  readonly authType: string;
  /** Whether the user comes from an authenticator, and not from the realm. */
  readonly isExternal?: true;
}

/** The authenticated user of one request. A login lasts as long as the session that stores it. */
export class RequestIdentity implements IdentityAccess {
  principal: Principal | null = null;
  readonly #secured: SecuredRequest;
  readonly #security: SecurityHandler;
  #login: Login | null = null;
  /** The user whose password this request has checked. */
  #realmUser: AuthenticatedUser | null = null;
  /** The requested path inside the application. */
  path = '';

  constructor(secured: SecuredRequest, security: SecurityHandler) {
    this.#secured = secured;
    this.#security = security;
  }

  get authType(): string | null {
    return this.#login?.authType ?? null;
  }

  get user(): AuthenticatedUser | null {
    return this.#login?.user ?? null;
  }

  isInRole(role: string): boolean {
    return this.#login !== null && role !== '*' && (role === '**' || this.#login.user.roles.includes(role));
  }

  /** Restores the login that is stored in the session, with the user's current roles. */
  async restore(): Promise<void> {
    const login = (await this.#secured.session.get(false))?.getNote('login') as Login | null | undefined;
    if (!login) return;
    const { realm, authType } = this.#security;
    if (login.isExternal) {
      // The user's roles mean nothing to another kind of login, and a user of the realm with that name is someone else.
      if (login.authType === authType) this.#setLogin(login);
      return;
    }
    const user = realm?.findUser ? await realm.findUser(login.user.name) : login.user;
    if (user) this.#setLogin({ ...login, user: { name: user.name, roles: user.roles } });
    else await this.logout();
  }

  /** What the application's authenticator may do with this request. */
  contextFor(isRequired: boolean): AuthenticationContext {
    return {
      path: this.path,
      isRequired,
      checkPassword: (username, password) => {
        const checking = this.#checkPassword(username, password);
        // A promise is never null, so an application that forgot to await it would accept any password.
        return this.#security.isCustom ? this.#secured.requireAwait('context.checkPassword()', checking) : checking;
      },
      logIn: (user) => this.#secured.work.track(this.#logIn(user, this.#security.authType, true)),
    };
  }

  /** Takes the user that the authenticator has returned, for this request alone. */
  accept(user: AuthenticatedUser): void {
    this.#setLogin(this.#toLogin(user, this.#security.authType));
  }

  async login(username: string, password: string): Promise<void> {
    const { realm, authType } = this.#security;
    if (this.#login) throw new ServletException('A user has already logged in: call logout first');
    if (!realm) throw new ServletException('There are no users: set server.users.path, or give the context a realm');
    const user = await this.#checkPassword(username, password);
    if (!user) throw new ServletException('The name or the password is wrong');
    await this.#logIn(user, authType === 'BASIC' ? 'BASIC' : 'FORM', authType !== 'BASIC');
  }

  async logout(): Promise<void> {
    this.#login = this.principal = null;
    const session = await this.#secured.session.get(false);
    session?.setNote('login', null);
    if (session?.getNote('idToken')) session.setNote('idToken', null);
  }

  async authenticate(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    if (this.#login) return true;
    if (response.isCommitted())
      throw new IllegalStateException('authenticate must come before the response is committed');
    return this.#security.authenticate(this.#secured, request, response, true);
  }

  async #checkPassword(username: string, password: string): Promise<AuthenticatedUser | null> {
    const { realm } = this.#security;
    const user = await (isPlainUsersFile(realm)
      ? realm.authenticateClient(username, password, this.#secured.request)
      : realm?.authenticate(username, password));
    // A realm may return the name that it was given, which is a slice of the whole form.
    return (this.#realmUser = user ? { name: copyIfText(user.name), roles: [...user.roles].map(copyIfText) } : null);
  }

  async #logIn(user: AuthenticatedUser, authType: string, createsSession: boolean): Promise<void> {
    const { session: sessions, output } = this.#secured;
    const login = this.#toLogin(user, authType);
    if (!output.isStarted) {
      // Prevents session fixation: whoever planted or saw the old id must not share the login.
      if (await sessions.get(false)) await sessions.changeId();
      (await sessions.get(createsSession))?.setNote('login', login);
    }
    this.#setLogin(login);
  }

  #toLogin(user: AuthenticatedUser, authType: string): Login {
    if (user === this.#realmUser) return { user, authType };
    const { name, roles = [], claims } = Object(user) as Partial<AuthenticatedUser>;
    // Text in place of the list would grant each role that is a part of it.
    if (typeof name !== 'string' || name === '' || !Array.isArray(roles))
      throw new ServletException("An authenticator's user needs a name, and a list of roles: { name, roles }");
    const copy = { name: copyText(name), roles: (roles as string[]).map(copyIfText), ...(claims && { claims }) };
    return { user: copy, authType, isExternal: true };
  }

  #setLogin(login: Login): void {
    const { name, claims } = login.user;
    this.#login = login;
    this.principal = { getName: () => name, ...(claims && { claims }) };
  }
}

/** A realm written in JavaScript may return other values than strings, which must stay as they are. */
function copyIfText<Value>(value: Value): Value | string {
  return typeof value === 'string' ? copyText(value) : value;
}
