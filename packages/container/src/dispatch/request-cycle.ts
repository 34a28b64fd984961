import {
  type AsyncContext,
  type Awaitable,
  type Cookie,
  type HttpException,
  type HttpServletRequest,
  type HttpServletResponse,
  IllegalStateException,
} from '@tureen/servlet-api';
import { AttributeMap, type AttributeObserver } from '../application/attribute-map.ts';
import type { Container } from '../application/container.ts';
import type { Deployment } from '../application/deployment.ts';
import type { ServletMatch, WebApplication } from '../application/web-application.ts';
import { answerError, answerFailure } from '../error-page/answer-error.ts';
import { logFailure, logOverlong } from '../error-page/log-failure.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { MultipartBody } from '../forms/multipart-body.ts';
import { parseCookies } from '../http/cookies.ts';
import { withChannels } from '../operations/diagnostics.ts';
import { type Origin, originOf } from '../request/origin.ts';
import { RequestBody } from '../request/request-body.ts';
import { RequestParameters } from '../request/request-parameters.ts';
import { Request } from '../request/request.ts';
import { ResponseOutput } from '../response/response-output.ts';
import { Response } from '../response/response.ts';
import { RequestIdentity } from '../security/request-identity.ts';
import { RequestSession } from '../session/request-session.ts';
import { AsyncRequest } from './async-request.ts';
import { CycleRecord } from './cycle-record.ts';
import { Dispatch } from './dispatch.ts';
import { runFirstDispatch } from './first-dispatch.ts';
import { PendingWork } from './pending-work.ts';

let lastId = 0;

/** The parts that few requests use, apart so that the others do not pay to make room for them. */
class RareParts {
  id: string | undefined;
  origin: Origin | undefined;
  cookies: Cookie[] | undefined;
  attributes: AttributeMap | undefined;
  body: RequestBody | undefined;
  multipart: MultipartBody | undefined;
  session: RequestSession | undefined;
  identity: RequestIdentity | undefined;
  async: AsyncRequest | undefined;
  error: unknown;
  isLateCallNoted = false;
  endings: (() => Awaitable<void>)[] | undefined;
}

/** One request from its head to its end. It owns the parts that all dispatches share, each made when first used. */
export class RequestCycle {
  readonly exchange: Exchange;
  readonly container: Container;
  readonly output: ResponseOutput;
  readonly response: Response;
  readonly work = new PendingWork();
  readonly requestURI: string;
  readonly queryString: string | null;
  deployment: Deployment | null = null;
  /** The first dispatch, once the request has been routed. */
  dispatch: Dispatch | null = null;
  /** Whether the body is `multipart/form-data`. */
  hasUpload = false;
  isEnded = false;
  #application: WebApplication | null = null;
  #request: Request | null = null;
  #parameters: RequestParameters | null = null;
  #record: CycleRecord | null = null;
  #rare: RareParts | null = null;

  constructor(exchange: Exchange, container: Container) {
    const { target } = exchange.head;
    const question = target.indexOf('?');
    this.exchange = exchange;
    this.container = container;
    this.output = new ResponseOutput(exchange, container.bufferSize);
    this.response = new Response(this, false);
    this.requestURI = question < 0 ? target : target.slice(0, question);
    this.queryString = question < 0 ? null : target.slice(question + 1);
  }

  get application(): WebApplication {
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
    return (this.#parts.id ??= (++lastId).toString(36));
  }

  get origin(): Origin {
    const { exchange, container } = this;
    return (this.#parts.origin ??=
      container.proxies?.resolve(originOf(exchange), exchange.head.headers, exchange.head.authority) ??
      originOf(exchange));
  }

  get cookies(): readonly Cookie[] {
    return (this.#parts.cookies ??= parseCookies(this.exchange.head.headers.getAll('cookie')));
  }

  get attributes(): AttributeMap {
    return (this.#parts.attributes ??= new AttributeMap(this.#attributeObserver()));
  }

  get body(): RequestBody {
    return (this.#parts.body ??= new RequestBody(this));
  }

  get multipart(): MultipartBody {
    return (this.#parts.multipart ??= new MultipartBody(this));
  }

  get session(): RequestSession {
    return (this.#parts.session ??= new RequestSession(this));
  }

  get identity(): RequestIdentity {
    return (this.#parts.identity ??= new RequestIdentity(this));
  }

  get remoteUser(): string | null {
    return this.#rare?.identity?.principal?.getName() ?? null;
  }

  get async(): AsyncRequest | undefined {
    return this.#rare?.async;
  }

  /** The first failure. */
  get error(): unknown {
    return this.#rare?.error;
  }

  /** Serves the request, or answers with `refusal`. Never throws. */
  run(refusal?: HttpException): void {
    const observers = withChannels(this.container.observers);
    if (observers.length > 0) (this.#record = new CycleRecord(this, observers)).announce('started');
    let pending;
    try {
      if (refusal) throw refusal;
      pending = runFirstDispatch(this);
      const { output } = this;
      if (pending === undefined && !this.async && output.pendingError === null && output.streamFailure === null) {
        output.close();
        this.#end();
        return;
      }
    } catch (error) {
      void this.#conclude(undefined, { error });
      return;
    }
    void this.#conclude(pending, null);
  }

  /** Counts the request as being served by an application, until it ends. */
  enter(application: WebApplication): void {
    this.#application = application;
    this.container.activity.enter();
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
    const async = (this.#parts.async ??= new AsyncRequest(this));
    async.begin(request, response);
    return async;
  }

  /** Ends the response for an application that closes its writer or stream. An error page is still to come. */
  closeOutput(): void {
    if (this.output.isStarted || !this.output.isCommitted) {
      try {
        this.output.close();
      } catch (error) {
        this.output.streamFailure = error as Error;
      }
    }
  }

  /** Adds clean-up for when the request has ended, however it does. The last added runs first, and a stop waits for all. */
  onEnd(ending: () => Awaitable<void>): void {
    (this.#parts.endings ??= []).push(ending);
  }

  /** Logs a failure as its kind deserves, and keeps the first for observers. */
  report(error: unknown): void {
    this.#parts.error ??= error;
    logFailure(this, error);
  }

  /** The application has answered after the request's end. After a failure or a lost race that is to be expected. */
  noteLateCall(): void {
    const parts = this.#parts;
    if (parts.isLateCallNoted || parts.async || parts.error !== undefined || this.exchange.isBroken) return;
    parts.isLateCallNoted = true;
    const advice = 'await or return what it waits for, or call startAsync';
    this.container.logger.warn(
      {},
      `The servlet ${this.dispatch?.servlet.name ?? ''} answered after its request had ended, and that is lost: ${advice}`,
    );
  }

  get #parts(): RareParts {
    return (this.#rare ??= new RareParts());
  }

  async #conclude(pending: Promise<void> | undefined, failure: { error: unknown } | null): Promise<void> {
    const { output } = this;
    try {
      if (pending) await pending;
    } catch (error) {
      failure = { error };
    }
    try {
      if (this.async) await this.async.run(failure);
      else if (failure) throw failure.error;
      if (output.pendingError) await answerError(this, output.pendingError.message);
      if (output.streamFailure) throw output.streamFailure;
      output.close();
    } catch (error) {
      await answerFailure(this, error);
    }
    if (this.async) await this.async.end();
    this.#end();
  }

  #end(): void {
    const endings = this.#rare?.endings;
    if (endings?.length) {
      this.#runEndings(endings);
      return;
    }
    this.isEnded = true;
    this.#rare?.body?.release();
    if (this.output.isOverlong) logOverlong(this);
    const record = this.#record;
    if (record !== null) {
      if (this.exchange.isOpen) this.exchange.whenClosed(record.announce.bind(record, 'ended'));
      else record.announce('ended');
    }
    if (this.#application === null) return;
    this.#application.activity.leave();
    this.container.activity.leave();
  }

  #runEndings(endings: (() => Awaitable<void>)[]): void {
    const report = this.report.bind(this);
    try {
      const pending = endings.pop()?.();
      if (pending) {
        void pending.catch(report).then(this.#end.bind(this));
        return;
      }
    } catch (error) {
      report(error);
    }
    this.#end();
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
