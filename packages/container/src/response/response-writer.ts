import type { PrintWriter } from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { type Charset, UTF_8 } from '../http/charset.ts';
import type { ResponseOutput } from './response-output.ts';

/** The body as text. */
export class ResponseWriter implements PrintWriter {
  readonly generation: number;
  readonly #output: ResponseOutput;
  readonly #charset: Charset;
  readonly #cycle: RequestCycle | null;

  /** `cycle` is `null` for an included servlet, which cannot end the response. */
  constructor(output: ResponseOutput, charset: Charset, cycle: RequestCycle | null) {
    this.generation = output.generation;
    this.#output = output;
    this.#charset = charset;
    this.#cycle = cycle;
  }

  print(value: unknown): void {
    const output = this.#output;
    if (this.generation !== output.generation) return;
    const text = typeof value === 'string' ? value : String(value);
    if (this.#charset === UTF_8) output.writeText(text);
    else output.writeBytes(this.#charset.encode(text));
  }

  println(value: unknown = ''): void {
    this.print(`${String(value)}\n`);
  }

  write(text: string): void {
    this.print(text);
  }

  flush(): void {
    if (this.generation === this.#output.generation) this.#output.flush();
  }

  close(): void {
    if (this.generation === this.#output.generation) this.#cycle?.closeOutput();
  }

  checkError(): boolean {
    this.flush();
    return this.#output.exchange.isBroken;
  }
}
