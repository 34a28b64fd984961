import { Cookie } from '@tureen/servlet-api';
import type { ServerConfig } from '../config/server-config.ts';
import { formatSetCookie } from '../http/cookies.ts';
import { messageOf } from '../logging/logger.ts';
import { findShapeFaults } from '../text/shape.ts';

/** The session cookie of one application. What is left out comes from `server.session.cookie.*`. */
export interface SessionCookieConfig {
  readonly name?: string;
  readonly path?: string;
  readonly domain?: string;
  readonly httpOnly?: boolean;
  /** Unless given, the cookie is `Secure` on https. */
  readonly secure?: boolean;
  readonly sameSite?: 'Lax' | 'Strict' | 'None' | 'unset';
  /** Seconds that the browser keeps the cookie, as in `Cookie.setMaxAge`. */
  readonly maxAge?: number;
  /** Further attributes, such as `{ Partitioned: '' }`. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/** The sessions of one application. What is left out comes from `server.session.*`. */
export interface SessionConfig {
  /** Milliseconds that a session lasts without a request. 0 or `Infinity` is for ever. */
  readonly timeout?: number;
  /** Milliseconds that a session lasts however busy it is. */
  readonly maxLifetime?: number;
  /** How the id travels: `['COOKIE']`, unless `server.session.urlRewriting` adds `'URL'`. */
  readonly trackingModes?: readonly ('COOKIE' | 'URL')[];
  readonly cookie?: SessionCookieConfig;
}

export interface SessionSettings {
  readonly timeout: number;
  readonly maxLifetime: number;
  readonly usesCookie: boolean;
  readonly usesUrl: boolean;
  readonly cookie: SessionCookieConfig & { readonly name: string };
}

export function resolveSessionConfig(own: SessionConfig, config: ServerConfig, contextPath: string): SessionSettings {
  const modes = own.trackingModes ?? (config.get('server.session.urlRewriting') ? ['COOKIE', 'URL'] : ['COOKIE']);
  const maxAge = config.get('server.session.cookie.maxAge');
  const cookie = {
    name: own.cookie?.name ?? config.get('server.session.cookie.name'),
    path: own.cookie?.path ?? config.get('server.session.cookie.path') ?? (contextPath || '/'),
    domain: own.cookie?.domain ?? config.get('server.session.cookie.domain') ?? undefined,
    httpOnly: own.cookie?.httpOnly ?? config.get('server.session.cookie.httpOnly'),
    secure: own.cookie?.secure ?? config.get('server.session.cookie.secure') ?? undefined,
    sameSite: own.cookie?.sameSite ?? config.get('server.session.cookie.sameSite'),
    maxAge: own.cookie?.maxAge ?? (maxAge === Infinity ? -1 : maxAge / 1000),
    attributes: own.cookie?.attributes,
  };
  // A name or domain that cannot be sent stops the start, not each login.
  formatSessionCookie(cookie, 'id', false);
  return {
    timeout: (own.timeout ?? config.get('server.session.timeout')) || Infinity,
    maxLifetime: (own.maxLifetime ?? config.get('server.session.maxLifetime')) || Infinity,
    usesCookie: modes.includes('COOKIE'),
    usesUrl: modes.includes('URL'),
    cookie,
  };
}

export function formatSessionCookie(config: SessionCookieConfig, id: string, isHttps: boolean): string {
  const cookie = new Cookie(config.name ?? 'JSESSIONID', id);
  cookie.setPath(config.path ?? null);
  cookie.setDomain(config.domain ?? null);
  cookie.setMaxAge(config.maxAge ?? -1);
  cookie.setHttpOnly(config.httpOnly ?? true);
  // Browsers drop a SameSite=None cookie that is not Secure.
  cookie.setSecure(config.secure ?? (isHttps || config.sameSite === 'None'));
  if (config.sameSite !== 'unset') cookie.setAttribute('SameSite', config.sameSite ?? 'Lax');
  for (const [name, value] of Object.entries(config.attributes ?? {})) cookie.setAttribute(name, value);
  return formatSetCookie(cookie);
}

const SESSION = { timeout: 'number', maxLifetime: 'number', trackingModes: 'list', cookie: 'object' } as const;
// prettier-ignore
const COOKIE = {
  name: 'string', path: 'string', domain: 'string', httpOnly: 'boolean', secure: 'boolean', sameSite: 'string',
  maxAge: 'number', attributes: 'object',
} as const;

export function findSessionFaults(config: SessionConfig): string[] {
  const { timeout = 0, maxLifetime = 0, trackingModes, cookie = {} } = config;
  const faults = [
    ...findShapeFaults('the session configuration', config, SESSION),
    ...findShapeFaults('the session cookie', cookie, COOKIE),
  ];
  if (faults.length > 0) return faults;
  if (!(timeout >= 0 && maxLifetime >= 0)) faults.push("a session's timeout and lifetime are milliseconds, from 0 up.");
  if (trackingModes?.length === 0 || trackingModes?.some((mode) => !['COOKIE', 'URL'].includes(mode))) {
    faults.push('sessions are tracked by COOKIE, URL or both.');
  }
  try {
    formatSessionCookie(cookie, 'id', false);
  } catch (error) {
    faults.push(`${messageOf(error)}.`);
  }
  return faults;
}
