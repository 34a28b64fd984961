import { parseSetCookie } from 'cookie';

interface StoredCookie {
  readonly name: string;
  readonly value: string;
  readonly domain: string;
  /** Whether the cookie named no domain, so that subdomains do not get it. */
  readonly isHostOnly: boolean;
  readonly path: string;
  readonly isSecure: boolean;
  readonly expiresAt: number;
}

/** Keeps cookies by the rules of RFC 6265 §5.3 and §5.4. Expiry goes by `Date`, so it follows a fake clock. */
export class CookieJar {
  readonly #cookies = new Map<string, StoredCookie>();

  /** Takes one `Set-Cookie` header of the response to `url`. */
  store(header: string, url: URL): void {
    const { name, value = '', maxAge, expires, secure, ...scope } = parseSetCookie(header, { decode: (text) => text });
    const named = scope.domain?.replace(/^\./, '').toLowerCase() ?? '';
    const domain = named || url.hostname;
    if (name === '' || !isInDomain(url.hostname, domain)) return;
    const path = scope.path?.startsWith('/') ? scope.path : url.pathname.replace(/\/[^/]*$/, '') || '/';
    const expiresAt = maxAge === undefined ? (expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000;
    const key = JSON.stringify([name, domain, path]);
    if (expiresAt <= Date.now()) this.#cookies.delete(key);
    else this.#cookies.set(key, { name, value, domain, isHostOnly: !named, path, isSecure: !!secure, expiresAt });
  }

  /** The cookies to send to `url`, each as `name=value`. Longer paths come first. */
  pairsFor(url: URL): string[] {
    return this.#unexpired()
      .filter((cookie) => isSentTo(cookie, url))
      .sort((one, other) => other.path.length - one.path.length)
      .map(({ name, value }) => `${name}=${value}`);
  }

  get(name: string): string | null {
    return this.#unexpired().findLast((cookie) => cookie.name === name)?.value ?? null;
  }

  #unexpired(): StoredCookie[] {
    return [...this.#cookies.values()].filter(({ expiresAt }) => expiresAt > Date.now());
  }
}

function isSentTo({ domain, isHostOnly, path, isSecure }: StoredCookie, url: URL): boolean {
  if (isSecure && url.protocol !== 'https:') return false;
  if (isHostOnly ? url.hostname !== domain : !isInDomain(url.hostname, domain)) return false;
  return url.pathname === path || url.pathname.startsWith(path.endsWith('/') ? path : `${path}/`);
}

function isInDomain(host: string, domain: string): boolean {
  return host === domain || host.endsWith(`.${domain}`);
}
