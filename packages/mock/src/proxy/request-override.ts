import type { Action, Call } from '../actions/action.ts';
import { readFields } from '../actions/header-fields.ts';
import { readBody } from '../actions/response-body.ts';
import { withTimeLimit } from '../matching/time-limit.ts';
import { javaReplacer } from '../templates/java-replace.ts';
import type { Field } from '../wire/field.ts';
import { type Pairs, parseForm, readPairs, valuesOf } from '../wire/name-values.ts';
import { chooseTarget, readAddress } from './forward-target.ts';
import { editCookies, type PairEdit, readEdit, without, withPairs } from './pair-edits.ts';
import type { OutgoingRequest, Rewrite } from './rewrite.ts';

// prettier-ignore
const FIELDS = [
  'method', 'path', 'queryStringParameters', 'headers', 'cookies', 'body', 'secure', 'socketAddress',
  // These describe a request that was received. They come back when a template or a callback returns its request.
  'pathParameters', 'keepAlive', 'protocol', 'localAddress', 'remoteAddress', 'clientCertificateChain',
];

/** The request that an override starts from. */
export interface BaseRequest {
  readonly method: string;
  readonly path: string;
  readonly query: string | null;
  readonly headers: Pairs;
  readonly body?: Buffer;
}

/** The base of the request that a template or a callback returns: nothing of the client's request is kept. */
export const EMPTY_REQUEST: BaseRequest = { method: 'GET', path: '/', query: null, headers: [], body: Buffer.alloc(0) };

export function receivedRequest({ request }: Call): BaseRequest {
  const headers = request.getHeaderFields().entries();
  return { method: request.getMethod(), path: request.getRequestURI(), query: request.getQueryString(), headers };
}

/** A request definition and a `requestModifier`, which together change a request before it is forwarded. */
export class RequestOverride {
  readonly #method: string | undefined;
  readonly #editPath: (path: string) => string;
  readonly #editQuery: PairEdit | null;
  readonly #editHeaders: PairEdit | null;
  readonly #editCookies: PairEdit | null;
  readonly #body: Field;
  readonly #secure: boolean | undefined;
  readonly #address: URL | undefined;

  constructor(request: Field, modifier = request.withValue(undefined)) {
    request.only(...FIELDS);
    modifier.only('path', 'queryStringParameters', 'headers', 'cookies');
    this.#method = request.get('method').optionalText();
    if (!/^[\w-]+$/.test(this.#method ?? 'GET')) request.get('method').mustBe('an HTTP method');
    this.#editPath = readPathEdit(request.get('path').optionalText(), modifier.get('path'));
    const edit = (name: string, read: (field: Field) => Pairs): PairEdit | null =>
      readEdit(request.get(name), modifier.get(name), read, name === 'cookies');
    this.#editQuery = edit('queryStringParameters', readPairs);
    this.#editHeaders = edit('headers', readFields);
    this.#editCookies = edit('cookies', readFields);
    this.#body = request.get('body');
    readBody(this.#body, readFields(request.get('headers')));
    this.#secure = request.get('secure').flag();
    const address = request.get('socketAddress').only('host', 'port', 'scheme');
    this.#address = address.isAbsent ? undefined : readAddress(address);
  }

  /** Applies the changes, and returns the action that forwards the result. Throws if it has no server to go to. */
  toForward(call: Call, base: BaseRequest, responseChanges: Omit<Rewrite, 'request'> = {}): Action {
    let request = this.#apply(base);
    const [host] = valuesOf(request.headers, 'host');
    const isHostFixed =
      base !== EMPTY_REQUEST && Boolean(valuesOf(this.#editHeaders?.([['Host', '']]) ?? [], 'host')[0]);
    const target = chooseTarget(call, { address: this.#address, host, isHostFixed, secure: this.#secure });
    if (target === call.mock.settings.upstream)
      request = { ...request, headers: without(request.headers, new Set(['host'])) };
    return { streams: true, run: () => call.mock.forward(call, target, { ...responseChanges, request }) };
  }

  #apply(base: BaseRequest): OutgoingRequest {
    const query = this.#editQuery ? formatQuery(this.#editQuery(parseForm(base.query ?? ''))) : base.query;
    const line = {
      method: this.#method ?? base.method,
      target: this.#editPath(base.path) + (query ? `?${query}` : ''),
    };
    const own = this.#body.isAbsent ? base.headers : without(base.headers, new Set(['content-encoding']));
    const headers = editCookies(this.#editHeaders?.(own) ?? own, 'Cookie', this.#editCookies);
    if (this.#body.isAbsent) return { ...line, headers, body: base.body };
    const { content, type } = readBody(this.#body, headers);
    const typed = type === undefined ? headers : withPairs(headers, [['Content-Type', type]]);
    return { ...line, headers: typed, body: Buffer.from(content) };
  }
}

function formatQuery(pairs: Pairs): string {
  return new URLSearchParams(pairs as [string, string][]).toString().replaceAll('+', '%20');
}

function readPathEdit(override: string | undefined, modifier: Field): (path: string) => string {
  const regex = modifier.only('regex', 'substitution').get('regex');
  const substitution = modifier.get('substitution').optionalText() ?? '';
  const replace = modifier.isAbsent
    ? String
    : regex.parseAs('a regular expression', () => javaReplacer(regex.text(), substitution));
  return (path) =>
    encodePath(
      modifier.isAbsent
        ? (override ?? path)
        : withTimeLimit('The path modifier', path.length, () => replace(override ?? path)),
    );
}

/** Encodes what cannot be in a path, and keeps the escapes that it has. */
function encodePath(path: string): string {
  const encoded = path.replace(/[^!-~]+|[#?]|%(?![\da-f]{2})/gi, (text) => encodeURIComponent(text));
  return encoded.startsWith('/') ? encoded : `/${encoded}`;
}
