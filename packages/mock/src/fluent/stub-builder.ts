import { type Action, delayed, readDelay } from '../actions/action.ts';
import { forwardTo, readAction } from '../actions/read-action.ts';
import type { Engine } from '../engine.ts';
import { Expectation } from '../expectations/expectation.ts';
import type { MockRequest } from '../journal/mock-request.ts';
import { RequestMatcher } from '../matching/request-matcher.ts';
import { literally } from '../matching/text-matcher.ts';
import { readServerUrl } from '../options.ts';
import { Field } from '../wire/field.ts';
import { readNameValues } from '../wire/name-values.ts';
import type { BodyDefinition, RequestDefinition } from '../wire/types.ts';
import { type Reply, type Responder, seededRandom, toAction, toBody, toResponse } from './reply.ts';
import { addStub, snapshot, type Stub } from './stub.ts';

/**
 * Describes one expectation. It comes into force with its answer: a `reply…` method, `forwardTo` or `dropConnection`.
 *
 * @example
 * mock.post('/orders').requireHeader('Authorization').withBody({ item: 'soup' }).reply(201, { id: 7 });
 */
export class StubBuilder {
  readonly #engine: Engine;
  readonly #options: Record<string, unknown> = {};
  readonly #required: { readonly label: string; readonly read: (request: MockRequest) => string | null }[] = [];
  #request: RequestDefinition;
  #delay = 0;

  /** @internal */
  constructor(engine: Engine, request: RequestDefinition) {
    this.#engine = engine;
    this.#request = request;
  }

  /** Matches only with this header: with this value, case aside, or one that the expression matches whole, or any. */
  withHeader(name: string, value?: string | RegExp): this {
    return this.#with('headers', name, value);
  }

  /** Matches only with this query parameter. The value is as for `withHeader`. */
  withQuery(name: string, value?: string | number | RegExp): this {
    return this.#with('queryStringParameters', name, value);
  }

  /** Matches only with this cookie. The value is as for `withHeader`. */
  withCookie(name: string, value?: string | RegExp): this {
    return this.#with('cookies', name, value);
  }

  /** Matches only with this body: equal text or bytes, JSON with at least these fields, an expression or a typed body. */
  withBody(body: BodyDefinition | Uint8Array | RegExp): this {
    const given =
      body instanceof RegExp ? { type: 'REGEX', regex: body.source } : body instanceof Uint8Array ? toBody(body) : body;
    this.#request = { ...this.#request, body: given };
    return this;
  }

  /** Answers 400 to a matching request that lacks one of these headers. */
  requireHeader(...names: string[]): this {
    for (const name of names)
      this.#required.push({ label: `header ${name}`, read: (request) => request.getHeader(name) });
    return this;
  }

  /** Answers 400 to a matching request that lacks one of these query or form parameters. */
  requireParameter(...names: string[]): this {
    for (const name of names)
      this.#required.push({ label: `parameter ${name}`, read: (request) => request.getParameter(name) });
    return this;
  }

  /** Waits so many milliseconds before each answer. */
  delay(milliseconds: number): this {
    this.#delay = readDelay(new Field({ value: milliseconds }, ['delay']));
    return this;
  }

  /** Answers only so many requests. */
  times(count: number): this {
    this.#options.times = { remainingTimes: count, unlimited: false };
    return this;
  }

  /** Goes before expectations of a lower priority, which is 0 unless given. Among equals the oldest answers. */
  priority(priority: number): this {
    this.#options.priority = priority;
    return this;
  }

  /** Answers with a status and a body: a string as text, bytes as they are, anything else as JSON. */
  reply(status: number, body?: unknown, headers?: Reply['headers']): Stub;
  /** Answers with a reply, or with what a function makes of the request. */
  reply(reply: Reply | Responder): Stub;
  reply(first: number | Reply | Responder, body?: unknown, headers?: Reply['headers']): Stub {
    if (typeof first === 'function') return this.#choose([first], () => 0);
    if (typeof first !== 'number' && typeof first !== 'object')
      throw new TypeError("reply takes a status before the body, as in reply(200, 'Hello')");
    const reply = typeof first === 'number' ? { status: first, body, headers } : first;
    return this.#addCanned(
      'httpResponse',
      toResponse({ ...reply, delay: this.#delay + (reply.delay ?? 0) || undefined }),
    );
  }

  /** Gives the replies in turn. After the last it repeats that one or, with `cycle`, starts again. */
  replyInSequence(replies: readonly (Reply | Responder)[], { cycle = false } = {}): Stub {
    let turn = 0;
    return this.#choose(replies, () => (cycle ? turn++ % replies.length : Math.min(turn++, replies.length - 1)));
  }

  /** Gives one of the replies at random. The same seed gives the same order. */
  replyAtRandom(replies: readonly (Reply | Responder)[], { seed }: { readonly seed?: number } = {}): Stub {
    const random = seed === undefined ? Math.random : seededRandom(seed);
    return this.#choose(replies, () => Math.floor(random() * replies.length));
  }

  /** Gives the reply whose index `select` returns. */
  replyBy(select: (request: MockRequest) => number, replies: readonly (Reply | Responder)[]): Stub {
    return this.#choose(replies, select);
  }

  /** Passes the request to another server. A path in the URL goes before the request's. */
  forwardTo(url: string | URL): Stub {
    return this.#addCode(delayed(forwardTo(readServerUrl(url)), this.#delay));
  }

  /** Drops the connection without an answer. */
  dropConnection(): Stub {
    return this.#addCanned('httpError', { dropConnection: true, delay: { value: this.#delay } });
  }

  #with(map: 'headers' | 'queryStringParameters' | 'cookies', name: string, value?: string | number | RegExp): this {
    const earlier = readNameValues(new Field(this.#request[map], [map])).map((rule) => ({
      name: rule.name.value,
      values: rule.values.map((item) => item.value),
    }));
    const values =
      value === undefined ? [] : [value instanceof RegExp ? { value: value.source } : literally(String(value))];
    this.#request = { ...this.#request, [map]: [...earlier, { name: literally(name), values }] };
    return this;
  }

  #choose(replies: readonly (Reply | Responder)[], select: (request: MockRequest) => number): Stub {
    if (!(replies.length > 0)) throw new TypeError('Give an array of at least one reply to choose from');
    const { path } = new RequestMatcher(snapshot(this.#request));
    const actions = replies.map((reply) => toAction(reply, path));
    const run: Action['run'] = (call) => {
      const index = select(call.entry.request);
      const action = actions[index];
      if (!action)
        throw new RangeError(`The selector chose reply ${index}, but they go from 0 to ${actions.length - 1}`);
      return delayed(action, this.#delay).run(call);
    };
    return this.#addCode({ streams: false, run });
  }

  #addCanned(name: string, action: object): Stub {
    if (this.#required.length > 0) return this.#addCode(readAction(snapshot({ [name]: action })));
    return addStub(
      this.#engine,
      new Expectation(snapshot({ ...this.#options, httpRequest: this.#request, [name]: action })),
    );
  }

  #addCode(action: Action): Stub {
    const required = [...this.#required];
    const checked: Action = {
      streams: action.streams,
      async run(call) {
        if (action.streams) await call.body?.fill();
        const missing = required.filter(({ read }) => read(call.entry.request) === null).map(({ label }) => label);
        await (
          missing.length === 0 ? action : toAction({ status: 400, body: `Missing ${missing.join(', ')}` }, null)
        ).run(call);
      },
    };
    const definition = snapshot({ ...this.#options, httpRequest: this.#request });
    return addStub(this.#engine, new Expectation(definition, required.length === 0 ? action : checked));
  }
}
