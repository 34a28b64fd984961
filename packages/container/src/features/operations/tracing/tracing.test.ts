import { setTimeout as sleep } from 'node:timers/promises';
import { context, createContextKey, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { BatchSpanProcessor, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { HttpException } from 'tureen';
import { afterEach, describe, expect, test } from 'vitest';
import { rawRequest } from '../../../../../../test/support/raw-client.ts';
import { deferred, serve, warningsOf } from '../../../../../../test/support/serve.ts';
import { exchange, TRANSPORTS } from '../../../../../../test/support/transports.ts';

const [TRACE_ID, PARENT_ID] = ['0af7651916cd43dd8448eb211c80319c', 'b7ad6b7169203331'];

function registerSdk({ Processor = SimpleSpanProcessor, options = {}, only = undefined } = {}) {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new Processor(exporter)], ...options }).register(only);
  const spans = async (count = 1) => {
    await expect.poll(() => exporter.getFinishedSpans()).toHaveLength(count);
    return exporter.getFinishedSpans();
  };
  return { exporter, spans };
}

afterEach(() => {
  for (const api of [trace, context, propagation]) api.disable();
});

describe.each([
  ['HTTP/1.1', 'http', '1.1'],
  ['HTTP/2', 'https', '2'],
])('over %s', (transport, scheme, version) => {
  test("a request is a server span in its caller's trace, and the servlet runs in it", async () => {
    const service = async (_request, response) => {
      await sleep(1);
      trace.getTracer('app').startSpan('query').end();
      response.setStatus(201);
      response.getWriter().print(propagation.getActiveBaggage().getEntry('user').value);
    };
    const app = await TRANSPORTS[transport]({
      routes: { '/users/{id}': service },
      context: (application) => application.withContextPath('/shop'),
    });
    const { spans } = registerSdk();
    const headers = { traceparent: `00-${TRACE_ID}-${PARENT_ID}-01`, baggage: 'user=ada', 'user-agent': 'test' };
    const answer = await exchange(app.open, '/shop/users/7;jsessionid=S?a=1&access_token=T', { headers });
    expect(answer.text).toBe('ada');
    const [query, span] = await spans(2);
    expect(query.parentSpanContext).toMatchObject({ traceId: TRACE_ID, spanId: span.spanContext().spanId });
    expect(span).toMatchObject({
      name: 'GET /shop/users/{id}',
      kind: SpanKind.SERVER,
      status: { code: SpanStatusCode.UNSET },
      parentSpanContext: { traceId: TRACE_ID, spanId: PARENT_ID },
    });
    expect(span.attributes).toEqual({
      'http.request.method': 'GET',
      'http.route': '/shop/users/{id}',
      'http.response.status_code': 201,
      'url.scheme': scheme,
      'url.path': '/shop/users/7',
      'url.query': 'a=1&access_token=REDACTED',
      'server.address': '127.0.0.1',
      'server.port': Number(new URL(app.secureUrl ?? app.url).port),
      'client.address': '127.0.0.1',
      'network.peer.address': '127.0.0.1',
      'network.peer.port': expect.any(Number),
      'network.protocol.version': version,
      'user_agent.original': 'test',
    });
  });

  test.each([
    ['an exception', () => Promise.reject(new RangeError('no')), 500, 'RangeError', 1],
    ['a thrown text', () => Promise.reject('no'), 500, '500', 1],
    ['sendError(502)', (_request, response) => response.sendError(502), 502, '502', 0],
    ['a 403', () => Promise.reject(new HttpException(403)), 403, undefined, 0],
    ['a late failure', (_request, response) => response.flushBuffer().then(() => null.x), 200, 'TypeError', 1],
    ['a late text', (_request, response) => response.flushBuffer().then(() => Promise.reject('no')), 200, '_OTHER', 1],
  ])('the span of %s', async (_what, service, status, errorType, exceptions) => {
    const { spans } = registerSdk();
    const { open } = await TRANSPORTS[transport]({ routes: { '*.do': service } });
    await exchange(open, '/a.do').catch(() => {});
    const [span] = await spans();
    expect(span).toMatchObject({
      name: 'GET /*.do',
      status: { code: errorType ? SpanStatusCode.ERROR : SpanStatusCode.UNSET },
      attributes: { 'http.response.status_code': status },
    });
    expect(span.attributes['error.type']).toBe(errorType);
    expect(span.events).toHaveLength(exceptions);
  });
});

test('requests on one connection have separate traces, whatever was active at the start', async () => {
  const { spans } = registerSdk();
  const app = await trace.getTracer('app').startActiveSpan('start', () => serve({ routes: { '/': () => sleep(2) } }));
  const client = await app.connect();
  client.send(rawRequest('GET /a', ['traceparent: nonsense']) + rawRequest('PURGE /b') + 'nonsense\r\n\r\n');
  const all = await spans(3);
  expect(all).toMatchObject([
    { name: 'GET /*', parentSpanContext: undefined },
    { name: 'HTTP /*', attributes: { 'http.request.method': '_OTHER', 'http.request.method_original': 'PURGE' } },
    { name: 'HTTP', attributes: { 'http.response.status_code': 400 } },
  ]);
  expect(new Set(all.map((span) => span.spanContext().traceId)).size).toBe(3);
});

test('a client that leaves gets no status, and is no error', async () => {
  const { spans } = registerSdk();
  const entered = deferred();
  const service = ({ signal }) => entered.resolve() ?? sleep(60_000, null, { signal });
  const client = await (await serve({ routes: { '/': service } })).connect();
  client.send(rawRequest('GET /'));
  await entered.promise;
  client.socket.resetAndDestroy();
  const [span] = await spans();
  expect(span.status.code).toBe(SpanStatusCode.UNSET);
  expect(span.attributes).not.toHaveProperty(['http.response.status_code']);
});

test("a mounted framework's instrumentation can name the route, and other propagators get the headers", async () => {
  const key = createContextKey('names');
  const propagator = { fields: () => [], extract: (root, carrier, getter) => root.setValue(key, getter.keys(carrier)) };
  const { spans } = registerSdk({ only: { propagator } });
  const service = (_request, response) => {
    const active = context.active();
    active.getValue(createContextKey('OpenTelemetry SDK Context Key RPC_METADATA')).route = '/books/:id';
    response.sendJson({ names: active.getValue(key), deleted: trace.getSpan(trace.deleteSpan(active)) });
  };
  const answer = await (await serve({ routes: { '/*': service } })).raw(rawRequest('GET /books/1', ['X-B3: 1']));
  expect(JSON.parse(answer.body)).toEqual({ names: ['host', 'x-b3'] });
  expect(await spans()).toMatchObject([{ name: 'GET /books/:id' }]);
});

test('a provider alone is enough, and a stop exports what it has batched', async () => {
  const { exporter } = registerSdk({ Processor: BatchSpanProcessor, only: { contextManager: null, propagator: null } });
  const app = await serve({ routes: { '/a'() {} } });
  await app.text('/a');
  await app.server.stop();
  expect(exporter.getFinishedSpans()).toMatchObject([{ name: 'GET /a' }]);
});

test('an SDK that fails costs no request, and is logged once', async () => {
  const broken = { onStart: () => null.x, forceFlush: () => Promise.reject(new Error('down')) };
  registerSdk({ options: { spanProcessors: [broken] } });
  const app = await serve({ routes: { '/a'() {} } });
  for (let count = 0; count < 2; count++) expect(await app.fetch('/a')).toMatchObject({ status: 200 });
  await app.server.stop();
  expect(app.errors()).toMatchObject([{ message: 'The OpenTelemetry SDK failed to start a span' }]);
  expect(warningsOf(app)).toEqual(['The OpenTelemetry SDK could not export its last spans']);
});
