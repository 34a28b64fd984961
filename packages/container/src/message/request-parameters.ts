import { HttpException } from '@tureen/servlet-api';
import { UTF_8 } from '../base/http/charset.ts';
import { essenceOf } from '../base/http/media-type.ts';
import { addParameter, countParameters, type ParameterMap, parseUrlencoded } from '../base/http/urlencoded.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import type { RequestBody } from './request-body.ts';
import type { RequestLimits } from './request-scope.ts';

/** The heap that one parameter takes, apart from its text. */
const PARAMETER_COST = 160;
/** The parameters of a query up to this length are too few to count against the heap's budget. */
const SHORT_QUERY = 256;

/** The parts of a request that its parameters come from. */
interface ParameterSource {
  readonly exchange: Pick<Exchange, 'head' | 'body'>;
  readonly queryString: string | null;
  readonly body: RequestBody;
  readonly limits: RequestLimits;
}

/**
 * The parameters of a request's query and form. They are decoded on first use, so that a filter can set the encoding
 * first.
 */
export class RequestParameters {
  readonly #source: ParameterSource;
  /** A urlencoded body as Latin-1 text, or a function that returns the text fields of a multipart body. */
  #form: string | (() => Iterable<readonly [string, string]>) | null = null;
  #posted: ParameterMap | null = null;
  #all: ParameterMap | null = null;
  /** What the query and the multipart fields have reserved. Each is counted once, however often it is decoded. */
  #queryCost = 0;
  #fieldsCost = 0;

  constructor(source: ParameterSource) {
    this.#source = source;
  }

  /** The query's parameters, followed by the form's. A new map is returned whenever the content has changed. */
  get all(): ParameterMap {
    if (this.#all) return this.#all;
    const { queryString } = this.#source;
    if (queryString === null) return (this.#all = this.posted);
    if (queryString.length > SHORT_QUERY && this.#queryCost === 0)
      this.#queryCost = this.#source.body.reserveHeap(
        2 * queryString.length + PARAMETER_COST * countParameters(queryString),
      );
    const query = parseUrlencoded(queryString, UTF_8);
    return (this.#all = this.#form === null ? query : mergeParameters(query, this.posted));
  }

  get posted(): ParameterMap {
    if (this.#posted) return this.#posted;
    if (typeof this.#form === 'string')
      return (this.#posted = parseUrlencoded(this.#form, this.#source.body.fieldCharset));
    const posted: ParameterMap = new Map();
    let cost = 0;
    for (const [name, value] of this.#form?.() ?? []) {
      addParameter(posted, name, value);
      cost += PARAMETER_COST + 2 * (name.length + value.length);
    }
    if (cost > this.#fieldsCost) this.#fieldsCost += this.#source.body.reserveHeap(cost - this.#fieldsCost);
    return (this.#posted = posted);
  }

  /** Returns `undefined` if the body had arrived, and so has been read already. */
  readUrlencodedBody(): Promise<void> | undefined {
    const { body } = this.#source;
    const arrived = body.readArrived();
    if (!arrived) return body.readBytes().then(this.#takeForm.bind(this));
    this.#takeForm(arrived);
    return undefined;
  }

  #takeForm(bytes: Buffer): void {
    const { body } = this.#source;
    // The form's text takes one byte for each character, and the decoded values take up to two.
    body.reserveHeap(3 * bytes.length);
    const form = bytes.toString('latin1');
    const count = countParameters(form);
    this.checkCount(count);
    body.reserveHeap(PARAMETER_COST * count);
    this.setUrlencodedBody(form);
  }

  get urlencodedBody(): string | null {
    if (typeof this.#form === 'string') return this.#form;
    // A form that has only a button sends no bytes, so there is nothing to read.
    const { head, body } = this.#source.exchange;
    const isForm = essenceOf(head.headers.get('content-type') ?? '') === 'application/x-www-form-urlencoded';
    return isForm && body === null ? '' : null;
  }

  setUrlencodedBody(form: string): void {
    this.#form = form;
    this.forgetDecoded();
  }

  /** `fields` gives the text fields of a multipart body. It is called again if the encoding changes. */
  setMultipartFields(fields: () => Iterable<readonly [string, string]>): void {
    this.#form = fields;
    this.forgetDecoded();
  }

  /** Throws 413 if the query's parameters and `formValues` together exceed the limit. */
  checkCount(formValues: number): void {
    const limit = this.#source.limits.parameters;
    if (formValues + countParameters(this.#source.queryString ?? '') <= limit) return;
    throw new HttpException(413, `The request has more than ${limit} parameters`);
  }

  forgetDecoded(): void {
    this.#posted = this.#all = null;
  }
}

/** Appends the values of `later` to the values of `first`, and returns `first`. */
export function mergeParameters(first: ParameterMap, later: ParameterMap): ParameterMap {
  for (const [name, values] of later) first.set(name, first.get(name)?.concat(values) ?? values);
  return first;
}
