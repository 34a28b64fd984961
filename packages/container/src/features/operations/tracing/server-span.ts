import type { RequestHeaders } from '../../../base/http/request-headers.ts';
import { messageOf } from '../../../base/logging/logger.ts';
import { isClientsFault } from '../../../dispatch/log-failure.ts';
import type { RequestObserver, RequestRecord } from '../../../dispatch/request-observer.ts';
import type { Origin } from '../../../message/origin.ts';
import type { Exchange } from '../../../transport/exchange/exchange.ts';
import {
  type Context,
  type HeaderGetter,
  rootContext,
  RPC_METADATA_KEY,
  type Sdk,
  type Span,
  SPAN_KEY,
  SPAN_KIND_SERVER,
  STATUS_ERROR,
} from './open-telemetry.ts';
import { requestAttributes, routeOf, spanName, withoutUndefined } from './span-attributes.ts';

/** The parts of a request that its span is made from. */
export interface TracedRequest {
  readonly exchange: Exchange;
  readonly origin: Origin;
}

const HEADERS: HeaderGetter<RequestHeaders> = {
  get: (headers, name) => headers.getList(name) ?? undefined,
  keys: (headers) => headers.names(),
};

/** The span of one request. It continues the trace that the request's headers name, and ends with the request. */
export class ServerSpan implements RequestObserver {
  readonly #sdk: Sdk;
  readonly #exchange: Exchange;
  readonly #span: Span;
  readonly #metadata: { readonly type: 'http'; readonly span: Span; route?: string };
  readonly #context: Context;

  constructor(sdk: Sdk, { exchange, origin }: TracedRequest) {
    const { method, headers } = exchange.head;
    const parent = sdk.propagation?.extract(rootContext(), headers, HEADERS) ?? rootContext();
    const options = { kind: SPAN_KIND_SERVER, attributes: requestAttributes(exchange, origin) };
    this.#sdk = sdk;
    this.#exchange = exchange;
    this.#span = sdk.trace.getTracer('tureen').startSpan(spanName(method), options, parent);
    this.#metadata = { type: 'http', span: this.#span };
    this.#context = parent.setValue(SPAN_KEY, this.#span).setValue(RPC_METADATA_KEY, this.#metadata);
  }

  /** Runs a task with this span as the active one. */
  run(task: () => void): void {
    if (this.#sdk.context) this.#sdk.context.with(this.#context, task);
    else task();
  }

  requestEnded(record: RequestRecord): void {
    const span = this.#span;
    const { error } = record;
    const route = this.#metadata.route ?? routeOf(record);
    const status = record.aborted && this.#exchange.responseHead === null ? undefined : record.status;
    // A 4xx status, or a client that left, is no error of the server.
    const isBroken = record.aborted && error !== undefined && !isClientsFault(this.#exchange, error);
    const hasFailed = isBroken || (status ?? 0) >= 500;
    const errorType = error instanceof Error ? error.constructor.name : isBroken ? '_OTHER' : String(status);
    span.updateName(spanName(record.method, route));
    span.setAttributes(
      withoutUndefined({
        'http.route': route,
        'http.response.status_code': status,
        'error.type': hasFailed ? errorType : undefined,
      }),
    );
    if (hasFailed) span.setStatus({ code: STATUS_ERROR });
    if (hasFailed && error !== undefined) span.recordException(error instanceof Error ? error : messageOf(error));
    span.end();
  }
}
