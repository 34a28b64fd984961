import { type Charset, UTF_8, UTF_8_OR_LATIN_1 } from './charset.ts';

/** Takes the bytes of short texts. Making a buffer for each would cost more than decoding it. */
const SHORT_TEXT = Buffer.allocUnsafeSlow(1024);

/** Decodes the `%XX` escapes of Latin-1 text into bytes. A `%` that starts no escape is kept. */
export function percentDecode(text: string, isPlusSpace = false): Buffer {
  const bytes = Buffer.allocUnsafe(text.length);
  return bytes.subarray(0, decodeInto(bytes, text, isPlusSpace));
}

/** Returns the number of bytes. */
function decodeInto(bytes: Buffer, text: string, isPlusSpace: boolean): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    let byte = text.charCodeAt(index);
    if (byte === 0x25 && index + 2 < text.length) {
      const escaped = hexValue(text.charCodeAt(index + 1)) * 16 + hexValue(text.charCodeAt(index + 2));
      if (escaped >= 0) {
        byte = escaped;
        index += 2;
      }
    } else if (byte === 0x2b && isPlusSpace) {
      // `replaceAll` would take 30 bytes of heap for each plus sign.
      byte = 0x20;
    }
    bytes[length++] = byte;
  }
  return length;
}

/** Decodes a name or value of a query or form. It never fails: browsers send a bare `%` as it was typed. */
export function decodeFormText(text: string, charset: Charset): string {
  if (!/[%+\x80-\xff]/.test(text)) return text;
  if ((charset === UTF_8 || charset === UTF_8_OR_LATIN_1) && text.length <= SHORT_TEXT.length) {
    const decoded = SHORT_TEXT.toString('utf8', 0, decodeInto(SHORT_TEXT, text, true));
    if (!decoded.includes('\ufffd')) return decoded;
  }
  return charset.decode(percentDecode(text, true));
}

/** Escapes the characters that are illegal in a URL. The URL's delimiters and existing escapes are kept. */
export function encodeUrl(url: string): string {
  return url.replace(/[^!#-;=?-[\]_a-z~]+|%(?![\da-fA-F]{2})/g, escapeAll);
}

/** Escapes a decoded path, so that it decodes to the same path again. */
export function encodePath(path: string): string {
  return path.replace(/[^\w!$&'()*+,./:=@~-]+/g, escapeAll);
}

function escapeAll(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : NaN;
}
