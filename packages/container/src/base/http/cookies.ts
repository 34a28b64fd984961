import { Cookie, HttpException, IllegalArgumentException } from '@tureen/servlet-api';
import { refusePromise } from '@tureen/servlet-api/internal';
import { serialize } from 'cookie';
import { detachText } from '../text/copy-text.ts';
import { isToken, sliceTrimmed } from './field-syntax.ts';
import { formatHttpDate } from './http-date.ts';

const COOKIE_VALUE = /^("?)[!#-+\--:<-[\]-~]*\1$/;
const ATTRIBUTE_VALUE = /^[ -:<-~]*$/;
/** Browsers keep at most 180 cookies for a site. Each parsed cookie takes a hundred times its shortest text. */
const MAX_COOKIES = 500;
const WRITTEN_BY_LIBRARY = new Set(['domain', 'path', 'max-age', 'secure', 'httponly']);

/**
 * Parses every cookie of the `Cookie` headers, in order. Browsers send two cookies of the same name when their paths
 * differ, and the `cookie` package would keep only one. Malformed pairs, which another application may have set, are
 * skipped.
 */
export function parseCookies(headers: readonly string[]): Cookie[] {
  const cookies = [];
  for (const header of headers) {
    for (const pair of header.split(';')) {
      const equals = pair.indexOf('=');
      if (equals < 0) continue;
      const name = sliceTrimmed(pair, 0, equals);
      if (!isToken(name)) continue;
      if (cookies.length === MAX_COOKIES) throw new HttpException(431, `There are more than ${MAX_COOKIES} cookies`);
      const value = fromWire(sliceTrimmed(pair, equals + 1));
      cookies.push(new Cookie(detachText(name, header), detachText(value, header)));
    }
  }
  return cookies;
}

/** The unquoted values of all cookies with the given name. */
export function cookieValues(headers: readonly string[], name: string): string[] {
  const values = [];
  for (const header of headers) {
    for (let start = 0, end; start < header.length; start = end + 1) {
      end = header.indexOf(';', start);
      if (end < 0) end = header.length;
      while (header.charCodeAt(start) === 0x20) start++;
      if (!header.startsWith(name, start) || header[start + name.length] !== '=') continue;
      const value = detachText(sliceTrimmed(header, start + name.length + 1, end), header);
      values.push(value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value);
    }
  }
  return values;
}

/** The value of a `Set-Cookie` header. */
export function formatSetCookie(cookie: Cookie): string {
  const name = cookie.getName();
  if (!COOKIE_VALUE.test(valueOf(cookie))) {
    refusePromise(cookie.getValue(), `The cookie ${name}`);
    throw new IllegalArgumentException(
      `The value of the cookie ${name} has a space, comma, semicolon, quote, backslash, control or non-ASCII ` +
        'character: put it through encodeURIComponent',
    );
  }
  let header = serializeStandard(cookie);
  for (const [attribute, value] of cookie.getAttributes()) {
    if (WRITTEN_BY_LIBRARY.has(attribute.toLowerCase())) continue;
    if (!ATTRIBUTE_VALUE.test(value)) {
      throw new IllegalArgumentException(`The ${attribute} of the cookie ${name} may hold only ASCII text without ";"`);
    }
    header += value === '' ? `; ${attribute}` : `; ${attribute}=${value}`;
  }
  // Some Java and mobile clients delete a cookie by its date alone.
  const needsDate = cookie.getMaxAge() === 0 && cookie.getAttribute('Expires') === null;
  return needsDate ? `${header}; Expires=${formatHttpDate(0)}` : header;
}

/** Java code deletes a cookie with the value `null`, which is sent as an empty value. */
function valueOf(cookie: Cookie): string {
  return cookie.getValue() || '';
}

function serializeStandard(cookie: Cookie): string {
  const maxAge = cookie.getMaxAge();
  try {
    return serialize(cookie.getName(), valueOf(cookie), {
      encode: (value) => value,
      domain: cookie.getDomain() ?? undefined,
      path: cookie.getPath() ?? undefined,
      maxAge: maxAge < 0 ? undefined : maxAge,
      secure: cookie.getSecure(),
      httpOnly: cookie.isHttpOnly(),
    });
  } catch (error) {
    throw new IllegalArgumentException(`The cookie ${cookie.getName()} cannot be sent: ${(error as Error).message}`);
  }
}

/** A script can store any text in a cookie, which the browser then sends as UTF-8. */
function fromWire(value: string): string {
  return /[\x80-\xff]/.test(value) ? Buffer.from(value, 'latin1').toString() : value;
}
