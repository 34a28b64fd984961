import { isToken } from '../../base/http/field-syntax.ts';
import { delegateToNative, Native } from './native-classes.ts';

type Body = ConstructorParameters<typeof Response>[0];
type Field = [name: string, value: string];

const SIMPLE_VALUE = /^(?! )[ -~]*(?<! )$/;
const JSON_TYPE = 'application/json';
const TEXT_TYPE = 'text/plain;charset=UTF-8';

/** What a light response holds for as long as nothing has asked for its body. */
export interface PlainResponse {
  readonly status: number;
  readonly statusText: string;
  /** The names are in lower case. Only `set-cookie` repeats. */
  readonly headers: Iterable<Field>;
  readonly body: string | Uint8Array | null;
}

/**
 * A `Response` that keeps text or bytes as they are. Node's own turns each body into a web stream, which takes longer
 * than the rest of a request. One of Node's is made only when the body is asked for.
 */
export class LightResponse {
  readonly #status: number;
  readonly #statusText: string;
  readonly #body: string | Uint8Array | null;
  #headers: Field[] | Headers;
  #native: Response | null = null;

  static imitateNative(): void {
    delegateToNative(this, Native.Response, (response) => response.#toNative());
  }

  constructor(body: Body = null, init?: ResponseInit | null) {
    const { status = 200, statusText = '', headers } = init ?? {};
    const isPlain = body === null || ((typeof body === 'string' || body instanceof Uint8Array) && allowsBody(status));
    if (isPlain && Number.isInteger(status) && status >= 200 && status <= 599 && typeof statusText === 'string') {
      this.#status = status;
      this.#statusText = statusText;
      // The caller may change its bytes afterwards.
      this.#body = body instanceof Uint8Array ? Buffer.from(body) : body;
      this.#headers = withType(fieldsOf(headers), typeof body === 'string' ? TEXT_TYPE : null);
    } else {
      const native = (this.#native = new Native.Response(body, { status, statusText, ...(headers && { headers }) }));
      this.#status = native.status;
      this.#statusText = native.statusText;
      this.#body = null;
      this.#headers = native.headers;
    }
  }

  static json(value: unknown, init?: ResponseInit | null): LightResponse {
    const text = JSON.stringify(value) as string | undefined;
    if (text === undefined) throw new TypeError('The value cannot be turned into JSON');
    const { status = 200, statusText = '', headers } = init ?? {};
    return new LightResponse(text, {
      status,
      statusText,
      headers: headers ? withType(fieldsOf(headers), JSON_TYPE) : { 'content-type': JSON_TYPE },
    });
  }

  /** The parts of a light response whose body nothing has asked for, or `null` for any other value. */
  static plainPartsOf(response: unknown): PlainResponse | null {
    if (typeof response !== 'object' || response === null || !(#native in response) || response.#native) return null;
    // A subclass may override any getter.
    if (response.constructor !== LightResponse) return null;
    // A body with a content coding is checked against that coding as it is sent.
    const headers = response.#headers;
    if (Array.isArray(headers) ? has(headers, 'content-encoding') : headers.has('content-encoding')) return null;
    return { status: response.#status, statusText: response.#statusText, headers, body: response.#body };
  }

  get status(): number {
    return this.#status;
  }

  get statusText(): string {
    return this.#statusText;
  }

  get ok(): boolean {
    return this.#status < 300;
  }

  get headers(): Headers {
    return Array.isArray(this.#headers) ? (this.#headers = new Native.Headers(this.#headers)) : this.#headers;
  }

  clone(): LightResponse {
    const copy = new LightResponse(this.#native ? this.#native.clone().body : this.#body, this);
    if (!this.headers.has('content-type')) copy.headers.delete('content-type');
    return copy;
  }

  #toNative(): Response {
    return (this.#native ??= new Native.Response(this.#body, this));
  }
}

function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

/** Copies headers, which their owner may go on to change. Node's class takes all but the simplest, and checks them. */
function fieldsOf(headers: ResponseInit['headers']): Field[] {
  if (headers === undefined) return [];
  if (headers instanceof Native.Headers) return [...headers];
  if (Object.getPrototypeOf(headers) !== Object.prototype) return [...new Native.Headers(headers)];
  const fields: Field[] = [];
  for (const [anyCase, value] of Object.entries(headers as Record<string, unknown>)) {
    const name = anyCase.toLowerCase();
    const isSimple = typeof value === 'string' && isToken(name) && SIMPLE_VALUE.test(value) && !has(fields, name);
    if (!isSimple) return [...new Native.Headers(headers)];
    fields.push([name, value]);
  }
  return fields;
}

function has(fields: readonly Field[], name: string): boolean {
  return fields.some((field) => field[0] === name);
}

function withType(fields: Field[], type: string | null): Field[] {
  if (type !== null && !has(fields, 'content-type')) fields.push(['content-type', type]);
  return fields;
}
