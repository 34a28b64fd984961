import { LOGIN_KEYS } from '../../../base/config/keys/login-keys.ts';
import type { BearerLoginConfig, OpenIdLoginConfig, TokenLoginConfig } from '../../../model/token-login-config.ts';

/** The options that have a default. */
type Defaults = Required<
  Pick<OpenIdLoginConfig, 'rolesClaim' | 'nameClaim' | 'clockTolerance' | 'scope' | 'redirectUri'>
>;

export type BearerOptions = BearerLoginConfig & Defaults;
export type OpenIdOptions = OpenIdLoginConfig & Defaults & { readonly clientId: string };

/** Completes a login with the defaults that its keys declare. */
export function withDefaults<Config extends TokenLoginConfig>(config: Config): Config & Defaults {
  const names = ['rolesClaim', 'nameClaim', 'clockTolerance', 'scope', 'redirectUri'] as const;
  const entries = names.map((name) => {
    const { type, fallback } = LOGIN_KEYS[`server.login.${name}`];
    return [name, (config as Partial<Defaults>)[name] ?? type.parse(fallback as string, '')];
  });
  return { ...config, ...(Object.fromEntries(entries) as Defaults) };
}

/** The path inside the application that a `redirectUri` names, or `null` if it leads outside. */
export function callbackPathOf(redirectUri: string, contextPath: string): string | null {
  try {
    const isPath = redirectUri.startsWith('/');
    const path = decodeURI(isPath ? redirectUri : new URL(redirectUri).pathname);
    if (isPath) return path;
    return path.startsWith(`${contextPath}/`) ? path.slice(contextPath.length) : null;
  } catch {
    return null;
  }
}
