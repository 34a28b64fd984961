import { Writable } from 'node:stream';
import { HttpServletResponseWrapper, type PrintWriter } from 'tureen';
import { createDecoder, type Decoder, findByteOrderMark } from '../java/charsets.ts';
import type { PageRun } from './page-run.ts';
import type { PageWriter } from './page-writer.ts';

/** The response that the target of an include gets. Its body goes to the including page's current writer. */
export class IncludedResponse extends HttpServletResponseWrapper {
  /** The status that the target tried to give. */
  #status = 200;
  readonly #run: PageRun;
  readonly #out: PageWriter;
  readonly #encoding: string | undefined;
  #isForwarded = false;
  #writer: PrintWriter | null = null;
  #stream: IncludedStream | null = null;

  /** `encoding` is that of the bytes that the target writes. The default is the response's, so the bytes stay the same. */
  constructor(run: PageRun, encoding?: string) {
    super(run.response);
    this.#run = run;
    this.#out = run.out;
    this.#encoding = encoding;
  }

  static includerOf(response: IncludedResponse): PageRun {
    return response.#run;
  }

  /** Ends an include, and returns the status that its target tried to give. */
  static finish(response: IncludedResponse): number {
    response.#stream?.endText();
    const { buffer } = response.#run;
    if (response.#isForwarded && response.#out === buffer) {
      buffer.send();
      buffer.drop();
    }
    return response.#status;
  }

  override setStatus(status: number): void {
    this.#status = status;
  }

  override sendError(status: number): void {
    this.#status = status;
  }

  override getWriter(): PrintWriter {
    return (this.#writer ??= new IncludedWriter(this.#run, this.#out));
  }

  override getOutputStream(): Writable {
    return (this.#stream ??= new IncludedStream(this.getWriter(), this.#encoding ?? this.getCharacterEncoding()));
  }

  override flushBuffer(): Promise<void> {
    if (this.#out !== this.#run.buffer) return Promise.resolve();
    this.#run.buffer.send();
    return super.flushBuffer();
  }

  /** A forward resets the buffer. Its target then answers in place of the including page. */
  override resetBuffer(): void {
    super.resetBuffer();
    this.#out.clearBuffer();
    this.#isForwarded = true;
  }
}

class IncludedWriter implements PrintWriter {
  readonly #run: PageRun;
  readonly #out: PageWriter;

  constructor(run: PageRun, out: PageWriter) {
    this.#run = run;
    this.#out = out;
  }

  print(value: unknown): void {
    this.#out.print(value);
  }

  println(value?: unknown): void {
    this.#out.println(value);
  }

  write(text: string, offset?: number, length?: number): void {
    this.#out.write(text, offset, length);
  }

  append(value: unknown): this {
    this.print(value);
    return this;
  }

  flush(): void {
    if (this.#out === this.#run.buffer) this.#out.flush();
  }

  close(): void {
    // The including page goes on.
  }

  checkError(): boolean {
    return this.#run.request.signal.aborted;
  }
}

/** Decodes bytes for a writer. It has the methods of a `ServletOutputStream`. */
class IncludedStream extends Writable {
  readonly #writer: PrintWriter;
  readonly #encoding: string;
  #decoder: Decoder | null = null;

  constructor(writer: PrintWriter, encoding: string) {
    super();
    this.#writer = writer;
    this.#encoding = encoding;
  }

  /** A byte-order mark at the start names the encoding, and is not part of the text. */
  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    const marked = this.#decoder ? null : findByteOrderMark(chunk);
    this.#decoder ??= createDecoder(marked?.encoding ?? this.#encoding);
    this.#writer.print(this.#decoder.write(chunk.subarray(marked?.length)));
    done();
  }

  endText(): void {
    this.#writer.print(this.#decoder?.end() ?? '');
  }

  override write(chunk: unknown, second?: unknown, third?: unknown): boolean {
    if (typeof chunk === 'number') return super.write(Buffer.of(chunk));
    if (typeof second === 'number') return super.write((chunk as Uint8Array).subarray(second, second + Number(third)));
    return super.write(chunk, second as BufferEncoding, third as () => void);
  }

  print(value: unknown): void {
    this.#writer.print(value);
  }

  println(value: unknown = ''): void {
    this.print(`${String(value)}\r\n`);
  }

  flush(): void {
    this.#writer.flush();
  }

  close(): void {
    // The including page goes on.
  }
}
