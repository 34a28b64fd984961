import { tokenList } from '../../base/http/field-syntax.ts';
import type { BodyReader, BodyStart } from './body-reader.ts';

/** The codings that `fetch` decodes on every release of Node. Whether it decodes zstd depends on the release. */
const ALWAYS_DECODED = ['gzip', 'x-gzip', 'deflate', 'br'];
const MAGIC_BYTES = 4;
const MAX_PEEKED_BYTES = 64 * 1024;
/** A decoder that has given this much has proved the coding. */
const MAX_TRIAL_OUTPUT = 256 * 1024;

/**
 * Whether a response's body is no longer in the coding that its `Content-Encoding` names. `fetch` decodes a body but
 * keeps that header, and `new Response(fetched.body, fetched)` hides where the body came from. So the bytes decide.
 */
export async function isDecoded(response: Response, body: BodyReader | null): Promise<boolean> {
  const named = tokenList(response.headers.get('content-encoding') ?? '');
  const isFromFetch = response.type === 'basic' || response.type === 'cors';
  if (isFromFetch && named.every((coding) => ALWAYS_DECODED.includes(coding))) return true;
  const codings = named.filter((coding) => coding !== 'identity');
  const outermost = codings.at(-1);
  // `fetch` decodes all codings or none.
  const isDecodable = codings.every((coding) => coding === 'zstd' || ALWAYS_DECODED.includes(coding));
  // A range does not start with its coding's first bytes.
  if (!body || !outermost || !isDecodable || response.status === 206) return false;
  return !(await isInCoding(await body.peek(MAGIC_BYTES, MAX_PEEKED_BYTES), outermost));
}

async function isInCoding(start: BodyStart, coding: string): Promise<boolean> {
  if (coding === 'br' || coding === 'deflate') return passesTrial(start, coding);
  const magic = start.bytes.toString('hex', 0, MAGIC_BYTES);
  // RFC 8878 §3.1: a frame, or a skippable frame. RFC 1952 §2.3.1.
  return coding === 'zstd' ? /^(?:28b52ffd|5.2a4d18)/.test(magic) : magic.startsWith('1f8b08');
}

/** Brotli and raw deflate have no magic number, so their decoders are tried. */
async function passesTrial({ bytes, isWhole }: BodyStart, coding: 'br' | 'deflate'): Promise<boolean> {
  // Some texts are also a valid start of compressed data.
  if (bytes.length === 0 || (!isWhole && isText(bytes))) return false;
  const zlib = await import('node:zlib');
  const { BROTLI_OPERATION_FLUSH, Z_SYNC_FLUSH } = zlib.constants;
  const decoders = coding === 'br' ? [zlib.brotliDecompressSync] : [zlib.inflateSync, zlib.inflateRawSync];
  const finishFlush = isWhole ? undefined : coding === 'br' ? BROTLI_OPERATION_FLUSH : Z_SYNC_FLUSH;
  const options = { finishFlush, maxOutputLength: MAX_TRIAL_OUTPUT, info: true };
  return decoders.some((decode) => {
    try {
      const { engine } = decode(bytes, options) as unknown as { engine: { bytesWritten: number } };
      return engine.bytesWritten === bytes.length;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    }
  });
}

function isText(bytes: Buffer): boolean {
  // The last character may be cut.
  return !/[\0-\x08\x0e-\x1f]|\ufffd(?!$)/.test(bytes.toString());
}
