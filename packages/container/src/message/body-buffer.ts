import { encodeUtf8 } from '../base/text/encode-utf8.ts';

/** The unsent part of a response body. Text is kept as a string, so that a small response never needs a `Buffer`. */
export class BodyBuffer {
  /** UTF-8 text that follows `#chunks`. */
  #text = '';
  #chunks: Uint8Array[] | null = null;
  #chunkBytes = 0;

  /** The approximate size in bytes. Each character of text that is not yet encoded counts as one byte. */
  get roughSize(): number {
    return this.#chunkBytes + this.#text.length;
  }

  addText(text: string): void {
    this.#text += text;
  }

  /** Adds `bytes` without copying them. */
  addBytes(bytes: Uint8Array): void {
    const chunks = (this.#chunks ??= []);
    for (const chunk of this.#text === '' ? [bytes] : [encodeUtf8(this.#text), bytes]) {
      chunks.push(chunk);
      this.#chunkBytes += chunk.length;
    }
    this.#text = '';
  }

  /** Removes and returns the first half of a surrogate pair, if the text ends with one. */
  takeHalfPair(): string {
    const last = this.#text.slice(-1);
    if (last < '\ud800' || last > '\udbff') return '';
    this.#text = this.#text.slice(0, -1);
    return last;
  }

  /** Empties the buffer, and returns what it held. */
  take(): string | Uint8Array {
    const text = this.#text;
    const chunks = this.#chunks;
    this.#text = '';
    if (chunks === null) return text;
    this.#chunks = null;
    this.#chunkBytes = 0;
    if (text !== '') chunks.push(encodeUtf8(text));
    return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
  }
}

export function toBytes(body: string | Uint8Array): Uint8Array {
  return typeof body === 'string' ? encodeUtf8(body) : body;
}
