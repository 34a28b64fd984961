import { isUtf8 } from 'node:buffer';

/**
 * The text of a file as an editor may have saved it: UTF-8 or UTF-16, with or without a byte-order mark. What is none
 * of these is read as Windows-1252, which covers Latin-1.
 */
export function decodeText(bytes: Uint8Array): string {
  const decoder = new TextDecoder(detectEncoding(bytes));
  // Streaming avoids a short cut in some releases of Node that reads windows-1252 as Latin-1.
  return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/^(?:\ufeff|ï»¿)+/, '');
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if (bytes.length >= 4 && ((third === 0 && fourth === 0) || (first === 0 && second === 0))) {
    throw new Error('it is UTF-32 or not text: save it as UTF-8');
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
