import { toHtml, toText } from '../el/index.ts';
import type { JspWriter } from './jsp-writer.ts';

/** Collects output in one string. Generated code appends template text to `text` directly. */
export abstract class PageWriter implements JspWriter {
  text = '';
  /** Whether the values of expressions are escaped as HTML. */
  escapes: boolean;

  constructor(escapes: boolean) {
    this.escapes = escapes;
  }

  /** Writes a value as `${…}` does. */
  writeValue(value: unknown): void {
    const text = this.escapes ? toHtml(value) : toText(value);
    this.text += text;
  }

  print(value: unknown): void {
    const text = typeof value === 'string' ? value : String(value);
    this.text += text;
    this.checkSize();
  }

  println(value: unknown = ''): void {
    this.print(value);
    this.newLine();
  }

  write(text: string, offset?: number, length = Infinity): void {
    this.print(offset === undefined ? text : text.slice(offset, offset + length));
  }

  append(value: unknown): this {
    this.print(value);
    return this;
  }

  newLine(): void {
    this.text += '\n';
  }

  clearBuffer(): void {
    this.text = '';
  }

  getRemaining(): number {
    return Math.max(0, this.getBufferSize() - this.text.length);
  }

  /** Keeps the output within its limit. Every loop calls this. */
  abstract checkSize(): void;
  abstract clear(): void;
  abstract flush(): void;
  abstract close(): void;
  abstract getBufferSize(): number;
  abstract isAutoFlush(): boolean;
}
