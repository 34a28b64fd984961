import { detachText } from '../text/copy-text.ts';
import { sliceTrimmed } from './field-syntax.ts';

/** A header or trailer: its name and its value. */
export type Field = readonly [name: string, value: string];

const COLON = 0x3a;

/**
 * The fields of a request. They are kept as one piece of text, and a field becomes a string of its own only when it is
 * asked for.
 */
export class RequestHeaders {
  static readonly NONE = new RequestHeaders('', 0, 0);

  readonly #text: string;
  readonly #start: number;
  readonly #end: number;
  #lineStarts: number[] | undefined;

  /** `text` holds valid `name:value` lines, each ended by CRLF, from `start` to `end`. */
  constructor(text: string, start: number, end: number) {
    this.#text = text;
    this.#start = start;
    this.#end = end;
  }

  /** Takes fields that another protocol's parser has checked. */
  static of(fields: Iterable<Field>): RequestHeaders {
    let text = '';
    for (const [name, value] of fields) text += `${name}:${value}\r\n`;
    return new RequestHeaders(text, 0, text.length);
  }

  /** The number of bytes of all fields. */
  get byteLength(): number {
    return this.#end - this.#start;
  }

  get(name: string): string | null {
    const line = this.#find(name, 0);
    return line < 0 ? null : this.#value(line, name.length);
  }

  getAll(name: string): string[] {
    const values = [];
    for (let line = this.#find(name, 0); line >= 0; line = this.#find(name, line + 1)) {
      values.push(this.#value(line, name.length));
    }
    return values;
  }

  /** All values of a list field joined with commas, or `null`. */
  getList(name: string): string | null {
    const values = this.getAll(name);
    return values.length === 0 ? null : values.join(', ');
  }

  /** The distinct names, in lower case. */
  names(): string[] {
    return [...new Set(this.entries().map(([name]) => name.toLowerCase()))];
  }

  /** Every field in order, its name as it was sent. */
  entries(): Field[] {
    return this.#lines()
      .slice(0, -1)
      .map((start, line) => {
        const name = detachText(this.#text.slice(start, this.#text.indexOf(':', start)), this.#text);
        return [name, this.#value(line, name.length)];
      });
  }

  /** The fields as `name:value` lines, each ended by CRLF. */
  toString(): string {
    return this.#text.slice(this.#start, this.#end);
  }

  /** The offset of the start of each line, followed by the offset of the end of the last line. */
  #lines(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [this.#start];
    for (let at = this.#start; at < this.#end;) starts.push((at = this.#text.indexOf('\n', at) + 1));
    return (this.#lineStarts = starts);
  }

  #find(name: string, fromLine: number): number {
    const starts = this.#lines();
    for (let line = fromLine; line < starts.length - 1; line++) {
      const start = starts[line] ?? 0;
      const colon = start + name.length;
      if (colon < this.#end && this.#text.charCodeAt(colon) === COLON && this.#isNamed(start, name)) return line;
    }
    return -1;
  }

  #isNamed(start: number, name: string): boolean {
    for (let index = 0; index < name.length; index++) {
      const code = this.#text.charCodeAt(start + index);
      if (code === COLON || lowerCase(code) !== lowerCase(name.charCodeAt(index))) return false;
    }
    return true;
  }

  #value(line: number, nameLength: number): string {
    const starts = this.#lines();
    const value = sliceTrimmed(this.#text, (starts[line] ?? 0) + nameLength + 1, (starts[line + 1] ?? 0) - 2);
    return detachText(value, this.#text);
  }
}

function lowerCase(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}
