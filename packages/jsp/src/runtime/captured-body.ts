import { type Markup, markup, toHtml, toText } from '../el/index.ts';
import { JspException } from './exceptions.ts';
import type { BodyContent, TextWriter } from './jsp-writer.ts';
import { PageWriter } from './page-writer.ts';

const MAX_BODY_LENGTH = 8 * 2 ** 20;

/** A part of the text that is the escaped form of `raw`. */
interface Escape {
  readonly start: number;
  readonly end: number;
  readonly raw: string;
}

/** Keeps the output of a tag's body. It remembers what it has escaped, so that the body has a value as plain text too. */
export class CapturedBody extends PageWriter implements BodyContent {
  readonly #enclosing: PageWriter;
  #escapes: Escape[] = [];

  constructor(enclosing: PageWriter) {
    super(enclosing.escapes);
    this.#enclosing = enclosing;
  }

  override writeValue(value: unknown): void {
    const raw = toText(value);
    const written = this.escapes ? toHtml(value) : raw;
    const start = this.text.length;
    if (written !== raw) this.#escapes.push({ start, end: start + written.length, raw });
    this.text += written;
  }

  /** The body for a variable or an attribute. */
  toValue(isTrimmed: boolean): string | Markup {
    const cut = (text: string): string => (isTrimmed ? trim(text) : text);
    if (!this.escapes) return cut(this.text);
    let [plain, from] = ['', 0];
    for (const { start, end, raw } of this.#escapes) {
      plain += this.text.slice(from, start) + raw;
      from = end;
    }
    return markup(cut(plain + this.text.slice(from)), cut(this.text));
  }

  checkSize(): void {
    if (this.text.length > MAX_BODY_LENGTH)
      throw new JspException(`A tag may keep ${MAX_BODY_LENGTH} characters of its body. Write longer output directly`);
  }

  getString(): string {
    return this.text;
  }

  getEnclosingWriter(): PageWriter {
    return this.#enclosing;
  }

  writeOut(writer: TextWriter): void {
    if (writer instanceof PageWriter && writer.escapes === this.escapes) writer.writeValue(this.toValue(false));
    else writer.write(this.text);
  }

  override clearBuffer(): void {
    this.text = '';
    this.#escapes = [];
  }

  clear(): void {
    this.clearBuffer();
  }

  clearBody(): void {
    this.clearBuffer();
  }

  flush(): void {
    throw new JspException('The output cannot be flushed inside a tag that keeps its body');
  }

  close(): void {
    // The body stays readable.
  }

  getBufferSize(): number {
    return MAX_BODY_LENGTH;
  }

  isAutoFlush(): boolean {
    return false;
  }
}

/** Java's `trim`, which removes spaces and control characters. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
