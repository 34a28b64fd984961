import { isUtf8 } from 'node:buffer';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { type Pairs, valuesOf } from './name-values.ts';
import type { BodyDefinition } from './types.ts';

const DECODERS = new Map([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['br', brotliDecompressSync],
]);
/** Each coding multiplies the work that a small body can cause. */
const MAX_CODINGS = 2;

/**
 * Decodes a body's `Content-Encoding`.
 * Returns `null` if the codings are unknown or too many, the data is corrupt, or the result exceeds `limit` bytes.
 */
export function decompress(bytes: Buffer, headers: Pairs, limit: number): Buffer | null {
  const codings =
    valuesOf(headers, 'content-encoding')
      .join()
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  const applied = codings.filter((name) => name !== 'identity');
  if (applied.length > MAX_CODINGS) return null;
  try {
    for (const coding of applied.reverse()) {
      const decode = DECODERS.get(coding);
      if (!decode) return null;
      bytes = decode(bytes, { maxOutputLength: limit });
    }
    return bytes;
  } catch {
    return null;
  }
}

export function charsetOf(contentType: string | undefined): string | undefined {
  return /;\s*charset="?([^";\s]+)/i.exec(contentType ?? '')?.[1]?.toLowerCase();
}

/** A byte-order mark decides the order of UTF-16. Without one, zero bytes do, and else it is big-endian, as in Java. */
function encodingOf(bytes: Buffer, charset: string | undefined): string | undefined {
  if (charset !== undefined && charset !== 'utf-16') return charset;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return charset && (bytes[1] === 0 && bytes[0] !== 0 ? 'utf-16le' : 'utf-16be');
}

/** Decodes a body with its declared charset, or as UTF-8 if the charset is missing or unknown. */
export function decodeBody(bytes: Buffer, contentType: string | undefined): string {
  try {
    const decoder = new TextDecoder(encodingOf(bytes, charsetOf(contentType)));
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return bytes.toString();
  }
}

/** Converts bytes to a body in MockServer's JSON: text if the conversion is lossless, and base64 otherwise. */
export function describeBody(bytes: Buffer, contentType: string | undefined): BodyDefinition | undefined {
  if (bytes.length === 0) return undefined;
  const isText = (charsetOf(contentType) ?? 'utf-8') === 'utf-8' && isUtf8(bytes) && !bytes.includes(0);
  return isText ? bytes.toString() : { type: 'BINARY', base64Bytes: bytes.toString('base64') };
}

/** Header values arrive decoded as Latin-1. This decodes a value again as UTF-8 if its bytes are valid UTF-8. */
export function decodeFields(fields: Pairs): Pairs {
  return fields.map((field) => {
    const bytes = /[\x80-\xff]/.test(field[1]) ? Buffer.from(field[1], 'latin1') : null;
    return bytes && isUtf8(bytes) ? [field[0], bytes.toString()] : field;
  });
}
