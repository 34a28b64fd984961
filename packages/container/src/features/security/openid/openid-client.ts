import type { JWTVerifyOptions } from 'jose';
import * as oauth from 'oauth4webapi';
import { type Logger, messageOf } from '../../../base/logging/logger.ts';
import { type Claims, findClaim } from '../tokens/claims.ts';
import { KEY_ALGORITHMS } from '../tokens/key-set.ts';
import type { OpenIdOptions } from '../tokens/login-options.ts';
import { Provider } from '../tokens/provider.ts';
import type { PendingLogin } from './pending-logins.ts';

/** What a provider has said of a user. */
export interface Identification {
  readonly idToken: string;
  readonly claims: Claims;
}

/** Speaks the code flow of OpenID Connect Core §3.1 with one provider. */
export class OpenIdClient {
  readonly #options: OpenIdOptions;
  readonly #provider: Provider;
  readonly #client: oauth.Client;
  readonly #http: oauth.HttpRequestOptions<string, unknown>;
  readonly #logger: Logger;

  constructor(options: OpenIdOptions, logger: Logger) {
    this.#options = options;
    this.#logger = logger;
    this.#provider = new Provider(options, logger);
    this.#client = { client_id: options.clientId, [oauth.clockTolerance]: options.clockTolerance / 1000 };
    this.#http = {
      [oauth.customFetch]: (url, init) => this.#provider.fetch(url, init as RequestInit),
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- The provider's own fetch decides on plain http.
      [oauth.allowInsecureRequests]: true,
    };
  }

  /** Throws 503 if the provider cannot be discovered. */
  discover(): Promise<oauth.AuthorizationServer> {
    return this.#provider.metadata.get();
  }

  async loginUrl(login: PendingLogin, redirectUri: string): Promise<string> {
    return withQuery((await this.discover()).authorization_endpoint as string, {
      response_type: 'code',
      client_id: this.#options.clientId,
      redirect_uri: redirectUri,
      scope: [...new Set(['openid', ...(this.#options.scope.match(/[^\s,]+/g) ?? [])])].join(' '),
      state: login.state,
      nonce: login.nonce,
      code_challenge: await oauth.calculatePKCECodeChallenge(login.codeVerifier),
      code_challenge_method: 'S256',
    });
  }

  /** The URL that ends the user's session at the provider (RP-Initiated Logout §2), or `null` if none is known. */
  async logoutUrl(idToken: string | null, returnUrl: string | null): Promise<string | null> {
    const endpoint = (await this.discover().catch(() => null))?.end_session_endpoint;
    if (endpoint === undefined) return null;
    const { clientId } = this.#options;
    return withQuery(endpoint, { client_id: clientId, id_token_hint: idToken, post_logout_redirect_uri: returnUrl });
  }

  /** Exchanges the code in a callback's query for the user's claims. */
  async identify(query: URLSearchParams, login: PendingLogin, redirectUri: string): Promise<Identification> {
    const server = await this.discover();
    const parameters = oauth.validateAuthResponse(server, this.#client, query, login.state);
    const tokens = await this.#redeem(server, parameters, login, redirectUri);
    const idToken = tokens.id_token as string;
    // The library has checked the claims. It leaves the signature to TLS, which a proxy or `allowHttp` may take away.
    const idClaims = await this.#provider.verify(idToken, this.#checksFor(server));
    const subject = idClaims.sub as string;
    const claims = { ...(await this.#fetchUserInfo(server, tokens.access_token, subject)), ...idClaims };
    return { idToken, claims: { ...(await this.#findRolesIn(tokens.access_token, server, claims)), ...claims } };
  }

  async #redeem(
    server: oauth.AuthorizationServer,
    parameters: URLSearchParams,
    { codeVerifier, nonce }: PendingLogin,
    redirectUri: string,
  ): Promise<oauth.TokenEndpointResponse> {
    const [client, http] = [this.#client, this.#http];
    const send = (method: oauth.ClientAuth): Promise<Response> =>
      oauth.authorizationCodeGrantRequest(server, client, method, parameters, redirectUri, codeVerifier, http);
    const [first, second] = this.#authenticationsFor(server);
    let response = await send(first);
    // The metadata lists the methods of all clients. A provider may hold this client to one of them.
    if (
      second &&
      (response.status === 401 || (!response.ok && (await response.clone().text()).includes('invalid_client')))
    )
      response = await send(second);
    return oauth.processAuthorizationCodeResponse(server, client, response, { expectedNonce: nonce });
  }

  #authenticationsFor(server: oauth.AuthorizationServer): [oauth.ClientAuth, oauth.ClientAuth?] {
    const { clientSecret } = this.#options;
    if (clientSecret === undefined) return [oauth.None()];
    const [basic, post] = [oauth.ClientSecretBasic(clientSecret), oauth.ClientSecretPost(clientSecret)];
    const methods = server.token_endpoint_auth_methods_supported ?? [];
    if (!methods.includes('client_secret_post')) return [basic];
    return methods.includes('client_secret_basic') ? [basic, post] : [post];
  }

  /** Many providers put little more than the subject in the ID token. */
  async #fetchUserInfo(server: oauth.AuthorizationServer, accessToken: string, subject: string): Promise<Claims> {
    if (server.userinfo_endpoint === undefined) return {};
    const response = await oauth.userInfoRequest(server, this.#client, accessToken, this.#http);
    if (response.ok) return oauth.processUserInfoResponse(server, this.#client, subject, response);
    // Microsoft Entra refuses an access token that is meant for another API.
    this.#logger.debug({}, `The provider's userinfo endpoint answered ${response.status}, so only the ID token counts`);
    return {};
  }

  /** Keycloak puts roles in the access token alone. Returns those claims of roles that only that token has. */
  async #findRolesIn(accessToken: string, server: oauth.AuthorizationServer, known: Claims): Promise<Claims> {
    const missing = [this.#options.rolesClaim].flat().filter((path) => findClaim(known, path) === undefined);
    if (missing.length === 0 || accessToken.split('.').length !== 3) return {};
    try {
      const claims = await this.#provider.verify(accessToken, {
        ...this.#checksFor(server),
        subject: known.sub as string,
      });
      const found = missing.map((path) => [path, findClaim(claims, path)] as const);
      return Object.fromEntries(found.filter(([, roles]) => roles !== undefined));
    } catch (error) {
      this.#logger.debug({}, `No roles are taken from the access token: ${messageOf(error)}`);
      return {};
    }
  }

  #checksFor({ issuer }: oauth.AuthorizationServer): JWTVerifyOptions {
    return { issuer, algorithms: KEY_ALGORITHMS, clockTolerance: this.#options.clockTolerance / 1000 };
  }
}

function withQuery(endpoint: string, parameters: Record<string, string | null>): string {
  const url = new URL(endpoint);
  for (const [name, value] of Object.entries(parameters)) if (value !== null) url.searchParams.set(name, value);
  return url.href;
}
