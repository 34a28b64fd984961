import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { BODY_FIELDS, bodyTypeOf, withExplicitType } from '../wire/body-type.ts';
import { charsetOf } from '../wire/content.ts';
import type { Field } from '../wire/field.ts';
import { type Pairs, readNameValues, readPairs, valuesOf } from '../wire/name-values.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { type Action, type Call, delayed, readDelay } from './action.ts';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const TEXT = 'text/plain; charset=utf-8';
const DEFAULT_TYPES = {
  STRING: TEXT,
  JSON: 'application/json; charset=utf-8',
  XML: 'application/xml; charset=utf-8',
  BINARY: 'application/octet-stream',
};
const COMPRESSORS = new Map<string, (bytes: Buffer) => Buffer>([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
]);

export function readResponse(field: Field): Action {
  field.only('statusCode', 'reasonPhrase', 'headers', 'cookies', 'body', 'delay');
  return delayed(new CannedResponse(field), readDelay(field.get('delay')));
}

/** An `httpResponse` action. The headers and the body are computed once, so that sending them is cheap. */
class CannedResponse implements Action {
  readonly streams = false;
  readonly #definition: ResponseDefinition;
  readonly #status: number;
  readonly #reason: string | undefined;
  readonly #headers: Pairs;
  readonly #contentType: string | undefined;
  readonly #body: string | Buffer;
  /** The `Content-Length` to declare in the response to a HEAD request when the expectation has no body. */
  readonly #headLength: number | undefined;

  constructor(field: Field) {
    this.#status = field.get('statusCode').integer(200, 999) ?? 200;
    this.#definition = { statusCode: this.#status, ...(field.value as ResponseDefinition) };
    this.#reason = field.get('reasonPhrase').optionalText();
    const headers = readFields(field.get('headers'));
    const cookies = readFields(field.get('cookies')).map(
      ([name, value]) => ['Set-Cookie', `${name}=${value}`] as const,
    );
    this.#headers = [...headers, ...cookies].filter(([name]) => !/^content-(?:type|length)$/i.test(name));
    const { content, type } = readBody(withExplicitType(field.get('body')));
    this.#contentType = valuesOf(headers, 'content-type')[0] ?? type;
    this.#body = typeof content === 'string' ? encode(field, content, this.#contentType, headers) : content;
    const [length = ''] = valuesOf(headers, 'content-length');
    this.#headLength = /^\d{1,15}$/.test(length) ? Number(length) : undefined;
  }

  run({ response, entry }: Call): void {
    const body = this.#body;
    entry.response = this.#definition;
    response.setStatus(this.#status, this.#reason);
    for (const header of this.#headers) response.addHeader(header[0], header[1]);
    if (this.#contentType !== undefined) response.setContentType(this.#contentType);
    if (body.length === 0) {
      if (this.#headLength !== undefined && entry.request.method === 'HEAD')
        response.setContentLength(this.#headLength);
    } else if (typeof body === 'string') {
      response.getWriter().write(body);
    } else {
      response.setContentLength(body.length);
      response.getOutputStream().write(body);
    }
  }
}

function readFields(field: Field): Pairs {
  for (const { name, values } of readNameValues(field)) {
    if (!TOKEN.test(name.text())) name.mustBe('a name without spaces or separators');
    values.find((value) => /[\0\r\n]/.test(value.text()))?.mustBe('one line');
  }
  // The container writes header values as Latin-1, so each UTF-8 byte of a value becomes one Latin-1 character.
  return readPairs(field).map(([name, value]) => [name, Buffer.from(value).toString('latin1')]);
}

function readBody(body: Field): { content: string | Buffer; type?: string } {
  if (body.isBlank) return { content: '' };
  if (bodyTypeOf(body.value) === null) {
    return typeof body.value === 'object'
      ? { content: JSON.stringify(body.value), type: DEFAULT_TYPES.JSON }
      : { content: body.text(), type: TEXT };
  }
  const kind = body.get('type').oneOf('STRING', 'JSON', 'XML', 'BINARY') ?? 'STRING';
  const value = body.only('type', BODY_FIELDS[kind], 'contentType').get(BODY_FIELDS[kind]);
  const type = body.get('contentType').optionalText() ?? DEFAULT_TYPES[kind];
  if (kind === 'BINARY') return { content: value.base64(), type };
  const isValue = kind === 'JSON' && value.value !== undefined && typeof value.value !== 'string';
  return { content: isValue ? JSON.stringify(value.value) : value.text(), type };
}

/**
 * Encodes a text body in the charset and content coding that its headers declare.
 * Short, uncompressed UTF-8 stays a string, because the response's writer sends the same bytes faster.
 */
function encode(field: Field, text: string, type: string | undefined, headers: Pairs): string | Buffer {
  const charset = charsetOf(type);
  const coding = valuesOf(headers, 'content-encoding').join().toLowerCase();
  const isPlain = coding === '' || coding === 'identity';
  if (text === '' || (charset === 'utf-8' && isPlain && text.length < 8192)) return text;
  const bytes = toCharset(field.get('body'), text, charset ?? 'utf-8');
  if (isPlain) return bytes;
  return (
    COMPRESSORS.get(coding)?.(bytes) ?? field.get('body').fail(`cannot be encoded as ${coding}: give it as BINARY`)
  );
}

function toCharset(body: Field, text: string, charset: string): Buffer {
  const decoder = body.parseAs('in a known charset', () => new TextDecoder(charset));
  if (decoder.encoding === 'utf-8') return Buffer.from(text);
  if (charset === 'utf-16') return Buffer.from(`\ufeff${text}`, 'utf16le');
  if (decoder.encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (decoder.encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  // Node can decode other charsets but cannot encode them, so the decoder's table of single bytes is inverted.
  const decode = (byte: number): string => decoder.decode(Uint8Array.of(byte), { stream: true }) + decoder.decode();
  const table = new Map(Array.from({ length: 256 }, (_, byte) => [decode(byte), byte]));
  const lacks = (character: string): never =>
    body.fail(`has "${character}", which is not one byte in ${charset}: give it as BINARY`);
  return Buffer.from(Array.from(text, (character) => table.get(character) ?? lacks(character)));
}
