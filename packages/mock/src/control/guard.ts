import { createHash, timingSafeEqual } from 'node:crypto';
import type { HttpServletRequest } from 'tureen';
import type { Settings } from '../options.ts';

const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127(?:\.\d+){3}|::1)$/;
const LOOPBACK_NAME = /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|0\.0\.0\.0|\[?::1?\]?)$/i;
const PROXY_HEADERS = ['via', 'forwarded', 'x-forwarded-for', 'x-real-ip'];
/** The names that no other site can own: addresses, names without a dot, and the domains of private networks. */
const PRIVATE_NAME = /^(?:[\d.]+|\[?[\da-f]*:[\da-f:.]*\]?|[^.]+|.+\.(?:localhost|local|internal|home\.arpa))\.?$/i;
const REMEDY =
  'To allow other containers and machines, start the mock with -Dmock.allowRemoteControl=true (TUREEN_MOCK_ALLOW_REMOTE_CONTROL=true), or configure a token (-Dmock.token).';

export const REMOTE_CONTROL_WARNING =
  'mock.allowRemoteControl is on: anyone who can reach this port can read every request, change the expectations and make the mock call other hosts. Use it on a private network only.';

export interface Refusal {
  readonly status: 401 | 403;
  readonly reason: string;
}

/** Returns the reason why a caller may not use the control API or the dashboard, or `null` if the caller is allowed. */
export function checkCaller(request: HttpServletRequest, { token, allowRemoteControl }: Settings): Refusal | null {
  const forbid = (reason: string): Refusal => ({ status: 403, reason });
  if (isCrossSite(request)) return forbid("The control API does not answer another site's page.");
  if (token !== undefined) {
    const given =
      /^Bearer +(\S+)$/i.exec(request.getHeader('authorization') ?? '')?.[1] ??
      request.getBasicCredentials()?.password ??
      '';
    const reason = 'Send the token as "Authorization: Bearer TOKEN", or as the password of any user.';
    return timingSafeEqual(digest(given), digest(token)) ? null : { status: 401, reason };
  }
  if (allowRemoteControl) {
    // DNS rebinding, as below. Only a browser can be led to do it, so a program may use any name.
    return PRIVATE_NAME.test(request.getServerName()) || !mayBeBrowser(request)
      ? null
      : forbid(
          'A browser may use the control API only by an address or a private name, or with a token (-Dmock.token).',
        );
  }
  // A proxy on this machine makes every caller look local.
  if (
    !LOOPBACK_ADDRESS.test(request.getRemoteAddr()) ||
    PROXY_HEADERS.some((name) => request.getHeader(name) !== null)
  ) {
    return forbid(`The control API answers only direct callers on this machine. ${REMEDY}`);
  }
  // DNS rebinding: another site can point its own name at 127.0.0.1, and its requests then count as same-origin.
  return LOOPBACK_NAME.test(request.getServerName())
    ? null
    : forbid(`The control API answers only as localhost. ${REMEDY}`);
}

function isCrossSite(request: HttpServletRequest): boolean {
  const site = request.getHeader('sec-fetch-site');
  if (site !== null) {
    // A link to the dashboard is allowed, because following it reveals nothing to the linking site.
    const isLink = request.getMethod() === 'GET' && request.getHeader('sec-fetch-dest') === 'document';
    if (site !== 'same-origin' && site !== 'none' && !isLink) return true;
  }
  const origin = request.getHeader('origin');
  return origin !== null && origin !== new URL(request.getRequestURL()).origin;
}

/** A browser sends `Origin` with every PUT and every WebSocket handshake, but not with a GET for a page. */
function mayBeBrowser(request: HttpServletRequest): boolean {
  if (request.getHeader('origin') !== null || request.getHeader('sec-fetch-site') !== null) return true;
  return request.getMethod() !== 'PUT' && request.getHeader('sec-websocket-key') === null;
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
