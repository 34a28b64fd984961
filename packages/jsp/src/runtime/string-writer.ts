import type { TextWriter } from './jsp-writer.ts';

/**
 * Collects the output of a fragment.
 *
 * @example
 * const body = new StringWriter();
 * await this.getJspBody()?.invoke(body);
 * this.getJspContext().getOut().print(body.toString().toUpperCase());
 */
export class StringWriter implements TextWriter {
  #text = '';

  /** Adds text. */
  write(text: string): void {
    this.#text += text;
  }

  /** All text so far. */
  toString(): string {
    return this.#text;
  }
}
