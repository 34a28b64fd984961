import type { Awaitable, HttpServletRequest, HttpServletResponse, ServletContext } from 'tureen';
import type { Action, Call, CallbackClient } from './actions/action.ts';
import { readResponse } from './actions/canned-response.ts';
import { forwardTo } from './actions/read-action.ts';
import { REMOTE_CONTROL_WARNING } from './control/guard.ts';
import { ExpectationStore } from './expectations/expectation-store.ts';
import type { Expectation } from './expectations/expectation.ts';
import { ExpectationFiles, isSameFile } from './files/expectation-files.ts';
import { BodyCapture } from './journal/body-capture.ts';
import { EventLog } from './journal/event-log.ts';
import { describeMismatch, Journal, type JournalEntry } from './journal/journal.ts';
import { MockRequest } from './journal/mock-request.ts';
import type { Settings } from './options.ts';
import { Forwarder } from './proxy/forwarder.ts';
import { describeResponse } from './proxy/recorded-expectation.ts';
import { Recorder } from './proxy/recorder.ts';
import type { Rewrite } from './proxy/rewrite.ts';
import { messageOf } from './wire/expectation-error.ts';
import { Field, shorten } from './wire/field.ts';

const MAX_DIFFERENCE_LENGTH = 2000;

const NOT_FOUND: Action = {
  streams: false,
  run(call) {
    const { response, entry } = call;
    const rejection = entry.mismatch?.rejection;
    if (rejection) return readResponse(new Field(rejection)).run(call);
    entry.response = { statusCode: 404 };
    response.setStatus(404);
  },
};

/** What the control API can do with a server that serves only the mock. */
export interface OwnServer {
  ports(): number[];
  /** Listens on one more port, and returns it. For 0, a free port is chosen. */
  bind(port: number): Promise<number>;
  stop(): Promise<void>;
}

/** Holds the state of one mock, and takes each request through matching, the journal and the action. */
export class Engine {
  readonly settings: Settings;
  readonly log = new EventLog();
  readonly store = new ExpectationStore(this.log);
  readonly journal: Journal;
  readonly recorder: Recorder;
  readonly files: ExpectationFiles;
  /** The mock's own server. It is `null` for a servlet in another server. */
  server: OwnServer | null = null;
  readonly callbackClients = new Map<string, CallbackClient>();
  readonly #forwarder: Forwarder;
  readonly #fallback: Action;

  constructor(settings: Settings) {
    this.settings = settings;
    this.journal = new Journal(settings.journalSize, settings.journalBytes);
    this.recorder = new Recorder(settings, this.log);
    this.files = new ExpectationFiles(this.store, this.log, settings);
    this.#forwarder = new Forwarder(settings);
    this.#fallback = settings.upstream ? forwardTo(settings.upstream) : NOT_FOUND;
  }

  async open(context: ServletContext): Promise<void> {
    const { record, files, persist, watch, allowRemoteControl } = this.settings;
    if ((await Promise.all([...files, persist].map((path) => isSameFile(record, path)))).includes(true)) {
      throw new Error(`${record} cannot take the recordings, since it holds the expectations. Record to another file`);
    }
    this.log.context = context;
    if (allowRemoteControl) this.log.warn(REMOTE_CONTROL_WARNING);
    await this.recorder.open();
    await this.files.open(watch);
  }

  async close(): Promise<void> {
    this.#forwarder.close();
    await Promise.all([this.recorder.flush(), this.files.close()]);
  }

  add(expectations: readonly Expectation[]): void {
    for (const expectation of expectations) {
      this.store.add(expectation);
      const client = this.callbackClients.get(expectation.action.clientId ?? '');
      if (client) client.wasNamed = true;
      this.log.note(`Added the expectation ${String(expectation)}`);
    }
  }

  /** Persists the expectations in the background. A failure is logged. */
  saveSoon(): void {
    this.files
      .save()
      .catch((error: unknown) =>
        this.log.error(`Not persisted: ${messageOf(error)}`, 'The change applies until the mock stops.'),
      );
  }

  clearLog(): void {
    this.journal.clear();
    this.recorder.clear();
    this.log.clear();
  }

  serve(request: HttpServletRequest, response: HttpServletResponse, path: string): Awaitable<void> {
    if (mayHaveBody(request)) return this.#serveWithBody(request, response, path);
    const received = new MockRequest(request, path, null);
    const expectation = this.store.find(received);
    const call = this.#begin(request, response, received, null, expectation);
    const work = (expectation?.action ?? this.#fallback).run(call);
    if (work) return work.finally(() => this.journal.complete(call.entry, 0));
    this.journal.pack(call.entry);
  }

  async #serveWithBody(request: HttpServletRequest, response: HttpServletResponse, path: string): Promise<void> {
    const body = new BodyCapture(request.getInputStream(), this.settings.maxBodySize);
    const received = new MockRequest(request, path, body);
    let call: Call | undefined;
    try {
      const candidate = this.store.find(received, true);
      // The body is not buffered first if the request will be forwarded and the match does not depend on the body.
      if (candidate?.matcher.needsBody || !(candidate?.action ?? this.#fallback).streams) await body.fill();
      const expectation = this.store.find(received);
      const action = expectation?.action ?? this.#fallback;
      call = this.#begin(request, response, received, body, expectation);
      if (!action.streams) await body.drain();
      await action.run(call);
    } finally {
      const captured = body.release();
      // A compressed body counts as what it becomes when the journal is read.
      const decoded = request.getHeader('content-encoding') === null ? 0 : received.body.length;
      if (call) this.journal.complete(call.entry, Math.max(captured, decoded));
    }
  }

  #begin(
    request: HttpServletRequest,
    response: HttpServletResponse,
    received: MockRequest,
    body: BodyCapture | null,
    expectation: Expectation | null,
  ): Call {
    const entry = this.journal.add(received, expectation);
    if (expectation) {
      this.store.use(expectation);
      if (expectation.remaining !== Infinity && this.settings.persist !== undefined && !expectation.isFromFile)
        this.saveSoon();
    } else {
      this.#explain(entry);
    }
    return { request, response, entry, body, mock: this };
  }

  #explain(entry: JournalEntry): void {
    const { request } = entry;
    const isForwarded = this.#fallback.streams;
    const { nearest, differences, rejection } = this.store.explain(request, request.isBodyWhole || !isForwarded);
    entry.mismatch = {
      nearest,
      rejection,
      differences: differences.map((difference) => shorten(difference, MAX_DIFFERENCE_LENGTH)),
    };
    if (!isForwarded)
      this.log.context?.log(`No expectation matches ${String(request)}. ${describeMismatch(entry.mismatch)}`);
  }

  async forward(call: Call, target: URL, rewrite?: Rewrite): Promise<void> {
    const { request, response, entry } = call;
    try {
      const upstreamResponse = await this.#forwarder.forward(call, target, rewrite);
      // A rewrite that sends a response of its own has put it in the journal.
      if (!upstreamResponse) return;
      entry.response = describeResponse(upstreamResponse, entry.request.method === 'HEAD');
      this.journal.complete(entry, JSON.stringify(entry.response).length);
      if (upstreamResponse.body.isWhole) this.recorder.add(entry.request, entry.response);
      else this.log.info(`The response to ${String(entry.request)} is not recorded: it is larger than maxBodySize`);
    } catch (error) {
      if (request.signal.aborted) return;
      const failure = `Forwarding ${String(entry.request)} to ${target.origin} failed: ${messageOf(error)}`;
      const isTruncated = response.isCommitted();
      this.log.error(failure, isTruncated ? 'The response is truncated.' : 'The response is 502.');
      if (isTruncated) {
        response.abort();
        return;
      }
      entry.response = { statusCode: 502, body: failure };
      const cors = response
        .getHeaderNames()
        .filter((name) => /^access-control-/i.test(name))
        .map((name) => [name, response.getHeader(name)] as const);
      response.reset();
      for (const [name, value] of cors) response.setHeader(name, value);
      response.setStatus(502);
      response.getWriter().println(failure);
    }
  }
}

function mayHaveBody(request: HttpServletRequest): boolean {
  const length = request.getContentLength();
  if (length >= 0) return length > 0;
  // An HTTP/2 request may have a body without a `Content-Length` header.
  if (request.getProtocol().startsWith('HTTP/2'))
    return request.getMethod() !== 'GET' && request.getMethod() !== 'HEAD';
  return request.getHeader('transfer-encoding') !== null;
}
