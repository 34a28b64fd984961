import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

let library: typeof import('iconv-lite') | undefined;

function iconv(): typeof import('iconv-lite') {
  return (library ??= createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite'));
}

export function isUtf8Name(charset: string): boolean {
  return /^utf-?8$/i.test(charset);
}

export function findByteOrderMark(bytes: Buffer): { encoding: string; length: number } | null {
  const start = bytes.toString('hex', 0, 3);
  if (start === 'efbbbf') return { encoding: 'utf-8', length: 3 };
  if (start.startsWith('fffe')) return { encoding: 'utf-16le', length: 2 };
  return start.startsWith('feff') ? { encoding: 'utf-16be', length: 2 } : null;
}

/** Throws a `RangeError` for a charset that is unknown. */
export function createDecoder(charset: string): Decoder {
  if (isUtf8Name(charset)) return new StringDecoder('utf8');
  if (/^iso-8859-1$/i.test(charset)) return new StringDecoder('latin1');
  const name: string = charset;
  if (!iconv().encodingExists(charset)) {
    const decoder = new TextDecoder(name);
    return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
  }
  const decoder = iconv().getDecoder(charset);
  return { write: (bytes) => decoder.write(bytes), end: () => decoder.end() ?? '' };
}

/** Encodes a name or value for a query, as Java's `URLEncoder` does. */
export function encodeQueryPart(text: string, charset: string): string {
  return text.replace(/[^\w.*-]+/g, (run) => {
    const bytes =
      isUtf8Name(charset) || !iconv().encodingExists(charset) ? Buffer.from(run) : iconv().encode(run, charset);
    return bytes
      .toString('hex')
      .toUpperCase()
      .replace(/../g, (byte) => (byte === '20' ? '+' : `%${byte}`));
  });
}

/** Decodes a name or value of a query, as Java's `URLDecoder` does. A `%` without two digits stays as it is. */
export function decodeQueryPart(text: string, charset: string): string {
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const decoder = createDecoder(charset);
    return decoder.write(Buffer.from(run.replaceAll('%', ''), 'hex')) + decoder.end();
  });
}
