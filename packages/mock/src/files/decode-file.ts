import { isUtf8 } from 'node:buffer';
import { decodeText } from 'tureen';

/**
 * Two characters in a row whose first bytes are those of kana and common kanji, or one whose second byte is a
 * backslash. In Windows-1252 these first bytes are punctuation.
 */
const SHIFT_JIS = /(?:[\x81-\x9f][\x40-\xfc]){2}|[\x81-\x9f]\\[^"\\nrt]|[\x82\x83][\x40-\xfc]|[\x88-\x9f][\x80-\xfc]/;
/** Big5 and GBK also have characters whose second byte is a backslash. */
const BACKSLASH_IN_CHARACTER = /[\x81-\xfe]\\[\x80-\xff]/;

/** Decodes a file of UTF-8, UTF-16 or Windows-1252. Throws if it seems to be in an encoding of two-byte characters. */
export function decodeFile(bytes: Buffer, warn: (doubt: string) => void): string {
  // JSON in UTF-16 has zero bytes.
  if (isUtf8(bytes) || bytes.includes(0)) return decodeText(bytes);
  const raw = bytes.toString('latin1');
  if (SHIFT_JIS.test(raw) && isShiftJis(bytes))
    throw new Error('it is not UTF-8, and seems to be Shift JIS. Save it as UTF-8');
  if (BACKSLASH_IN_CHARACTER.test(raw)) throw new Error('it is not UTF-8, and may be Big5 or GBK. Save it as UTF-8');
  warn('is not UTF-8, and is read as Windows-1252. If it is in another encoding, save it as UTF-8');
  return decodeText(bytes);
}

function isShiftJis(bytes: Buffer): boolean {
  return !new TextDecoder('shift_jis').decode(bytes).includes('\ufffd');
}
