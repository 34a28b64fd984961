import type { MockRequest } from '../journal/mock-request.ts';
import { literalPattern } from '../matching/text-matcher.ts';
import { decodeFields, decompress, describeBody } from '../wire/content.ts';
import { isCredential } from '../wire/credentials.ts';
import { groupPairs, type Pairs, parseForm, valuesOf } from '../wire/name-values.ts';
import { parseJson, TooManyValuesError } from '../wire/parse-limits.ts';
import type { BodyDefinition, ExpectationDefinition, ResponseDefinition } from '../wire/types.ts';
import type { UpstreamResponse } from './rewrite.ts';

/** Matches a string in JSON text. If the string is a key, also matches the string or number that is its value. */
const JSON_FIELD = /("[^"\\]*(?:\\.[^"\\]*)*")(?:(\s*:\s*)("[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*))?/g;
const CONDITIONS = ['range', 'if-none-match', 'if-modified-since'];
const NEGOTIATED = ['accept', 'accept-language'];
const REDACTED = 'REDACTED';
/** Turning a form's values into patterns takes up to thirty times their size. */
const MAX_FORM_LENGTH = 2 ** 20;

/**
 * Converts an upstream response to MockServer's JSON.
 * The body is decompressed where possible, so that it can be read, edited and sent to any client.
 */
export function describeResponse(
  { status, reason, headers, body }: UpstreamResponse,
  isHead: boolean,
): ResponseDefinition {
  const plain = body.isWhole ? decompress(body.bytes, headers, body.limit) : null;
  const outdated = ['date', ...(isHead ? [] : ['content-length']), ...(plain ? ['content-encoding'] : [])];
  return {
    statusCode: status,
    reasonPhrase: reason,
    headers: groupPairs(decodeFields(headers).filter(([name]) => !outdated.includes(name.toLowerCase()))),
    body: plain
      ? describeBody(plain, valuesOf(headers, 'content-type')[0])
      : body.bytes.length > 0
        ? binary(body.bytes)
        : undefined,
  };
}

/** Builds an expectation that replays the upstream's response to a request. */
export function toExpectation(
  request: MockRequest,
  response: ResponseDefinition,
  withCredentials: boolean,
): ExpectationDefinition {
  const isSecret = (name: string): boolean => !withCredentials && isCredential(name);
  const responseHeaders = Object.entries(response.headers as Record<string, string[]>).flatMap(([name, values]) =>
    values.map((value) => [name, value] as const),
  );
  const varies = valuesOf(responseHeaders, 'vary')
    .join()
    .toLowerCase()
    .split(/\s*,\s*/);
  const affectsResponse = (name: string): boolean =>
    isCredential(name) ||
    (CONDITIONS.includes(name) && [206, 304, 416].includes(response.statusCode ?? 0)) ||
    (NEGOTIATED.includes(name) && varies.includes(name));

  const query = request.query.filter(([name]) => !isSecret(name));
  const headers = request.headers.filter(([name]) => affectsResponse(name.toLowerCase()) && !isSecret(name));
  const body = toBodyMatcher(request, isSecret);
  const shownHeaders = responseHeaders
    .filter(([name]) => !isSecret(name))
    .map(([name, value]) => [name, /^(?:location|link)$/i.test(name) ? maskForm(value, isSecret) : value] as const);
  return {
    // Matchers match subsets. Without a priority, the recording of `/items` would also answer `/items?page=2`.
    priority: query.length + headers.length + (body === undefined ? 0 : 1),
    httpRequest: {
      method: request.method,
      path: literalPattern(request.path),
      queryStringParameters: toMapMatcher(query),
      headers: toMapMatcher(headers),
      body,
    },
    httpResponse: {
      ...response,
      headers: groupPairs(shownHeaders),
      body:
        typeof response.body === 'string'
          ? maskText(response.body, valuesOf(responseHeaders, 'content-type').join(), isSecret)
          : response.body,
    },
  };
}

function binary(bytes: Buffer): BodyDefinition {
  return { type: 'BINARY', base64Bytes: bytes.toString('base64') };
}

function toMapMatcher(pairs: Pairs): Record<string, string[]> | undefined {
  return pairs.length === 0
    ? undefined
    : groupPairs(pairs.map(([name, value]) => [literalPattern(name), literalPattern(value)]));
}

function toBodyMatcher(request: MockRequest, isSecret: (name: string) => boolean): BodyDefinition | undefined {
  const type = request.getHeader('content-type') ?? '';
  // A multipart body has a new boundary each time, so it would never match again.
  if (!request.isBodyWhole || request.body.length === 0 || /^multipart\//i.test(type)) return undefined;
  const { text } = request;
  if (isJson(text)) return { type: 'JSON', json: maskJson(text, isSecret, '${json-unit.ignore}'), matchType: 'STRICT' };
  if (!/^application\/x-www-form-urlencoded/i.test(type)) return describeBody(request.body, type);
  if (text.length > MAX_FORM_LENGTH)
    throw new TooManyValuesError(`the form is longer than ${MAX_FORM_LENGTH} characters`);
  const parameters = toMapMatcher(parseForm(text).filter(([name]) => !isSecret(name)));
  return parameters && { type: 'PARAMETERS', parameters };
}

function isJson(text: string): boolean {
  try {
    return typeof parseJson(text) === 'object' && !text.includes('${json-unit.');
  } catch (error) {
    // Such a body must not be recorded as plain text, in which its secrets would not be masked.
    if (error instanceof TooManyValuesError) throw error;
    return false;
  }
}

function maskText(text: string, type: string, isSecret: (name: string) => boolean): string {
  if (isJson(text)) return maskJson(text, isSecret, REDACTED);
  return /^application\/x-www-form-urlencoded/i.test(type) ? maskForm(text, isSecret) : text;
}

/** Masks secrets in the JSON text without parsing it, so that everything else is unchanged, including long numbers. */
function maskJson(text: string, isSecret: (name: string) => boolean, mask: string): string {
  return text.replace(JSON_FIELD, (whole, key: string, colon?: string) =>
    colon !== undefined && isSecret(key) ? `${key}${colon}"${mask}"` : whole,
  );
}

function maskForm(text: string, isSecret: (name: string) => boolean): string {
  return text.replace(/(?<=^|[?&#])([^?&#=]+)=[^&#>]*/g, (whole, name: string) =>
    isSecret(name) ? `${name}=${REDACTED}` : whole,
  );
}
