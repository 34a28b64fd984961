import { messageOf } from '../../../base/logging/logger.ts';
import { isReservedPath } from '../../../model/hidden-paths.ts';
import {
  type BearerLoginConfig,
  KEY_OPTIONS,
  type OpenIdLoginConfig,
  type TokenLoginConfig,
} from '../../../model/token-login-config.ts';
import { KEY_ALGORITHMS, SECRET_ALGORITHMS } from './key-set.ts';
import { callbackPathOf } from './login-options.ts';
import { loadKeySet } from './load-key-set.ts';
import { isLoopback } from './provider-fetch.ts';

/** RFC 7518 §3.2. A shorter secret can be guessed from one token. */
const MIN_SECRET_BYTES = 32;

/** Finds what keeps a complete login from working or from being safe. No message shows a secret. Nothing is fetched. */
export function findLoginErrors(login: TokenLoginConfig, contextPath: string): string[] {
  const general = [...findValueErrors(login)];
  const specific = login.authMethod === 'BEARER' ? findBearerErrors(login) : findOpenIdErrors(login, contextPath);
  return (general.length > 0 ? general : [...specific]).map((error) => `${login.authMethod} login ${error}`);
}

function* findValueErrors(login: TokenLoginConfig): Generator<string> {
  for (const [name, value] of Object.entries(login) as [string, unknown][]) {
    const texts: unknown[] = Array.isArray(value) ? value : typeof value === 'string' ? [value] : [];
    if (texts.some((text) => typeof text !== 'string' || text === '') || (Array.isArray(value) && value.length === 0))
      yield `has an empty ${name}. Give it text, or leave it out.`;
    else if (texts.some((text) => /\$\{[A-Za-z_][\w.-]*\}/.test(text as string)))
      yield `has a \${…} with no value in its ${name}. Set that variable.`;
  }
  const { clockTolerance = 0 } = login;
  if (!Number.isFinite(clockTolerance) || clockTolerance < 0)
    yield 'needs a clockTolerance that is a time, such as 5 s.';
}

function* findBearerErrors(login: BearerLoginConfig): Generator<string> {
  const [source, second] = KEY_OPTIONS.filter((name) => login[name] !== undefined);
  const unset = (['issuer', ...(source ? [] : KEY_OPTIONS)] as const).find((name) => name in login && !login[name]);
  if (unset) yield `has undefined as its ${unset}. Check the variable that it comes from.`;
  else if (second) yield `has both ${source ?? ''} and ${second}. Keep one.`;
  else if (source === 'secret') yield* findSecretErrors(login.secret);
  else if (source === 'key' || source === 'keyFile') yield* findKeyErrors(login);
  else yield* findProviderErrors(login);
  const usable = source === 'secret' ? SECRET_ALGORITHMS : KEY_ALGORITHMS;
  for (const algorithm of login.algorithms ?? [])
    if (!usable.includes(algorithm)) yield `cannot check ${algorithm} with this kind of key: use ${usable.join(', ')}.`;
}

function* findSecretErrors(secret: unknown): Generator<string> {
  const bytes = typeof secret === 'string' || secret instanceof Uint8Array ? Buffer.from(secret) : null;
  if (!bytes) yield 'needs a secret that is text or bytes.';
  else if (bytes.includes('-----BEGIN'))
    yield 'has a PEM key as its secret, with which anybody could sign. Give it as key.';
  else if (bytes.length < MIN_SECRET_BYTES)
    yield `needs a secret of at least ${MIN_SECRET_BYTES} bytes, such as one from "openssl rand -base64 32".`;
}

function* findKeyErrors(login: BearerLoginConfig): Generator<string> {
  try {
    loadKeySet(login);
  } catch (error) {
    yield `cannot use its ${login.keyFile === undefined ? 'key' : `keyFile ${login.keyFile}`}: ${messageOf(error)}.`;
  }
}

/** A provider signs tokens for many applications, and one set of keys may serve many issuers. */
function* findProviderErrors(login: BearerLoginConfig): Generator<string> {
  if (login.issuer === undefined) yield describeMissing('issuer', login.jwksUri ? '' : ', or a key, keyFile or secret');
  else yield* findUrlErrors(login, login.jwksUri ? 'jwksUri' : 'issuer', String(login.jwksUri ?? login.issuer));
  if (login.audience === undefined) yield describeMissing('audience', ", to refuse other applications' tokens");
}

function* findOpenIdErrors(login: OpenIdLoginConfig, contextPath: string): Generator<string> {
  const { issuer, clientId, redirectUri, logoutPath, postLogoutRedirectUri } = login;
  if (issuer === undefined) yield describeMissing('issuer', ", the provider's URL");
  else yield* findUrlErrors(login, 'issuer', issuer);
  if (clientId === undefined) yield describeMissing('clientId', '');
  if (
    redirectUri !== undefined &&
    !(isPathOrUrl(redirectUri) && isPlainPath(callbackPathOf(redirectUri, contextPath)) && !/[?#]/.test(redirectUri))
  )
    yield `needs a redirectUri that is a path in the application, or a URL below ${contextPath}/, with no query.`;
  if (logoutPath !== undefined && !isPlainPath(logoutPath)) yield 'needs a logoutPath such as /logout.';
  if (postLogoutRedirectUri === undefined) return;
  if (!isPathOrUrl(postLogoutRedirectUri)) yield 'needs a postLogoutRedirectUri that is a URL, or starts with /.';
  if (logoutPath === undefined) yield describeMissing('logoutPath', ' for its postLogoutRedirectUri');
}

function* findUrlErrors({ allowHttp }: TokenLoginConfig, name: string, text: string): Generator<string> {
  const url = isUrl(text) ? new URL(text) : null;
  if (!url || url.username !== '' || url.password !== '')
    yield `needs an https URL, without a password, as its ${name}.`;
  else if (name === 'issuer' && /[?#]|\/\.well-known\//.test(text))
    yield 'needs an issuer without a query or /.well-known/…, as in the iss claim of its tokens.';
  else if (url.protocol === 'http:' && !allowHttp && !isLoopback(url))
    yield `would reach ${url.origin} over plain http, where keys can be forged. Use https, or set allowHttp.`;
}

function describeMissing(name: string, detail: string): string {
  return `needs its ${name}${detail}. Set it in withLoginConfig, as the context-param tureen.login.${name}, or as server.login.${name}.`;
}

function isUrl(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);
}

function isPathOrUrl(text: string): boolean {
  return /^\/(?![/\\])/.test(text) || isUrl(text);
}

/** Whether a request's canonical path can equal the text. */
function isPlainPath(path: string | null): boolean {
  return path !== null && /^(?:\/(?!\.\.?(?:\/|$))[^/\\?#;*]+)*\/?$/.test(path) && !isReservedPath(path);
}
