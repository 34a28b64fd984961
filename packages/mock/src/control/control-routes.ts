import type { Awaitable, HttpServletRequest } from 'tureen';
import type { Engine } from '../engine.ts';
import { readExpectations } from '../expectations/expectation.ts';
import { formatExchange, formatRequest } from '../journal/format-entries.ts';
import { describeMismatch, type JournalEntry } from '../journal/journal.ts';
import { matchesFilter, verifyCount, verifyOrder, type EntryFilter } from '../journal/verification.ts';
import { RequestMatcher } from '../matching/request-matcher.ts';
import { Field } from '../wire/field.ts';
import type { ExpectationDefinition } from '../wire/types.ts';
import type { ControlResponse } from './control-response.ts';
import { bind, statusOf, stop } from './server-routes.ts';

const LOG_SEPARATOR = `\n${'-'.repeat(36)}\n`;
/** The Java client's limit on the requests that a failure shows. A failure here shows only the nearest one. */
const FAILURE_LENGTH = 'maximumNumberOfRequestToReturnInVerificationFailure';

export interface Route {
  /** The names of the query parameters that the route accepts. */
  readonly parameters?: readonly string[];
  readonly ignoresBody?: boolean;
  /** Whether the route may change expectations. The expectations are persisted after such a route has run. */
  readonly changes?: boolean;
  run(engine: Engine, body: Field, request: HttpServletRequest): Awaitable<ControlResponse>;
}

/** MockServer's `PUT /mockserver/…` routes. */
export const ROUTES = new Map<string, Route>([
  ['expectation', { changes: true, run: addExpectations }],
  ['openapi', { changes: true, run: addOperations }],
  ['verify', { run: verify }],
  ['verifySequence', { run: verifySequence }],
  ['retrieve', { parameters: ['type', 'format'], run: retrieve }],
  ['clear', { parameters: ['type'], changes: true, run: clear }],
  ['reset', { ignoresBody: true, changes: true, run: reset }],
  [
    'status',
    { ignoresBody: true, run: (engine, _body, request) => ({ status: 200, body: statusOf(engine, request) }) },
  ],
  ['bind', { run: bind }],
  ['stop', { ignoresBody: true, run: stop }],
]);

function addOperations(engine: Engine, body: Field): ControlResponse {
  for (const item of body.items())
    if (item.get('specUrlOrPayload').isAbsent)
      item.get('specUrlOrPayload').mustBe('an OpenAPI description, or its path or URL');
  return addExpectations(engine, body);
}

function addExpectations(engine: Engine, body: Field): ControlResponse {
  const expectations = readExpectations(body);
  engine.add(expectations);
  return { status: 201, body: expectations.map((expectation) => expectation.toJSON()) };
}

function readId(engine: Engine, reference: Field): EntryFilter {
  const field = reference.only('id').get('id');
  const id = field.text();
  const matcher =
    engine.store.matcherOf(id) ??
    engine.journal.entries().findLast(({ expectation }) => expectation?.id === id)?.expectation?.matcher;
  return matcher ? { matcher } : field.mustBe('the id of an expectation');
}

function verify(engine: Engine, body: Field): ControlResponse {
  const [request, id] = [
    body.only('httpRequest', 'expectationId', 'times', FAILURE_LENGTH).get('httpRequest'),
    body.get('expectationId'),
  ];
  if (!id.isAbsent && !request.isAbsent) id.fail('cannot be combined with httpRequest');
  verifyCount(
    engine.journal,
    id.isAbsent ? { matcher: new RequestMatcher(request) } : readId(engine, id),
    body.get('times'),
  );
  return { status: 202 };
}

function verifySequence(engine: Engine, body: Field): ControlResponse {
  // MockServer's examples also give the steps as a bare array.
  const isBare = Array.isArray(body.value);
  const requests = (
    isBare ? body : body.only('httpRequests', 'expectationIds', FAILURE_LENGTH).get('httpRequests')
  ).items();
  const ids = body.get('expectationIds').items();
  if (ids.length > 0 && requests.length > 0) body.get('expectationIds').fail('cannot be combined with httpRequests');
  verifyOrder(engine.journal, [
    ...requests.map((step) => (step.get('id').isAbsent ? { matcher: new RequestMatcher(step) } : readId(engine, step))),
    ...ids.map((id) => readId(engine, id)),
  ]);
  return { status: 202 };
}

/** Reads a request matcher that is either the whole body or its `httpRequest` field. Clients send both forms. */
function readFilter(body: Field): RequestMatcher {
  return new RequestMatcher(body.get('httpRequest').isAbsent ? body : body.get('httpRequest'));
}

function parameter(request: HttpServletRequest, name: string): Field {
  return new Field(request.getParameter(name), [`?${name}`]);
}

function selects(filter: RequestMatcher, { httpRequest }: ExpectationDefinition): boolean {
  return filter.matchesEverything || filter.selects(new RequestMatcher(new Field(httpRequest)));
}

function retrieve(engine: Engine, body: Field, request: HttpServletRequest): ControlResponse {
  const type = parameter(request, 'type').oneOf(
    'REQUESTS',
    'REQUEST_RESPONSES',
    'ACTIVE_EXPECTATIONS',
    'RECORDED_EXPECTATIONS',
    'LOGS',
  );
  parameter(request, 'format').oneOf('JSON');
  const id = body.get('httpRequest').isAbsent ? body.get('id').optionalText() : undefined;
  const filter = id === undefined ? { matcher: readFilter(body) } : readId(engine, body);
  const { matcher } = filter;
  const ok = (value: unknown): ControlResponse => ({ status: 200, body: value });
  if (type === 'RECORDED_EXPECTATIONS')
    return ok(engine.recorder.list().filter((recorded) => selects(matcher, recorded)));
  if (type === 'ACTIVE_EXPECTATIONS') {
    return ok(
      engine.store.list().filter((active) => (id === undefined ? matcher.selects(active.matcher) : active.id === id)),
    );
  }
  const entries = engine.journal.entries().filter((entry) => matchesFilter(filter, entry));
  if (type === 'LOGS') {
    const events = [
      ...(matcher.matchesEverything ? engine.log.events : []),
      ...entries.map((entry) => ({ time: entry.time, text: describeEntry(entry) })),
    ];
    return ok(
      events
        .sort((one, other) => one.time - other.time)
        .map(({ time, text }) => `${new Date(time).toISOString()} ${text}`)
        .join(LOG_SEPARATOR),
    );
  }
  const items = entries.map(type === 'REQUEST_RESPONSES' ? formatExchange : (entry) => formatRequest(entry.request));
  return { status: 200, contentType: 'application/json; charset=utf-8', body: `[${items.join()}]` };
}

function describeEntry({ request, expectation, mismatch, response }: JournalEntry): string {
  const outcome = `${String(request)} got ${response?.statusCode ?? 'no answer'}`;
  return mismatch
    ? `${outcome}. No expectation matches. ${describeMismatch(mismatch)}`
    : `${outcome} from the expectation ${expectation?.id}`;
}

function clear(engine: Engine, body: Field, request: HttpServletRequest): ControlResponse {
  const type = parameter(request, 'type').oneOf('ALL', 'LOG', 'LOGS', 'EXPECTATIONS');
  const id = body.get('id').optionalText();
  const isBareId = id !== undefined && body.get('httpRequest').isAbsent;
  const { matcher } = isBareId ? readId(engine, body) : { matcher: readFilter(body) };
  if (type !== 'EXPECTATIONS') {
    if (id !== undefined) {
      engine.journal.clear((entry) => entry.expectation?.id === id || (isBareId && matcher.matches(entry.request)));
    } else if (matcher.matchesEverything) {
      engine.clearLog();
    } else {
      engine.journal.clear((entry) => matcher.matches(entry.request));
      engine.recorder.clear((recorded) => selects(matcher, recorded));
    }
  }
  if (type !== 'LOG' && type !== 'LOGS') {
    for (const active of engine.store.list()) {
      if (id === undefined ? matcher.selects(active.matcher) : active.id === id) engine.store.remove(active.id);
    }
  }
  return { status: 200 };
}

function reset(engine: Engine): ControlResponse {
  engine.store.clear();
  engine.clearLog();
  return { status: 200 };
}
