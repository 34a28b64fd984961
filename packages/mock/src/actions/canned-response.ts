import type { Field } from '../wire/field.ts';
import { type Pairs, valuesOf } from '../wire/name-values.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { type Action, type Call, delayed, readDelay } from './action.ts';
import { withConnectionOptions } from './connection-options.ts';
import { FileResponse, isFileBody } from './file-response.ts';
import { readResponseHeaders } from './header-fields.ts';
import { type Body, readBody } from './response-body.ts';

export const RESPONSE_FIELDS = [
  'statusCode',
  'reasonPhrase',
  'headers',
  'cookies',
  'body',
  'delay',
  'connectionOptions',
];

export function readResponse(field: Field): Action {
  field.only(...RESPONSE_FIELDS);
  const headers = readResponseHeaders(field);
  const respondWith = (body: Body): Action => {
    const response = new CannedResponse(field, headers, body);
    const options = field.get('connectionOptions');
    return options.isAbsent ? response : withConnectionOptions(response, options, body.content);
  };
  const body = field.get('body');
  const action = isFileBody(body) ? new FileResponse(body, headers, respondWith) : respondWith(readBody(body, headers));
  return delayed(action, readDelay(field.get('delay')));
}

/** An `httpResponse` action. The headers and the body are computed once, so that sending them is cheap. */
class CannedResponse implements Action {
  readonly streams = false;
  readonly status: number;
  readonly reason: string | undefined;
  readonly #definition: ResponseDefinition;
  readonly #headers: Pairs;
  readonly #contentType: string | undefined;
  readonly #body: string | Buffer;
  /** The `Content-Length` to declare in the response to a HEAD request when the expectation has no body. */
  readonly #headLength: number | undefined;

  constructor(field: Field, headers: Pairs, body: Body) {
    this.status = field.get('statusCode').integer(200, 999) ?? 200;
    this.#definition = { statusCode: this.status, ...(field.value as ResponseDefinition) };
    this.reason = field.get('reasonPhrase').optionalText();
    this.#headers = headers.filter(([name]) => !/^content-(?:type|length)$/i.test(name));
    this.#contentType = body.type;
    this.#body = body.content;
    const [length = ''] = valuesOf(headers, 'content-length');
    this.#headLength = /^\d{1,15}$/.test(length) ? Number(length) : undefined;
  }

  setHead({ response, entry }: Call): void {
    entry.response = this.#definition;
    response.setStatus(this.status, this.reason);
    for (const header of this.#headers) response.addHeader(header[0], header[1]);
    if (this.#contentType !== undefined) response.setContentType(this.#contentType);
  }

  run(call: Call): void {
    const { response, entry } = call;
    const body = this.#body;
    this.setHead(call);
    if (body.length === 0) {
      if (this.#headLength !== undefined && entry.request.method === 'HEAD')
        response.setContentLength(this.#headLength);
    } else if (typeof body === 'string') {
      response.getWriter().write(body);
    } else {
      response.setContentLength(body.length);
      response.getOutputStream().write(body);
    }
  }
}
