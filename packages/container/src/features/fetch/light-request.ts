import type { HttpServletRequest } from '@tureen/servlet-api';
import { LightHeaders } from './light-headers.ts';
import type { LimitedBody } from './limited-body.ts';
import { delegateToNative, Native } from './native-classes.ts';
import { toRequestInit } from './request-init.ts';

/** A `Request` that reads from the servlet's request when it is asked. One of Node's is made only when it is needed. */
export class LightRequest {
  readonly #url: string;
  readonly #source: HttpServletRequest;
  readonly #body: LimitedBody | null;
  #headers: Headers | null = null;
  #native: Request | null = null;
  /** Whether the body has been read without a web stream. */
  #isRead = false;

  static imitateNative(): void {
    delegateToNative(this, Native.Request, (request) => request.#toNative());
  }

  constructor(url: string, source: HttpServletRequest, body: LimitedBody | null) {
    this.#url = url;
    this.#source = source;
    this.#body = body;
  }

  /** Node's `Request` for a light one, which Node's own functions do not take. Any other value is returned as it is. */
  static unwrap<Value>(value: Value): Value | Request {
    if (typeof value !== 'object' || value === null || !(#native in value)) return value;
    return value.#withCurrentHeaders();
  }

  get url(): string {
    return this.#url;
  }

  get method(): string {
    return this.#source.getMethod();
  }

  get signal(): AbortSignal {
    return this.#source.signal;
  }

  get headers(): Headers {
    return (this.#headers ??= this.#native?.headers ?? (new LightHeaders(this.#source) as unknown as Headers));
  }

  get bodyUsed(): boolean {
    return this.#native?.bodyUsed ?? this.#isRead;
  }

  clone(): Request {
    return this.#withCurrentHeaders().clone();
  }

  async text(): Promise<string> {
    if (this.#native || this.#isRead || !this.#body?.isSmall) return this.#toNative().text();
    this.#isRead = true;
    const text = (await this.#source.readBytes()).toString();
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }

  async json(): Promise<unknown> {
    return JSON.parse(await this.text());
  }

  #toNative(): Request {
    if (this.#native) return this.#native;
    const init = toRequestInit(this.#source, this.#body, this.#headers);
    this.#native = new Native.Request(this.#url, this.#isRead ? { ...init, body: '' } : init);
    if (this.#isRead) void this.#native.text();
    return this.#native;
  }

  /** The application may have changed the headers that it was given before the native request was made. */
  #withCurrentHeaders(): Request {
    const native = this.#toNative();
    if (this.#headers && this.#headers !== native.headers) {
      for (const name of [...native.headers.keys()]) native.headers.delete(name);
      for (const [name, value] of this.#headers) native.headers.append(name, value);
    }
    return native;
  }
}
