import { type HttpServletResponse, IllegalStateException } from 'tureen';
import { JspException } from './exceptions.ts';
import { PageWriter } from './page-writer.ts';

/** A page holds this many characters before it passes them on, whatever its `buffer` attribute says. */
const SPILL_LENGTH = 2 ** 20;
/** A page writes without waiting for the client, so all of its output may be in memory at once. */
const MAX_PAGE_LENGTH = 64 * 2 ** 20;

export interface BufferSettings {
  /** 0 for `buffer="none"`. */
  readonly bufferSize: number;
  readonly autoFlush: boolean;
}

/** The outermost writer of a page, whose text goes to the response. */
export class ResponseBuffer extends PageWriter {
  readonly #response: HttpServletResponse;
  readonly #settings: BufferSettings;
  #sentLength = 0;
  #isDropped = false;

  constructor(response: HttpServletResponse, settings: BufferSettings) {
    super(false);
    this.#response = response;
    this.#settings = settings;
  }

  /** Passes the text to the response, without committing it. */
  send(): void {
    const { text } = this;
    this.text = '';
    if (this.#isDropped || text === '') return;
    const { autoFlush, bufferSize } = this.#settings;
    if (!autoFlush && text.length > bufferSize)
      throw new JspException(
        `The page has overflowed its buffer of ${bufferSize} characters, and has autoFlush="false"`,
      );
    this.#sentLength += text.length;
    if (this.#sentLength > MAX_PAGE_LENGTH)
      throw new JspException(`A page may write ${MAX_PAGE_LENGTH} characters. Stream longer output from a servlet`);
    this.#response.getWriter().write(text);
  }

  /** Drops the text, and all that follows. */
  drop(): void {
    this.#isDropped = true;
  }

  checkSize(): void {
    if (this.text.length > SPILL_LENGTH) this.send();
  }

  clear(): void {
    if (this.#sentLength > 0) throw new IllegalStateException('out.clear cannot be called once output has been sent');
    this.clearBuffer();
  }

  flush(): void {
    this.send();
    if (!this.#isDropped) this.#response.getWriter().flush();
  }

  close(): void {
    this.send();
    if (!this.#isDropped) this.#response.getWriter().close();
    this.drop();
  }

  getBufferSize(): number {
    return this.#settings.bufferSize;
  }

  isAutoFlush(): boolean {
    return this.#settings.autoFlush;
  }
}
