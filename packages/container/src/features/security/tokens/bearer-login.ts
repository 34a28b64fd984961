import { HttpException, type HttpServletRequest, type HttpServletResponse } from '@tureen/servlet-api';
import { decodeProtectedHeader, errors, jwtVerify, type JWTVerifyOptions } from 'jose';
import { type Logger, messageOf } from '../../../base/logging/logger.ts';
import type { AuthenticatedUser, AuthenticationContext, Authenticator } from '../../../model/authenticator.ts';
import type { BearerLoginConfig } from '../../../model/token-login-config.ts';
import { DEFAULT_REALM_NAME, quote } from '../auth-challenge.ts';
import { NoUserError, userOf } from './claims.ts';
import { KEY_ALGORITHMS, SECRET_ALGORITHMS, type TokenVerifier } from './key-set.ts';
import { loadKeySet } from './load-key-set.ts';
import { type BearerOptions, withDefaults } from './login-options.ts';
import { Provider } from './provider.ts';

const SCHEME = /^Bearer(?:\s+|$)/i;

/** Login by a JWT in the `Authorization` header, with the answers of RFC 6750 §3. It makes no session. */
export class BearerLogin implements Authenticator {
  readonly authType = 'BEARER';
  readonly #options: BearerOptions;
  readonly #verifier: TokenVerifier;
  readonly #checks: JWTVerifyOptions & { algorithms: string[] };
  readonly #logger: Logger;

  constructor(config: BearerLoginConfig, logger: Logger) {
    const options = (this.#options = withDefaults(config));
    const audiences = [options.audience ?? '*'].flat();
    this.#logger = logger;
    this.#verifier = verifierFor(config, logger);
    this.#checks = {
      issuer: options.issuer,
      audience: audiences.includes('*') ? undefined : audiences,
      algorithms: [...(options.algorithms ?? (options.secret === undefined ? KEY_ALGORITHMS : SECRET_ALGORITHMS))],
      requiredClaims: ['exp'],
      clockTolerance: options.clockTolerance / 1000,
    };
  }

  async authenticate(
    request: HttpServletRequest,
    response: HttpServletResponse,
    { isRequired }: AuthenticationContext,
  ): Promise<AuthenticatedUser | null> {
    const headers = request.getHeaders('Authorization');
    const token = headers.find((header) => SCHEME.test(header))?.replace(SCHEME, '');
    if (token === undefined) return null;
    if (token === '' || headers.length > 1) {
      if (isRequired) this.#refuse(response, 400, 'invalid_request', 'Send one Authorization header with one token');
      return null;
    }
    try {
      return await this.#verify(token);
    } catch (error) {
      this.#logger.debug({}, `A bearer token was refused: ${describeRefusal(error)} (${(error as Error).name})`);
      // An open path, such as the one that renews tokens, must work with an expired token.
      if (!isRequired) return null;
      if (error instanceof HttpException) throw error;
      this.#refuse(response, 401, 'invalid_token', describeRefusal(error));
      return null;
    }
  }

  challenge(_request: HttpServletRequest, response: HttpServletResponse): void {
    this.#setChallenge(response);
    response.sendError(401, 'This needs a bearer token');
  }

  beforeForbidden(_request: HttpServletRequest, response: HttpServletResponse): void {
    this.#setChallenge(response, ', error="insufficient_scope"');
  }

  async #verify(token: string): Promise<AuthenticatedUser> {
    // This is checked first, so that what no key could verify causes no fetch.
    if (!this.#checks.algorithms.includes(decodeProtectedHeader(token).alg ?? '')) throw new errors.JOSEAlgNotAllowed();
    const claims = await this.#verifier.verify(token, this.#checks);
    // RFC 7519 §4.1.3: a token that names its audience is for that audience alone.
    if (this.#options.audience === undefined && claims.aud !== undefined)
      throw new errors.JWTClaimValidationFailed('no audience is configured', claims, 'aud');
    return userOf(claims, this.#options);
  }

  #refuse(response: HttpServletResponse, status: number, error: string, description: string): void {
    this.#setChallenge(response, `, error="${error}", error_description=${quote(description)}`);
    response.sendError(status, description);
  }

  #setChallenge(response: HttpServletResponse, details = ''): void {
    const realm = quote(this.#options.realmName ?? DEFAULT_REALM_NAME);
    response.setHeader('WWW-Authenticate', `Bearer realm=${realm}${details}`);
  }
}

function verifierFor(config: BearerLoginConfig, logger: Logger): TokenVerifier {
  if (config.key !== undefined || config.keyFile !== undefined) return loadKeySet(config);
  if (config.secret === undefined) return new Provider(config, logger);
  const secret = Buffer.from(config.secret);
  return { verify: async (token, options) => (await jwtVerify(token, secret, options)).payload };
}

/** The reason for a client. It repeats nothing of the token. */
function describeRefusal(error: unknown): string {
  if (error instanceof errors.JWTExpired) return 'The token has expired';
  if (error instanceof errors.JWTClaimValidationFailed)
    return `The ${error.claim} claim of the token is ${error.reason === 'missing' ? 'missing' : 'not accepted'}`;
  if (error instanceof errors.JOSEAlgNotAllowed) return 'The algorithm of the token is not accepted';
  if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed)
    return 'The token is not signed by a known key';
  return error instanceof NoUserError || error instanceof HttpException
    ? messageOf(error)
    : 'The token is not a valid JWT';
}
