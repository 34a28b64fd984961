import type { HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import type { AuthenticatedUser, AuthenticationContext, Authenticator } from '../../model/authenticator.ts';
import { DEFAULT_REALM_NAME, quote } from './auth-challenge.ts';

/** BASIC login (RFC 7617). It makes no session, but a session that exists remembers the user. */
export class BasicLogin implements Authenticator {
  readonly authType = 'BASIC';
  readonly #challenge: string;

  constructor(realmName = DEFAULT_REALM_NAME) {
    this.#challenge = `Basic realm=${quote(realmName)}, charset=UTF-8`;
  }

  async authenticate(
    request: HttpServletRequest,
    response: HttpServletResponse,
    context: AuthenticationContext,
  ): Promise<AuthenticatedUser | null> {
    // Checking a password is slow, so it is done only where a user is needed, and once for a session.
    const credentials = context.isRequired ? request.getBasicCredentials() : null;
    if (!credentials || credentials.username === request.getRemoteUser()) return null;
    const user = await context.checkPassword(credentials.username, credentials.password);
    // Credentials for a different user take precedence over the login in the session, also if they are wrong.
    if (!user) this.challenge(request, response);
    else if (await request.getSession(false)) await context.logIn(user);
    return user;
  }

  challenge(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.setHeader('WWW-Authenticate', this.#challenge);
    response.sendError(401);
  }
}
