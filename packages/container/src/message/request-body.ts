import { isAscii } from 'node:buffer';
import type { Readable } from 'node:stream';
import {
  type BufferedReader,
  HttpException,
  IllegalArgumentException,
  IllegalStateException,
  type StandardSchema,
} from '@tureen/servlet-api';
import { applySchema, parseJsonBody, TextReader } from '@tureen/servlet-api/internal';
import { type Charset, findCharset, UTF_8, UTF_8_OR_LATIN_1 } from '../base/http/charset.ts';
import { parameterOf } from '../base/http/media-type.ts';
import { HEAP_BUDGET } from './body-budget.ts';
import { BodyStream } from './body-stream.ts';
import { codingsOf, decodeContent } from './content-coding.ts';
import { GrowingBuffer } from './growing-buffer.ts';
import { jsonCost } from './json-cost.ts';
import type { RequestScope } from './request-scope.ts';
import { checkValidationCost } from './validation-cost.ts';

/** Parsed JSON may take this many times `server.limits.body`. Ordinary JSON is counted at 5 to 15 times its size. */
const JSON_GROWTH = 20;
const MIN_JSON_LIMIT = 16 * 1024 ** 2;
/** JSON of this length has too few values for a schema's issues to matter. */
const SHORT_JSON = 8 * 1024;
/** Text of this length is counted at two bytes a character, without a look at whether one would do. */
const SHORT_TEXT = 8 * 1024;
const LARGE_REQUEST = 1024 ** 2;

/** A request's body, which is either streamed once or read whole and kept. */
export class RequestBody {
  readonly #scope: RequestScope;
  readonly #defaultEncoding: string | null;
  #encoding: string | null = null;
  #takenBy: string | null = null;
  /** Gives the bytes that a reader has consumed and given back. */
  #replay: (() => AsyncIterable<Buffer>) | null = null;
  #stream: Readable | null = null;
  #reader: BufferedReader | null = null;
  #raw: Promise<Buffer> | null = null;
  #decoded: Promise<Buffer> | null = null;
  /** The body, if it was read without waiting. */
  #arrived: Buffer | null = null;
  #reservedBytes = 0;
  #reservedHeap = 0;
  /** What the body's text and its parsed JSON have reserved. Each is counted once, however often it is read. */
  #textCost = 0;
  #jsonCost = 0;

  constructor(scope: RequestScope, defaultEncoding: string | null) {
    this.#scope = scope;
    this.#defaultEncoding = defaultEncoding;
  }

  /** The encoding that was set, declared by the client, or declared for the application. */
  get encoding(): string | null {
    const declared = parameterOf(this.#scope.exchange.head.headers.get('content-type') ?? '', 'charset');
    return this.#encoding ?? (declared || this.#defaultEncoding);
  }

  setEncoding(name: string | null): void {
    if (name !== null && !findCharset(name))
      throw new IllegalArgumentException(`The character encoding "${name}" is unknown`);
    this.#encoding = name;
  }

  /** The body's charset. Throws 415 if the client declared an unknown encoding. */
  get charset(): Charset {
    const { encoding } = this;
    return encoding === null ? UTF_8 : requireCharset(encoding);
  }

  /** The charset of a form's fields. */
  get fieldCharset(): Charset {
    return this.encoding === null ? UTF_8_OR_LATIN_1 : this.charset;
  }

  /** Whether a reader has taken the body as a stream. No other reader can then read the body. */
  get isTaken(): boolean {
    return this.#takenBy !== null;
  }

  get reader(): BufferedReader {
    this.#checkNotTaken();
    return (this.#reader ??= new TextReader(() => this.readText()));
  }

  stream(): Readable {
    return (this.#stream ??= new BodyStream(this.#scope, this.take('getInputStream()')));
  }

  /**
   * Gives the undecoded body to a single reader. `reader` is the name shown in the error that later readers get. A body
   * that has been read into memory can be taken again.
   */
  take(reader: string): AsyncIterable<Buffer> {
    if (this.#raw) return asSingleChunk(this.#raw);
    this.#checkNotTaken();
    this.#takenBy = reader;
    return this.#readChunks();
  }

  /** Lets another reader take the body. `replay` gives the bytes that the last reader consumed. */
  giveBack(replay: () => AsyncIterable<Buffer>): void {
    this.#takenBy = null;
    this.#replay = replay;
  }

  /** Whether the body has a content coding. Throws 415 if a coding is unknown. */
  get isCompressed(): boolean {
    return this.#codings().length > 0;
  }

  /** Decodes the content codings of what `take` gave. Each coding may decode to `limit` bytes. */
  decode(source: AsyncIterable<Buffer>, limit: number): AsyncIterable<Buffer> {
    return this.#decode(source, this.#codings(), limit);
  }

  readBytes(): Promise<Buffer> {
    return (this.#decoded ??= this.#readWhole());
  }

  /**
   * Reads the body without waiting, which is possible if it has no content coding and has arrived whole, as most small
   * bodies do with their head. Otherwise returns `null`.
   */
  readArrived(): Buffer | null {
    if (this.#decoded || this.#takenBy !== null || this.#replay) return this.#arrived;
    const { body, head } = this.#scope.exchange;
    if (!body?.trailers || body.received > this.#scope.limits.body || head.headers.get('content-encoding') !== null)
      return null;
    this.reserve(body.received);
    this.#arrived = body.readIfComplete() ?? Buffer.alloc(0);
    this.#raw = this.#decoded = Promise.resolve(this.#arrived);
    return this.#arrived;
  }

  async readText(): Promise<string> {
    return this.#toText(this.charset, this.readArrived() ?? (await this.readBytes()));
  }

  async readJson(schema?: StandardSchema): Promise<unknown> {
    const text = this.#toText(this.charset, this.readArrived() ?? (await this.readBytes()));
    const limit = Math.min(
      Math.max(JSON_GROWTH * this.#scope.limits.body, MIN_JSON_LIMIT),
      HEAP_BUDGET.limit - this.#reservedHeap,
    );
    if (this.#jsonCost === 0) this.#jsonCost = this.reserveHeap(jsonCost(text, limit));
    const value = parseJsonBody(text);
    if (schema === undefined) return value;
    if (text.length > SHORT_JSON) checkValidationCost(value, HEAP_BUDGET.limit);
    return applySchema(schema, value);
  }

  /**
   * Counts bytes held in memory against the server's body budget, until the request ends. Throws 503 if they do not
   * fit.
   */
  reserve(bytes: number): void {
    if (this.#scope.isEnded) return;
    this.#scope.limits.bodyBudget.reserve(bytes, this.#reservedBytes);
    this.#reservedBytes += bytes;
  }

  /**
   * Counts heap that is about to be used for the request's data, until the request ends, and returns `bytes`. Throws 503
   * if they do not fit now, and 413 if they never can.
   */
  reserveHeap(bytes: number): number {
    if (this.#scope.isEnded) return bytes;
    if (this.#reservedHeap + bytes > HEAP_BUDGET.limit)
      throw new HttpException(
        413,
        `Reading the request could take more than ${HEAP_BUDGET.limit} bytes, half the server's heap`,
      );
    HEAP_BUDGET.reserve(bytes, this.#reservedHeap);
    this.#reservedHeap += bytes;
    return bytes;
  }

  /** Gives back what the request has reserved. Called when the request has ended. */
  release(): void {
    // A response that waits for its client can keep the request in memory.
    if (this.#reservedBytes + this.#reservedHeap <= LARGE_REQUEST) this.#releaseNow();
    else this.#scope.exchange.whenDrained(this.#releaseNow.bind(this));
  }

  #toText(charset: Charset, bytes: Buffer): string {
    if (this.#textCost === 0) {
      const isOneByte = bytes.length > SHORT_TEXT && charset === UTF_8 && isAscii(bytes);
      this.#textCost = this.reserveHeap(isOneByte ? bytes.length : 2 * bytes.length);
    }
    return decodeBodyText(bytes, charset);
  }

  #releaseNow(): void {
    this.#scope.limits.bodyBudget.release(this.#reservedBytes);
    HEAP_BUDGET.release(this.#reservedHeap);
    this.#reservedBytes = this.#reservedHeap = 0;
  }

  async #readWhole(): Promise<Buffer> {
    this.#checkNotTaken();
    const codings = this.#codings();
    const raw = (this.#raw = this.#collect(this.#readChunks(), this.#scope.exchange.head.contentLength));
    return codings.length === 0
      ? raw
      : this.#collect(this.#decode(asSingleChunk(raw), codings, this.#scope.limits.body), -1);
  }

  #decode(source: AsyncIterable<Buffer>, codings: readonly string[], limit: number): AsyncIterable<Buffer> {
    const borrow = (bytes: number): (() => void) => {
      this.reserve(bytes);
      return () => {
        if (this.#scope.isEnded) return;
        this.#scope.limits.bodyBudget.release(bytes);
        this.#reservedBytes -= bytes;
      };
    };
    return decodeContent(source, codings, { exchange: this.#scope.exchange, limit, borrow });
  }

  async #collect(source: AsyncIterable<Buffer>, declaredLength: number): Promise<Buffer> {
    const limit = this.#scope.limits.body;
    const tooLarge = (): HttpException => new HttpException(413, `The request body is larger than ${limit} bytes`);
    if (declaredLength > limit) throw tooLarge();
    const whole = new GrowingBuffer(declaredLength < 0 ? limit : declaredLength);
    for await (const chunk of source) {
      if (whole.length + chunk.length > limit) throw tooLarge();
      this.reserve(chunk.length);
      whole.add(chunk);
    }
    return whole.bytes;
  }

  async *#readChunks(): AsyncGenerator<Buffer> {
    const { body } = this.#scope.exchange;
    if (this.#replay) yield* this.#replay();
    for (let chunk; (chunk = await body?.read());) yield chunk;
  }

  #codings(): string[] {
    return codingsOf(this.#scope.exchange.head.headers.getList('content-encoding'));
  }

  #checkNotTaken(): void {
    if (this.#takenBy !== null) throw new IllegalStateException(`The request body has been taken by ${this.#takenBy}`);
  }
}

/** Throws 415 if the encoding is unknown. */
export function requireCharset(encoding: string): Charset {
  const charset = findCharset(encoding);
  if (!charset) throw new HttpException(415, `The character encoding "${encoding}" is unknown`);
  return charset;
}

/** Drops a byte-order mark. */
export function decodeBodyText(bytes: Buffer, charset: Charset): string {
  const text = charset.decode(bytes);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

async function* asSingleChunk(whole: Promise<Buffer>): AsyncGenerator<Buffer> {
  const bytes = await whole;
  if (bytes.length > 0) yield bytes;
}
