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

/** A body without its `Content-Encoding`, or `null` if that is unknown, broken or yields more than `limit` bytes. */
export function decompress(bytes: Buffer, headers: Pairs, limit: number): Buffer | null {
  const codings =
    valuesOf(headers, 'content-encoding')
      .join()
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  try {
    for (const coding of codings.filter((name) => name !== 'identity').reverse()) {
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

/** Text in the declared charset, or in UTF-8 if there is none or it is unknown. */
export function decodeBody(bytes: Buffer, contentType: string | undefined): string {
  try {
    const decoder = new TextDecoder(charsetOf(contentType));
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return bytes.toString();
  }
}

/** Bytes as a body in MockServer's JSON: text if that gives the same bytes back, else base64. */
export function describeBody(bytes: Buffer, contentType: string | undefined): BodyDefinition | undefined {
  if (bytes.length === 0) return undefined;
  const isText = (charsetOf(contentType) ?? 'utf-8') === 'utf-8' && isUtf8(bytes) && !bytes.includes(0);
  return isText ? bytes.toString() : { type: 'BINARY', base64Bytes: bytes.toString('base64') };
}

/** Header values arrive as Latin-1. Those that are really UTF-8 are read as such. */
export function decodeFields(fields: Pairs): Pairs {
  return fields.map((field) => {
    const bytes = /[\x80-\xff]/.test(field[1]) ? Buffer.from(field[1], 'latin1') : null;
    return bytes && isUtf8(bytes) ? [field[0], bytes.toString()] : field;
  });
}
