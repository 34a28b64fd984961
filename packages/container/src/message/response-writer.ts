import type { PrintWriter } from '@tureen/servlet-api';
import { toText } from '@tureen/servlet-api/internal';
import { type Charset, UTF_8 } from '../base/http/charset.ts';
import type { IncludeQueue } from './include-queue.ts';
import type { RequestScope } from './request-scope.ts';
import type { ResponseOutput } from './response-output.ts';

/** Writes the response body as text. */
export class ResponseWriter implements PrintWriter {
  readonly generation: number;
  /** The response's queue of includes. Null until the first include. */
  includes: IncludeQueue | null;
  readonly #scope: RequestScope;
  readonly #output: ResponseOutput;
  readonly #charset: Charset;
  readonly #isIncluded: boolean;

  constructor(scope: RequestScope, charset: Charset, isIncluded: boolean, includes: IncludeQueue | null) {
    this.generation = scope.output.generation;
    this.includes = includes;
    this.#scope = scope;
    this.#output = scope.output;
    this.#charset = charset;
    this.#isIncluded = isIncluded;
  }

  print(value: unknown): void {
    const output = this.#output;
    if (this.generation !== output.generation) return;
    const text = toText(value, "The response's writer");
    if (this.#scope.isEnded) this.#scope.warnOfLateCall();
    else if (this.includes?.isBusy) this.includes.enqueue(() => this.print(text));
    else if (this.#charset === UTF_8) output.writeText(text);
    else output.writeEncoded(text, this.#charset);
  }

  println(value: unknown = ''): void {
    this.print(`${toText(value, 'println')}\n`);
  }

  write(text: string, offset?: number, length = Infinity): void {
    this.print(offset === undefined ? text : text.slice(offset, offset + length));
  }

  append(value: unknown): this {
    this.print(value);
    return this;
  }

  flush(): void {
    if (this.includes?.isBusy) this.includes.enqueue(() => this.flush());
    else if (this.generation === this.#output.generation) this.#output.flush();
  }

  close(): void {
    if (this.includes?.isBusy) this.includes.enqueue(() => this.close());
    else if (this.generation === this.#output.generation && !this.#isIncluded) this.#output.closeByApplication();
  }

  checkError(): boolean {
    this.flush();
    return this.#output.isLost;
  }
}
