import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import type { Call } from '../actions/action.ts';
import { groupPairs } from '../wire/name-values.ts';
import { fromJson, HeaderMap, Properties, type ValueMap } from './value.ts';

/** The `request` that a template sees, as in MockServer. */
export interface RequestModel {
  readonly method: string;
  readonly path: string;
  readonly pathParameters: Record<string, string[]>;
  readonly queryStringParameters: Record<string, string[]>;
  readonly headers: Record<string, string[]>;
  readonly cookies: Record<string, string>;
  /** The body as text, or in base64 if it is not text. */
  readonly body: string;
  readonly secure: boolean;
  readonly keepAlive: boolean;
  readonly localAddress: string;
  readonly remoteAddress: string;
}

/** The media types that MockServer takes for bytes, unless they also name a text format. */
const BINARY_TYPE = /^(?:image|audio|video|font)\/|^application\/(?:octet-stream|pdf|zip|gzip)/i;

export function modelOf(call: Call): RequestModel {
  const { request, expectation } = call.entry;
  const type = request.getHeader('content-type') ?? '';
  return {
    method: request.method,
    path: request.path,
    pathParameters: groupPairs(expectation?.matcher.parametersOf(request) ?? []),
    queryStringParameters: groupPairs(request.query),
    headers: groupPairs(request.headers),
    cookies: Object.fromEntries(request.cookies),
    body: BINARY_TYPE.test(type) && !type.includes('+xml') ? request.body.toString('base64') : request.text,
    secure: request.secure,
    keepAlive: request.keepAlive,
    localAddress: `${call.request.getLocalAddr()}:${call.request.getLocalPort()}`,
    remoteAddress: `${call.request.getRemoteAddr()}:${call.request.getRemotePort()}`,
  };
}

export function toRequestValue(model: RequestModel): Properties {
  const values = fromJson(model) as ValueMap;
  return new Properties({ ...Object.fromEntries(values), headers: new HeaderMap(values.get('headers') as ValueMap) });
}

const now = (): string => new Date().toISOString();
const integer = (limit: number) => (): string => String(randomInt(limit));
const bytes = (count: number) => (): string => randomBytes(count).toString('base64');

/** MockServer's dynamic variables. Each use gives a new value. */
export const DYNAMIC_VARIABLES: ReadonlyMap<string, () => string> = new Map(
  Object.entries({
    now,
    now_iso_8601: now,
    now_epoch: () => String(Math.floor(Date.now() / 1000)),
    // Java writes the day without a leading zero.
    now_rfc_1123: () => new Date().toUTCString().replace(', 0', ', '),
    uuid: () => randomUUID(),
    rand_int: integer(10),
    rand_int_10: integer(10),
    rand_int_100: integer(100),
    rand_bytes: bytes(16),
    rand_bytes_16: bytes(16),
    rand_bytes_32: bytes(32),
    rand_bytes_64: bytes(64),
    rand_bytes_128: bytes(128),
  }),
);
