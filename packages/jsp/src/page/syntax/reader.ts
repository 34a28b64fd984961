import type { Position } from './nodes.ts';
import { TranslationError } from './problems.ts';

/** Reads a text from start to end, and knows the line of each offset. */
export class Reader {
  readonly text: string;
  offset = 0;
  readonly #start: Position;
  readonly #lineStarts: number[];

  constructor(text: string, start: Position) {
    this.text = text;
    this.#start = start;
    this.#lineStarts = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  position(offset = this.offset): Position {
    let [low, high] = [0, this.#lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#lineStarts[middle] as number) <= offset) low = middle + 1;
      else high = middle;
    }
    return { path: this.#start.path, line: this.#start.line + low };
  }

  /** Passes `expected` if it comes next. */
  skip(expected: string): boolean {
    if (!this.text.startsWith(expected, this.offset)) return false;
    this.offset += expected.length;
    return true;
  }

  /** Matches a sticky pattern here, or a global one from here on, and stays in place. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text);
  }

  /** The same as `peek`, but passes what matched. */
  match(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  /** Returns the text before `end`, and passes both. `opening` names what `end` closes. */
  readUntil(end: string, opening: string): string {
    const index = this.text.indexOf(end, this.offset);
    if (index < 0) throw new TranslationError(this.position(), `${opening} is not closed: add ${end}`);
    const text = this.text.slice(this.offset, index);
    this.offset = index + end.length;
    return text;
  }
}
