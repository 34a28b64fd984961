import { createLocalJWKSet, errors, type JWK, type JWTPayload, jwtVerify, type JWTVerifyOptions } from 'jose';

/** Checks a JWT's signature and claims. Throws one of jose's errors if it is not valid. */
export interface TokenVerifier {
  verify(token: string, options: JWTVerifyOptions): Promise<JWTPayload>;
}

export const SECRET_ALGORITHMS = ['HS256', 'HS384', 'HS512'];
// prettier-ignore
export const KEY_ALGORITHMS = [
  'RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA', 'Ed25519',
];

type KeyFinder = ReturnType<typeof createLocalJWKSet>;

/** An issuer's public keys. */
export class KeySet implements TokenVerifier {
  readonly #findKey: KeyFinder;
  /** Finds the keys that have no id, such as those from PEM. They may have signed a token that names any id. */
  readonly #findUnnamedKey: KeyFinder;

  constructor(keys: JWK[]) {
    this.#findKey = createLocalJWKSet({ keys });
    this.#findUnnamedKey = createLocalJWKSet({ keys: keys.filter(({ kid }) => kid === undefined) });
  }

  async verify(token: string, options: JWTVerifyOptions): Promise<JWTPayload> {
    try {
      return (await jwtVerify(token, this.#keyFor.bind(this), options)).payload;
    } catch (error) {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      for await (const key of error) {
        try {
          return (await jwtVerify(token, key, options)).payload;
        } catch (failure) {
          if (!(failure instanceof errors.JWSSignatureVerificationFailed)) throw failure;
        }
      }
      throw new errors.JWSSignatureVerificationFailed();
    }
  }

  async #keyFor({ alg, kid }: { alg?: string; kid?: string }): ReturnType<KeyFinder> {
    try {
      return await this.#findKey({ alg, kid });
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      return this.#findUnnamedKey({ alg });
    }
  }
}
