import { errors, type JWK, type JWTPayload, type JWTVerifyOptions } from 'jose';
import type { AuthorizationServer } from 'oauth4webapi';
import type { Logger } from '../../../base/logging/logger.ts';
import { CachedDocument } from './cached-document.ts';
import { KeySet, type TokenVerifier } from './key-set.ts';
import { fetchFromProvider } from './provider-fetch.ts';

interface ProviderOptions {
  readonly authMethod: string;
  readonly issuer?: string;
  readonly jwksUri?: string | URL;
  readonly allowHttp?: boolean;
}

/** An issuer's server: its metadata (OpenID Connect Discovery §4) and its current keys. */
export class Provider implements TokenVerifier {
  readonly metadata: CachedDocument<AuthorizationServer>;
  readonly #keys: CachedDocument<KeySet>;
  readonly #options: ProviderOptions;

  constructor(options: ProviderOptions, logger: Logger) {
    const subject = `the login provider ${options.issuer ?? ''}`;
    this.#options = options;
    this.metadata = new CachedDocument(`The metadata of ${subject}`, this.#discover.bind(this), logger);
    this.#keys = new CachedDocument(`The keys of ${subject}`, this.#loadKeys.bind(this), logger);
  }

  /** Throws 503 if the keys are needed and cannot be loaded. */
  async verify(token: string, options: JWTVerifyOptions): Promise<JWTPayload> {
    // With OPENID, tokens come from the provider. With BEARER anybody can send one, and so ask for a fetch.
    const isRateLimited = this.#options.authMethod === 'BEARER';
    const keys = await this.#keys.get();
    try {
      return await keys.verify(token, options);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey)
        return (await this.#keys.refresh({ isRateLimited })).verify(token, options);
      // A provider may replace a key and keep its id.
      if (!(error instanceof errors.JWSSignatureVerificationFailed) || (isRateLimited && this.#keys.isRecent))
        throw error;
      return (await this.#keys.refresh({ isRateLimited }).catch(() => keys)).verify(token, options);
    }
  }

  fetch(url: string, init: RequestInit): Promise<Response> {
    const { allowHttp = false, jwksUri, issuer } = this.#options;
    // A configured http URL has been checked at the start.
    return fetchFromProvider(url, init, allowHttp || /^http:/i.test(String(jwksUri ?? issuer)));
  }

  async #discover(): Promise<AuthorizationServer> {
    const { issuer = '', authMethod } = this.#options;
    const base = issuer.replace(/\/$/, '');
    const metadata = await this.#fetchJson(`${base}/.well-known/openid-configuration`);
    // An OPENID login compares tokens with the metadata's spelling, and a BEARER login with the configured one.
    if (!(authMethod === 'OPENID' ? [base, `${base}/`] : [issuer]).includes(metadata.issuer as string))
      throw new Error(`it names the issuer ${JSON.stringify(metadata.issuer)}. Configure exactly that issuer`);
    const needed = ['jwks_uri', ...(authMethod === 'OPENID' ? ['authorization_endpoint', 'token_endpoint'] : [])];
    const missing = needed.find(
      (name) => !/^https?:/.test(String(metadata[name])) || !URL.canParse(String(metadata[name])),
    );
    if (missing !== undefined) throw new Error(`it has no URL as its ${missing}`);
    return metadata as AuthorizationServer;
  }

  async #loadKeys(): Promise<KeySet> {
    const url = String(this.#options.jwksUri ?? (await this.metadata.get()).jwks_uri);
    const { keys } = await this.#fetchJson(url);
    if (!Array.isArray(keys)) throw new Error(`${url} is not a JSON Web Key Set`);
    return new KeySet(keys as JWK[]);
  }

  async #fetchJson(url: string): Promise<Record<string, unknown>> {
    const headers = { accept: 'application/json, application/jwk-set+json' };
    const response = await this.fetch(new URL(url).href, { headers });
    if (response.status !== 200) throw new Error(`${url} answers with the status ${response.status}`);
    const json: unknown = await response.json().catch(() => null);
    if (typeof json !== 'object' || json === null) throw new Error(`${url} does not answer with a JSON object`);
    return json as Record<string, unknown>;
  }
}
