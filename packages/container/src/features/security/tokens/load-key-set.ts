import { createPublicKey, type JsonWebKey, KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { types } from 'node:util';
import type { JWK } from 'jose';
import { decodeText } from '../../../base/text/decode-text.ts';
import type { BearerLoginConfig } from '../../../model/token-login-config.ts';
import { KeySet } from './key-set.ts';

const PEM_BLOCK = /-----BEGIN ([A-Z\d ]+)-----([^]*?)-----END \1-----/g;
const MIN_RSA_BITS = 2048;
const PRIVATE = 'it is a private key or a secret. Give the public key, as "openssl pkey -pubout" prints it';
const UNREADABLE = 'it is not a public key or a certificate as PEM, DER, JWK or JWKS';

/** The keys that a login's `key` or `keyFile` holds. */
export function loadKeySet({ key, keyFile }: BearerLoginConfig): KeySet {
  return new KeySet(readKeys(keyFile === undefined ? key : readFileSync(keyFile)));
}

/** Turns a public key, in any form that people keep it in, into JWKs. Throws an error that says what is wrong. */
function readKeys(source: unknown): JWK[] {
  if (source instanceof Uint8Array)
    return source[0] === 0x30 && source[1] !== 0 ? [fromDer(Buffer.from(source))] : readText(decodeText(source));
  if (typeof source === 'string') return readText(source);
  if (source instanceof KeyObject) return [toJwk(source)];
  if (types.isCryptoKey(source)) return [toJwk(KeyObject.from(source))];
  const { keys = [source] } = source as { keys?: unknown };
  if (!Array.isArray(keys) || keys.length === 0) throw new Error(UNREADABLE);
  return keys.map(checkJwk);
}

function readText(written: string): JWK[] {
  if (written.trimStart().startsWith('{')) return readKeys(attempt((): unknown => JSON.parse(written.trim())));
  // An environment variable often has \n in place of line breaks.
  const text = written.replace(/\\[rn]/g, '\n');
  const blocks = [...text.matchAll(PEM_BLOCK)];
  if (blocks.some(([, label]) => label?.includes('PRIVATE'))) throw new Error(PRIVATE);
  // The later certificates of a chain belong to its authorities, which must not count as issuers.
  const own = blocks[0]?.[1] === 'CERTIFICATE' ? blocks.slice(0, 1) : blocks;
  // Keycloak shows its key as bare Base64.
  const bodies = own.length > 0 ? own.map(([, , body = '']) => body) : [text];
  return bodies.map((body) => fromDer(Buffer.from(body, 'base64')));
}

function fromDer(key: Buffer): JWK {
  const readers = [
    () => createPublicKey({ key, format: 'der', type: 'spki' }),
    () => new X509Certificate(key).publicKey,
  ];
  for (const read of readers) {
    let publicKey;
    try {
      publicKey = read();
    } catch {
      continue;
    }
    return toJwk(publicKey);
  }
  return toJwk(attempt(() => createPublicKey({ key, format: 'der', type: 'pkcs1' })));
}

/** The JWK is kept as it is, with its id and its algorithm. */
function checkJwk(jwk: unknown): JWK {
  const key = Object(jwk) as JsonWebKey;
  if ('d' in key || 'k' in key) throw new Error(PRIVATE);
  toJwk(attempt(() => createPublicKey({ key, format: 'jwk' })));
  return { ...key };
}

function toJwk(key: KeyObject): JWK {
  if (key.type !== 'public') throw new Error(PRIVATE);
  const bits = key.asymmetricKeyDetails?.modulusLength ?? Infinity;
  if (bits < MIN_RSA_BITS) throw new Error(`it has ${bits} bits, and an RSA key needs ${MIN_RSA_BITS}`);
  return attempt(() => key.export({ format: 'jwk' }) as JWK);
}

/** A parser's own message may quote the text, which could be a secret. */
function attempt<Value>(read: () => Value): Value {
  try {
    return read();
  } catch {
    throw new Error(UNREADABLE);
  }
}
