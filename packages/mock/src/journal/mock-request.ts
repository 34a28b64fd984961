import { decodeBody, decodeFields, decompress, describeBody } from '../wire/content.ts';
import { groupPairs, type Pairs, parseForm, valuesOf } from '../wire/name-values.ts';
import { parseJson } from '../wire/parse-limits.ts';
import type { RequestDefinition } from '../wire/types.ts';
import type { HttpServletRequest } from 'tureen';

const EMPTY = Buffer.alloc(0);

/** The part of a body that has arrived and has been kept in memory. */
export interface CapturedBody {
  readonly bytes: Buffer;
  readonly isWhole: boolean;
  readonly limit: number;
}

/** The headers of a request. The container's own know their size, and give their lines as a string. */
interface HeaderFields {
  entries(): Pairs;
  readonly byteLength?: number;
  toString(): string;
}

/** What a `MockRequest` reads from the container's request. */
export type RequestHead = Pick<
  HttpServletRequest,
  'getMethod' | 'getRequestURI' | 'getQueryString' | 'getProtocol' | 'isSecure'
> & { getHeaderFields(): HeaderFields };

interface Parsed {
  readonly request: MockRequest;
  headers?: Pairs;
  query?: Pairs;
  body?: Buffer;
  text?: string;
}

/**
 * The parsed parts of the request that was used last. Matching uses one request many times in a row. If each request in
 * the journal kept its own, small requests could fill memory far beyond the journal's limits.
 */
let lastParsed: Parsed | undefined;

/** A request that the mock received. The request stays readable after the response has been sent. */
export class MockRequest {
  /** The HTTP method, such as `'GET'`. */
  readonly method: string;
  /** The whole path, decoded, without the query. */
  readonly path: string;
  /** The whole path as it was sent, without the query. */
  readonly rawPath: string;
  /** The text after `?`, not decoded, or `null`. */
  readonly queryString: string | null;
  /** Whether the request came over https. */
  readonly secure: boolean;
  /**
   * The protocol as the request line names it.
   *
   * @internal
   */
  readonly version: string;
  readonly #fields: HeaderFields;
  readonly #capturedBody: CapturedBody | null;

  /** @internal */
  constructor(request: RequestHead, path: string, body: CapturedBody | null) {
    this.method = request.getMethod();
    this.path = path;
    this.rawPath = request.getRequestURI();
    this.version = request.getProtocol();
    this.queryString = request.getQueryString();
    this.secure = request.isSecure();
    this.#fields = request.getHeaderFields();
    this.#capturedBody = body;
  }

  /**
   * The size of the target and the headers.
   *
   * @internal
   */
  get headSize(): number {
    // The container's own fields know their size. Those of a request wrapper may not.
    const fields = this.#fields.byteLength ?? this.#fields.entries().flat().join('').length;
    return fields + this.rawPath.length + (this.queryString?.length ?? 0);
  }

  /**
   * The headers as `name:value` lines, or `null` if a request wrapper has replaced them or there is a body.
   *
   * @internal
   */
  get headerLines(): string | null {
    return this.#fields.byteLength === undefined || this.#capturedBody ? null : this.#fields.toString();
  }

  /**
   * The protocol as MockServer names it.
   *
   * @internal
   */
  get protocol(): 'HTTP_1_1' | 'HTTP_2' {
    return this.version.startsWith('HTTP/2') ? 'HTTP_2' : 'HTTP_1_1';
  }

  /**
   * Whether the client asks to keep its connection open.
   *
   * @internal
   */
  get keepAlive(): boolean {
    const options = valuesOf(this.headers, 'connection').join();
    return !/\bclose\b/i.test(options) && (this.version !== 'HTTP/1.0' || /\bkeep-alive\b/i.test(options));
  }

  /** The headers in order, as `[name, value]`. */
  get headers(): Pairs {
    return (this.#parsed.headers ??= decodeFields(this.#fields.entries()));
  }

  /** The query's parameters in order, as `[name, value]`. */
  get query(): Pairs {
    return (this.#parsed.query ??= parseForm(this.queryString ?? ''));
  }

  /** The cookies in order, as `[name, value]`. */
  get cookies(): Pairs {
    const cookies = valuesOf(this.headers, 'cookie').join(';').split(';');
    return cookies.flatMap((cookie) => {
      const at = cookie.indexOf('=');
      return at < 0
        ? []
        : [
            [
              cookie.slice(0, at).trim(),
              cookie
                .slice(at + 1)
                .trim()
                .replace(/^"(.*)"$/, '$1'),
            ] as const,
          ];
    });
  }

  /**
   * False if the body was larger than `maxBodySize` or has not arrived completely. `body` then holds only its start.
   */
  get isBodyWhole(): boolean {
    return this.#capturedBody?.isWhole ?? true;
  }

  /** The body, decompressed. */
  get body(): Buffer {
    const captured = this.#capturedBody;
    if (!captured?.isWhole) return captured?.bytes ?? EMPTY;
    return (this.#parsed.body ??= decompress(captured.bytes, this.headers, captured.limit) ?? captured.bytes);
  }

  /** The body as text, decoded with its declared charset or else as UTF-8. */
  get text(): string {
    const decode = (): string => decodeBody(this.body, this.getHeader('content-type') ?? undefined);
    return this.isBodyWhole ? (this.#parsed.text ??= decode()) : decode();
  }

  /** Parses the body as JSON. Throws if the body is not valid JSON, or has too many values to parse. */
  json(): unknown {
    return parseJson(this.text);
  }

  /** Returns the first value of a header, or `null`. The name is case-insensitive. */
  getHeader(name: string): string | null {
    return valuesOf(this.headers, name.toLowerCase())[0] ?? null;
  }

  /** The first value of a query or form parameter, or `null`. */
  getParameter(name: string): string | null {
    const isForm = /^application\/x-www-form-urlencoded/i.test(this.getHeader('content-type') ?? '');
    return [...this.query, ...(isForm ? parseForm(this.text) : [])].find(([key]) => key === name)?.[1] ?? null;
  }

  /** The request in MockServer's JSON, with its path as it was sent. */
  toJSON(): RequestDefinition {
    const { method, rawPath: path, secure, keepAlive, query, cookies } = this;
    return {
      method,
      path,
      queryStringParameters: query.length > 0 ? groupPairs(query) : undefined,
      headers: groupPairs(this.headers),
      cookies: cookies.length > 0 ? Object.fromEntries(cookies) : undefined,
      keepAlive,
      secure,
      body: this.#describeBody(),
    };
  }

  /** Returns the method and the path, such as `GET /users/7`. */
  toString(): string {
    return `${this.method} ${this.path}`;
  }

  get #parsed(): Parsed {
    return lastParsed?.request === this ? lastParsed : (lastParsed = { request: this });
  }

  #describeBody(): RequestDefinition['body'] {
    const contentType = this.getHeader('content-type') ?? undefined;
    const body = describeBody(this.body, contentType);
    if (typeof body !== 'string' || !/[/+]json\b/i.test(contentType ?? '')) return body;
    try {
      const json = /\d{16}|^\s*"/.test(body) ? body : this.json();
      return { type: 'JSON', json, rawBytes: this.body.toString('base64') };
    } catch {
      return body;
    }
  }
}
