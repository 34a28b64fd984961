import { createHash, randomBytes } from 'node:crypto';
import type { Cookie, HttpServletRequest, HttpServletResponse } from '@tureen/servlet-api';
import { formatSessionCookie, type SessionCookieConfig } from '../../../model/session-config.ts';

const COOKIE_PREFIX = 'TUREEN_LOGIN_';
const MAX_AGE_SECONDS = 30 * 60;
/** Proxies refuse a request or a response whose headers are much longer. */
const MAX_COOKIES_LENGTH = 4096;
const MAX_REMOVALS = 10;
export const MAX_LOCATION_LENGTH = 1500;

/** A login that a browser has begun. */
export interface PendingLogin {
  readonly state: string;
  readonly nonce: string;
  readonly codeVerifier: string;
  /** The path and query to return to. `null` if the cookie has none. */
  readonly location: string | null;
}

/**
 * Keeps each pending login in a cookie of its own. So tabs do not disturb each other, any worker can finish a login,
 * and an anonymous client makes the server hold nothing. The state, the nonce and the PKCE verifier are all digests of
 * one random seed, which only that browser has.
 */
export class PendingLogins {
  readonly #cookie: SessionCookieConfig;

  constructor({ path, domain, secure, sameSite }: SessionCookieConfig) {
    // A Strict cookie would not come back from the provider.
    this.#cookie = { path, domain, secure, sameSite: sameSite === 'None' ? 'None' : 'Lax' };
  }

  begin(request: HttpServletRequest, response: HttpServletResponse, location: string): PendingLogin {
    const encoded = location.length > MAX_LOCATION_LENGTH ? '' : Buffer.from(location).toString('base64url');
    const value = `${randomBytes(32).toString('base64url')}.${encoded}`;
    const login = parse(value);
    const name = cookieNameOf(login.state);
    // Browsers send the oldest cookie first.
    let length = name.length + value.length;
    const displaced = cookiesOf(request)
      .reverse()
      .filter((cookie) => (length += cookie.getName().length + cookie.getValue().length) > MAX_COOKIES_LENGTH);
    for (const cookie of displaced.slice(-MAX_REMOVALS)) this.#send(request, response, cookie.getName(), '');
    this.#send(request, response, name, value);
    return login;
  }

  /** The login of this browser that has the given state, or `null`. */
  find(request: HttpServletRequest, state: string): PendingLogin | null {
    const named = cookiesOf(request).filter((cookie) => cookie.getName() === cookieNameOf(state));
    return named.map((cookie) => parse(cookie.getValue())).find((login) => login.state === state) ?? null;
  }

  end(request: HttpServletRequest, response: HttpServletResponse, { state }: PendingLogin): void {
    this.#send(request, response, cookieNameOf(state), '');
  }

  /** An empty value removes the cookie. */
  #send(request: HttpServletRequest, response: HttpServletResponse, name: string, value: string): void {
    const config = { ...this.#cookie, name, maxAge: value === '' ? 0 : MAX_AGE_SECONDS };
    response.addHeader('Set-Cookie', formatSessionCookie(config, value, request.isSecure()));
  }
}

function parse(value: string): PendingLogin {
  // The digests cover the location too, so a cookie with another location belongs to no login.
  const digest = (purpose: string): string => createHash('sha256').update(`${purpose} ${value}`).digest('base64url');
  const location = Buffer.from(value.slice(value.indexOf('.') + 1), 'base64url').toString();
  const isOnThisSite = /^\/(?![/\\])[^\0-\x20]*$/.test(location);
  return {
    state: digest('state'),
    nonce: digest('nonce'),
    codeVerifier: digest('verifier'),
    location: isOnThisSite ? location : null,
  };
}

function cookieNameOf(state: string): string {
  return COOKIE_PREFIX + state.slice(0, 10);
}

function cookiesOf(request: HttpServletRequest): Cookie[] {
  return request.getCookies()?.filter((cookie) => cookie.getName().startsWith(COOKIE_PREFIX)) ?? [];
}
