import { IllegalArgumentException } from './exceptions.ts';

const NAME = /^[!#$%&'*+.^_`|~\w-]+$/;

/**
 * A cookie that a client sent, or one to send with `response.addCookie`. The value travels as it is, so put free
 * text through `encodeURIComponent`.
 *
 * @example
 * const cookie = new Cookie('theme', 'dark');
 * cookie.setMaxAge(30 * 24 * 3600);
 * cookie.setAttribute('SameSite', 'Lax');
 * response.addCookie(cookie);
 */
export class Cookie {
  readonly #name: string;
  #value: string;
  #attributes: Map<string, readonly [name: string, value: string]> | undefined;

  constructor(name: string, value: string) {
    this.#name = checkName(name, 'a cookie');
    this.#value = value;
  }

  /** The name, which never changes. */
  getName(): string {
    return this.#name;
  }

  /** The value, exactly as it travels. */
  getValue(): string {
    return this.#value;
  }

  /** Replaces the value. */
  setValue(value: string): void {
    this.#value = value;
  }

  /** The `Domain` attribute, or `null`. */
  getDomain(): string | null {
    return this.getAttribute('Domain');
  }

  /** Shares the cookie with a domain and the hosts below it. */
  setDomain(domain: string | null): void {
    this.setAttribute('Domain', domain?.toLowerCase() ?? null);
  }

  /** The `Path` attribute, or `null`. */
  getPath(): string | null {
    return this.getAttribute('Path');
  }

  /** Limits the cookie to a path and what lies below it. */
  setPath(path: string | null): void {
    this.setAttribute('Path', path);
  }

  /** The lifetime in seconds, or -1 for "until the browser closes". */
  getMaxAge(): number {
    return Number(this.getAttribute('Max-Age') ?? -1);
  }

  /** Sets the lifetime in seconds: 0 deletes the cookie, and less keeps it until the browser closes. */
  setMaxAge(seconds: number): void {
    this.setAttribute('Max-Age', seconds < 0 ? null : String(Math.floor(seconds)));
  }

  /** Whether the cookie travels over https only. */
  getSecure(): boolean {
    return this.getAttribute('Secure') !== null;
  }

  /** Lets the cookie travel over https only. */
  setSecure(secure: boolean): void {
    this.setAttribute('Secure', secure ? '' : null);
  }

  /** Whether the cookie is hidden from scripts. */
  isHttpOnly(): boolean {
    return this.getAttribute('HttpOnly') !== null;
  }

  /** Hides the cookie from scripts. */
  setHttpOnly(httpOnly: boolean): void {
    this.setAttribute('HttpOnly', httpOnly ? '' : null);
  }

  /** The value of an attribute, whatever its case: `''` for a flag that is set, `null` when absent. */
  getAttribute(name: string): string | null {
    return this.#attributes?.get(name.toLowerCase())?.[1] ?? null;
  }

  /** Sets any attribute, such as `SameSite`. `''` sets a flag such as `Partitioned`, and `null` removes. */
  setAttribute(name: string, value: string | null): void {
    const key = checkName(name, 'a cookie attribute').toLowerCase();
    if (value === null) this.#attributes?.delete(key);
    else (this.#attributes ??= new Map()).set(key, [name, value]);
  }

  /** All attributes, by name. */
  getAttributes(): Map<string, string> {
    return new Map(this.#attributes?.values());
  }
}

function checkName(name: string, of: string): string {
  if (NAME.test(name)) return name;
  throw new IllegalArgumentException(
    `${JSON.stringify(name)} cannot be the name of ${of}: use letters, digits and !#$%&'*+-.^_\`|~`,
  );
}
