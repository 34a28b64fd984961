import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { BODY_FIELDS, bodyTypeOf, withExplicitType } from '../wire/body-type.ts';
import { charsetOf } from '../wire/content.ts';
import type { Field } from '../wire/field.ts';
import { type Pairs, valuesOf } from '../wire/name-values.ts';

const DEFAULT_TYPES = {
  STRING: 'text/plain',
  JSON: 'application/json',
  XML: 'application/xml',
  BINARY: 'application/octet-stream',
};
type Kind = keyof typeof DEFAULT_TYPES;
const KINDS = Object.keys(DEFAULT_TYPES) as Kind[];
/** The Java client writes the last four for any body. They have no meaning in a body that is sent. */
const OPTIONS = ['contentType', 'charset', 'rawBytes', 'not', 'optional', 'matchType', 'subString'];
const COMPRESSORS = new Map<string, (bytes: Buffer) => Buffer>([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
]);

export interface Body {
  /** A string is to be sent as UTF-8. */
  readonly content: string | Buffer;
  readonly type: string | undefined;
}

/** Reads the body of a response or of a forwarded request, in the charset and content coding that `headers` declare. */
export function readBody(body: Field, headers: Pairs): Body {
  const { content, type: ownType } = readContent(withExplicitType(body));
  const type = valuesOf(headers, 'content-type')[0] ?? ownType;
  return { content: typeof content === 'string' ? encode(body, content, type, headers) : content, type };
}

function readContent(body: Field): Body {
  if (body.isBlank) return { content: '', type: undefined };
  const kind = bodyTypeOf(body.value) === null ? undefined : body.get('type').oneOf(...KINDS);
  if (kind === undefined) {
    return typeof body.value === 'object'
      ? { content: JSON.stringify(body.value), type: 'application/json; charset=utf-8' }
      : { content: body.text(), type: 'text/plain; charset=utf-8' };
  }
  const value = body.only('type', BODY_FIELDS[kind], ...OPTIONS).get(BODY_FIELDS[kind]);
  const raw = body.get('rawBytes').isAbsent ? undefined : body.get('rawBytes').base64();
  const charset = kind === 'BINARY' ? '' : `; charset=${body.get('charset').optionalText() ?? 'utf-8'}`;
  const type = body.get('contentType').optionalText() ?? DEFAULT_TYPES[kind] + charset;
  if (/[\0\r\n]/.test(type)) body.fail('has a content type of more than one line');
  if (raw && value.value === undefined) return { content: raw, type };
  if (kind === 'BINARY') return { content: value.base64(), type };
  const isValue = kind === 'JSON' && value.value !== undefined && typeof value.value !== 'string';
  return { content: isValue ? jsonText(value.value, raw) : value.text(), type };
}

/** `rawBytes` keeps the layout of recorded JSON. If someone has edited `json` since, `json` counts, as in MockServer. */
function jsonText(value: unknown, raw: Buffer | undefined): string {
  try {
    if (raw && isUtf8(raw) && isDeepStrictEqual(JSON.parse(raw.toString()), value)) return raw.toString();
  } catch {
    // Bytes that are not JSON cannot be the layout of the value.
  }
  return JSON.stringify(value);
}

/**
 * Encodes a text body in the charset and content coding that its headers declare.
 * Short, uncompressed UTF-8 stays a string, because the response's writer sends the same bytes faster.
 */
function encode(body: Field, text: string, type: string | undefined, headers: Pairs): string | Buffer {
  const charset = charsetOf(type);
  const coding = valuesOf(headers, 'content-encoding').join().toLowerCase();
  const isPlain = coding === '' || coding === 'identity';
  if (text === '' || (charset === 'utf-8' && isPlain && text.length < 8192)) return text;
  const bytes = toCharset(body, text, charset ?? 'utf-8');
  if (isPlain) return bytes;
  return COMPRESSORS.get(coding)?.(bytes) ?? body.fail(`cannot be encoded as ${coding}: give it as BINARY`);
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
