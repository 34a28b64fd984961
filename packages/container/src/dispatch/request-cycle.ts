import {
  type AsyncContext,
  type Awaitable,
  type Cookie,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalStateException,
} from '@tureen/servlet-api';
import { parseCookies } from '../base/http/cookies.ts';
import type { Logger } from '../base/logging/logger.ts';
import { toReadable } from '../base/logging/thrown-value.ts';
import { AwaitCheck, MissingAwaitError } from '../message/await-check.ts';
import { detachText } from '../base/text/copy-text.ts';
import type { Gate } from '../message/gated-sink.ts';
import { type Origin, originOf } from '../message/origin.ts';
import { PendingWork } from '../message/pending-work.ts';
import { RequestBody } from '../message/request-body.ts';
import { RequestParameters } from '../message/request-parameters.ts';
import type { RequestLimits, RequestScope } from '../message/request-scope.ts';
import { ResponseOutput } from '../message/response-output.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import { replaceWithFailure } from './answer-error.ts';
import { AsyncRequest } from './async-request.ts';
import { AttributeMap, type AttributeObserver } from './attribute-map.ts';
import { completeRequest } from './complete-request.ts';
import { CycleRecord } from './cycle-record.ts';
import { Dispatch } from './dispatch.ts';
import type { Application, Host } from './host.ts';
import { logFailure, logOverlong } from './log-failure.ts';
import { nextRequestId } from './request-id.ts';
import { requestLogger } from './request-logger.ts';
import type { RequestObserver } from './request-observer.ts';
import { Request } from './request.ts';
import { Response } from './response.ts';
import type { IdentityAccess, PartsAccess, SessionAccess } from './services.ts';
import type { ServletMatch } from './servlet-holder.ts';

/** The state that few requests use. It is a separate object, so that other requests do not allocate its fields. */
class RareState {
  id: string | undefined;
  origin: Origin | undefined;
  cookies: Cookie[] | undefined;
  attributes: AttributeMap | undefined;
  body: RequestBody | undefined;
  multipart: PartsAccess | undefined;
  session: SessionAccess | undefined;
  identity: IdentityAccess | undefined;
  async: AsyncRequest | undefined;
  awaitCheck: AwaitCheck | undefined;
  error: unknown;
  lastReported: unknown;
  hasWarnedOfLateCall = false;
  cleanups: (() => Awaitable<void>)[] | undefined;
}

/**
 * One request, from the arrival of its head to its end. The cycle owns the parts that all dispatches share, and creates
 * each part on first use.
 */
export class RequestCycle implements RequestScope {
  readonly exchange: Exchange;
  readonly host: Host;
  readonly output: ResponseOutput;
  readonly response: Response;
  readonly work = new PendingWork();
  readonly requestURI: string;
  readonly queryString: string | null;
  /**
   * The context path of the request's application, even if the application is not running. Null until the application
   * has been chosen.
   */
  contextPath: string | null = null;
  /** The first dispatch, once the request has been routed. */
  dispatch: Dispatch | null = null;
  /** Whether the body is `multipart/form-data`. */
  hasUpload = false;
  isEnded = false;
  #application: Application | null = null;
  #request: Request | null = null;
  #parameters: RequestParameters | null = null;
  #record: CycleRecord | null = null;
  #rare: RareState | null = null;

  constructor(exchange: Exchange, host: Host) {
    const { target } = exchange.head;
    const question = target.indexOf('?');
    this.exchange = exchange;
    this.host = host;
    this.output = new ResponseOutput(exchange, host.limits.responseBuffer);
    this.response = new Response(this, false);
    this.requestURI = question < 0 ? target : detachText(target.slice(0, question), target);
    this.queryString = question < 0 ? null : detachText(target.slice(question + 1), target);
  }

  get limits(): RequestLimits {
    return this.host.limits;
  }

  /** The servlet that the request was routed to, or `null` before routing. */
  get servletName(): string | null {
    return this.dispatch?.servlet.name ?? null;
  }

  get application(): Application {
    return this.#application ?? notRouted();
  }

  /** The request as the first dispatch sees it. */
  get request(): Request {
    return this.#request ?? notRouted();
  }

  get parameters(): RequestParameters {
    return (this.#parameters ??= new RequestParameters(this));
  }

  get id(): string {
    return (this.#rareState.id ??= this.host.proxies?.requestIdOf(this.exchange) ?? nextRequestId());
  }

  /** The logger for messages about this request. */
  get logger(): Logger {
    return requestLogger(this.host.logger, this.id, this.exchange);
  }

  get origin(): Origin {
    const { exchange, host } = this;
    return (this.#rareState.origin ??=
      host.proxies?.resolve(originOf(exchange), exchange.head.headers, exchange.head.authority) ?? originOf(exchange));
  }

  get cookies(): readonly Cookie[] {
    return (this.#rareState.cookies ??= parseCookies(this.exchange.head.headers.getAll('cookie')));
  }

  get attributes(): AttributeMap {
    return (this.#rareState.attributes ??= new AttributeMap(this.#attributeObserver()));
  }

  get body(): RequestBody {
    return (this.#rareState.body ??= new RequestBody(this, this.application.definition.requestCharacterEncoding));
  }

  get multipart(): PartsAccess {
    return (this.#rareState.multipart ??= this.application.services.createPartsAccess(this));
  }

  get session(): SessionAccess {
    return (this.#rareState.session ??= this.application.services.createSessionAccess(this));
  }

  get identity(): IdentityAccess {
    return (this.#rareState.identity ??= this.application.services.createIdentityAccess(this));
  }

  get remoteUser(): string | null {
    return this.#rare?.identity?.principal?.getName() ?? null;
  }

  get async(): AsyncRequest | undefined {
    return this.#rare?.async;
  }

  get awaitCheck(): AwaitCheck | undefined {
    return this.#rare?.awaitCheck;
  }

  /** The first error that was reported for this request. */
  get error(): unknown {
    return this.#rare?.error;
  }

  /** Notifies the observers that the request has started. They are also notified when it ends. */
  begin(observers: readonly RequestObserver[]): void {
    if (observers.length > 0) (this.#record = new CycleRecord(this, observers)).notifyObservers('started');
  }

  /**
   * Ends the request once `pending`, the promise of its filters and servlet, has settled. `pending` is `undefined` if
   * they have already finished.
   */
  finish(pending: Promise<void> | undefined): void {
    const { output } = this;
    const isDone = pending === undefined && !this.async && !this.awaitCheck?.isPending;
    if (isDone && output.pendingError === null && output.streamFailure === null) {
      const { context } = this.exchange;
      if (context === null) this.#closeAndEnd();
      else context.runInAsyncScope(this.#closeAndEnd, this);
    } else {
      void completeRequest(this, pending, null);
    }
  }

  /** Ends the request with an error page, after routing, a filter, the servlet or `finish` threw. Never throws. */
  fail(error: unknown): void {
    void completeRequest(this, undefined, { error });
  }

  /** Runs the clean-up, and then notifies the observers and stops counting the request as active. */
  end(): void {
    const cleanups = this.#rare?.cleanups;
    if (cleanups?.length) {
      this.#runCleanups(cleanups);
      return;
    }
    this.isEnded = true;
    this.#rare?.body?.release();
    if (this.work.hasAbandoned) this.output.cancel();
    if (this.output.isOverlong) logOverlong(this.logger, this.servletName, this.output.head.contentLength);
    const record = this.#record;
    if (record !== null) {
      if (this.exchange.isOpen) this.exchange.whenClosed(record.notifyObservers.bind(record, 'ended'));
      else record.notifyObservers('ended');
    }
    if (this.#application === null) return;
    this.#application.activity.leave();
    this.host.activity.leave();
  }

  /** Counts the request as active in an application and in the server, until the request ends. */
  enter(application: Application): void {
    this.#application = application;
    this.host.activity.enter();
    application.activity.enter();
  }

  route(match: ServletMatch): Dispatch {
    const dispatch = (this.dispatch = new Dispatch(this, match));
    this.#request = new Request(dispatch);
    return dispatch;
  }

  startAsync(request?: HttpServletRequest, response?: HttpServletResponse): AsyncContext {
    if (this.isEnded || this.output.isEnded)
      throw new IllegalStateException('startAsync cannot be called once the response has ended');
    const async = (this.#rareState.async ??= new AsyncRequest(this));
    async.begin(request, response);
    this.exchange.keepContext();
    return async;
  }

  /** Delays the response until a gate's work has succeeded. If the work fails, the client gets an error instead. */
  holdResponseFor(gate: Gate): void {
    this.output.addGate(gate, (error, unsent) => replaceWithFailure(this, error, unsent));
  }

  /** Fails the request unless the application awaits `promise`, the result of `call`. Returns the promise to hand out. */
  requireAwait<T>(call: string, promise: Promise<T>): Promise<T> {
    if (this.isEnded) return promise;
    const rare = this.#rareState;
    if (!rare.awaitCheck) this.holdResponseFor((rare.awaitCheck = new AwaitCheck()));
    return rare.awaitCheck.watch(call, promise);
  }

  addCleanup(cleanup: () => Awaitable<void>): void {
    (this.#rareState.cleanups ??= []).push(cleanup);
  }

  /** Logs an error at the level that suits its kind, and keeps the first error for observers. */
  report(thrown: unknown): void {
    const error = toReadable(thrown);
    const rare = this.#rareState;
    if (error instanceof Error && error === rare.lastReported) return;
    rare.lastReported = error;
    rare.error ??= error;
    logFailure(this.logger, this, error);
    // The servlet may have recorded a login for a user who was wrongly let in.
    if (error instanceof MissingAwaitError) this.session.endIfChanged();
  }

  /**
   * Warns once that the application used the response after the request had ended. A late call is expected after a
   * failure, a disconnect, a time limit or `startAsync` (where it may lose a race), so those cases get no warning.
   */
  warnOfLateCall(): void {
    const rare = this.#rareState;
    if (rare.hasWarnedOfLateCall || rare.async || rare.error !== undefined) return;
    if (this.exchange.isAborted || this.work.hasAbandoned) return;
    rare.hasWarnedOfLateCall = true;
    const advice = 'await or return the promise of its asynchronous work, or call startAsync';
    this.logger.warn(
      {},
      `The servlet ${this.servletName ?? ''} answered after its request had ended, so the output is lost: ${advice}`,
    );
  }

  get #rareState(): RareState {
    return (this.#rare ??= new RareState());
  }

  #closeAndEnd(): void {
    this.output.close();
    this.end();
  }

  #runCleanups(cleanups: (() => Awaitable<void>)[]): void {
    const report = this.report.bind(this);
    try {
      const pending = cleanups.pop()?.();
      if (pending) {
        void pending.catch(report).then(this.end.bind(this));
        return;
      }
    } catch (error) {
      report(error);
    }
    this.end();
  }

  #attributeObserver(): AttributeObserver | null {
    const { listeners, context } = this.application;
    if (!listeners.has('requestAttributeAdded', 'requestAttributeReplaced', 'requestAttributeRemoved')) return null;
    return (kind, name, value) => {
      void listeners.notify(`requestAttribute${kind}`, {
        getServletContext: () => context,
        getServletRequest: () => this.request,
        getName: () => name,
        getValue: () => value,
      });
    };
  }
}

function notRouted(): never {
  throw new IllegalStateException('The request has not reached an application');
}
