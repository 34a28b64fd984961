import { HttpException } from '@tureen/servlet-api';
import { MimeTypes } from '../base/config/mime-types.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { pathWithEncodedSlash } from '../base/http/path-readings.ts';
import { canonicalPath } from '../base/http/uri-path.ts';
import { type Logger, messageOf } from '../base/logging/logger.ts';
import { safeLogger } from '../base/logging/safe-logger.ts';
import { isContextInUse, saveContext } from '../base/platform/async-context.ts';
import { heapSize } from '../base/platform/heap-size.ts';
import type { ProcessGroup } from '../base/platform/process-group.ts';
import type { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import { Activity } from '../dispatch/activity.ts';
import { ErrorDocuments } from '../dispatch/error-page/error-documents.ts';
import { runFirstDispatch } from '../dispatch/first-dispatch.ts';
import type { Host } from '../dispatch/host.ts';
import { RequestCycle } from '../dispatch/request-cycle.ts';
import type { RequestObserver } from '../dispatch/request-observer.ts';
import { Watchdog } from '../dispatch/watchdog.ts';
import type { ServerSpan } from '../features/operations/tracing/server-span.ts';
import { BodyBudget } from '../message/body-budget.ts';
import type { RequestLimits } from '../message/request-scope.ts';
import { TrustedProxies } from '../message/trusted-proxies.ts';
import { describeContext } from '../model/deployment-error.ts';
import type { Exchange, ExchangeHandler } from '../transport/exchange/exchange.ts';
import { Deployment } from './deployment.ts';
import { withChannels } from './diagnostics-channels.ts';
import { ServerFeatures } from './features.ts';
import { Lifecycle } from './lifecycle.ts';
import { PortRouter } from './port-router.ts';

/** One request is served at once for each of these many bytes of heap. A request's servlet may outlast its client. */
const REQUEST_COST = 24 * 1024;
/** Any heap has room for this many requests. */
const FEW_REQUESTS = 1000;
/** `REQUEST_COST` covers a head up to this size. */
const SMALL_HEAD = 2048;

/** The dependencies that the server gives to its container. */
export interface ContainerEnvironment {
  readonly logger: Logger;
  readonly processes: ProcessGroup;
  /** One URL for each connector that listens. */
  readonly getUrls: () => string[];
  readonly countConnections: () => number;
  /** Whether a connector listens on a management port. */
  readonly hasManagementPort?: boolean;
}

/** One run of a server's applications, with the state that they share. It handles exchanges from any connector. */
export class Container implements ExchangeHandler, Host {
  readonly config: ServerConfig;
  readonly logger: Logger;
  readonly processes: ProcessGroup;
  readonly getUrls: () => string[];
  readonly countConnections: () => number;
  readonly startTime = Date.now();
  /** One deployment for each application, in the descriptor's order. */
  readonly deployments: readonly Deployment[];
  readonly limits: RequestLimits;
  readonly proxies: TrustedProxies | null;
  readonly mimeTypes: MimeTypes;
  readonly errorDocuments: ErrorDocuments;
  readonly watchdog: Watchdog;
  readonly features: ServerFeatures;
  readonly lifecycle = new Lifecycle();
  readonly activity = new Activity();
  /** Called when all applications have stopped. */
  readonly stopListeners = new Set<() => void>();
  /** The maximum number of requests that are served at once. Further requests get 503. */
  maxActive: number;
  #observers: readonly RequestObserver[] = [];
  readonly #keepsEncodedSlash: boolean;
  readonly #startContext = saveContext();
  readonly #longestFirst: readonly Deployment[];
  /** `null` unless the server has a management port. */
  readonly #ports: PortRouter | null;

  constructor(descriptor: DeploymentDescriptor, config: ServerConfig, environment: ContainerEnvironment) {
    this.config = config;
    this.logger = safeLogger(environment.logger);
    this.watchdog = new Watchdog(config, this.activity);
    this.processes = environment.processes;
    this.getUrls = environment.getUrls;
    this.countConnections = environment.countConnections;
    this.maxActive = config.get('server.maxThreads');
    this.#keepsEncodedSlash = config.get('server.encodedSlash') === 'passthrough';
    this.limits = {
      body: config.get('server.limits.body'),
      parameters: config.get('server.limits.parameters'),
      responseBuffer: config.get('server.response.bufferSize'),
      bodyBudget: BodyBudget.forBodies(config),
    };
    this.proxies = TrustedProxies.from(config);
    this.mimeTypes = MimeTypes.load(config);
    this.errorDocuments = new ErrorDocuments(config, this.mimeTypes);
    this.deployments = Array.from(descriptor.contexts, (definition) => new Deployment(definition, this));
    this.#longestFirst = this.deployments.toSorted((one, other) => other.contextPath.length - one.contextPath.length);
    this.#ports = environment.hasManagementPort ? new PortRouter(this.#longestFirst) : null;
    this.features = new ServerFeatures(this, descriptor.sessionStorage);
  }

  get hasManagementPort(): boolean {
    return this.#ports !== null;
  }

  /** Whether every application is running, and none is stopping. */
  get isReady(): boolean {
    return this.deployments.every(({ application }) => application !== null && !application.isStopping);
  }

  /** Starts the features and then the applications. After a failure, call `stop`. */
  async start(): Promise<void> {
    await this.features.start(this.deployments.map(({ definition }) => definition));
    for (const deployment of this.deployments) {
      try {
        await deployment.start();
      } catch (error) {
        if (!deployment.definition.isolatesFailure) throw error;
        const message = `${messageOf(error)}\nUntil that is fixed, ${describeContext(deployment.contextPath)} answers 503.`;
        for (const line of message.split('\n')) this.logger.error({}, line);
      }
    }
  }

  /** Notifies requests that would otherwise wait forever that the server is stopping. */
  beginStop(): void {
    for (const { application } of this.deployments) application?.beginStop();
  }

  /** Destroys the applications. Each application first gets up to `timeoutMs` for its active requests to end. */
  async stop(timeoutMs: number): Promise<void> {
    for (const deployment of this.deployments.toReversed()) await deployment.stop(timeoutMs);
    for (const listener of this.stopListeners) listener();
    this.watchdog.stop();
    await this.features.stop();
  }

  /** Adds an observer of all later requests. Returns a function that removes the observer. */
  observe(observer: RequestObserver): () => void {
    this.#observers = [...this.#observers, observer];
    return () => {
      this.#observers = this.#observers.filter((other) => other !== observer);
    };
  }

  handle(exchange: Exchange): void {
    if (isContextInUse()) this.#receiveInOwnContext(exchange, null);
    else this.#receive(exchange, null);
  }

  refuse(exchange: Exchange, reason: HttpException): void {
    this.#receiveInOwnContext(exchange, reason);
  }

  /** The deployment with the longest context path that contains a canonical path. */
  findDeployment(path: string): Deployment {
    for (const deployment of this.#longestFirst) if (deployment.contains(path)) return deployment;
    throw new Error('A descriptor always has a root context');
  }

  /** The canonical path of a request. Throws 400 for a bad path. A mounted application takes an encoded slash. */
  routingPathOf(requestURI: string, exchange: Exchange | null): string {
    try {
      return canonicalPath(this.#keepsEncodedSlash ? requestURI.replace(/%(?=2f)/gi, '%25') : requestURI);
    } catch (refusal) {
      const path = pathWithEncodedSlash(requestURI);
      if (path === null) throw refusal;
      const { contextPath, application } =
        (exchange && this.#ports?.findDeployment(exchange, path)) ?? this.findDeployment(path);
      if (!application?.router.match(path.slice(contextPath.length)).route.target.hasOwnRouter) throw refusal;
      return path;
    }
  }

  /**
   * A connector may call from the context of an earlier request, and `enterWith` would change the connection's context
   * for later ones. So each request starts from its own copy of the context in which the server started.
   */
  #receiveInOwnContext(exchange: Exchange, refusal: HttpException | null): void {
    exchange.context = this.#startContext.runInAsyncScope(saveContext);
    exchange.context.runInAsyncScope(this.#receive, this, exchange, refusal);
  }

  #receive(exchange: Exchange, refusal: HttpException | null): void {
    this.#ports?.hidePrivateCookies(exchange);
    const cycle = new RequestCycle(exchange, this);
    const span = this.features.tracing.startSpan(cycle);
    if (span === null) this.#run(cycle, this.#observers, refusal);
    else this.#runInSpan(span, cycle, refusal);
  }

  #runInSpan(span: ServerSpan, cycle: RequestCycle, refusal: HttpException | null): void {
    span.run(() => {
      cycle.exchange.keepContext();
      this.#run(cycle, [...this.#observers, span], refusal);
    });
  }

  #run(cycle: RequestCycle, observers: readonly RequestObserver[], refusal: HttpException | null): void {
    cycle.begin(withChannels(observers));
    try {
      if (refusal) throw refusal;
      cycle.finish(this.#serve(cycle));
    } catch (error) {
      cycle.fail(error);
    }
  }

  /**
   * Chooses the application for a request and dispatches to it. Returns `undefined` if the dispatch finished
   * synchronously.
   */
  #serve(cycle: RequestCycle): Promise<void> | undefined {
    if (cycle.requestURI === '*') {
      cycle.output.head.set('Allow', 'GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS');
      return undefined;
    }
    const path = this.routingPathOf(cycle.requestURI, cycle.exchange);
    const intercepted = this.features.interceptor?.(cycle, path);
    if (intercepted) return intercepted === true ? undefined : intercepted;
    const { contextPath, application } = this.#ports?.findDeployment(cycle.exchange, path) ?? this.findDeployment(path);
    cycle.contextPath = contextPath;
    if (application === null) throw new HttpException(503, 'This application is not running');
    const { count } = this.activity;
    const isFull = count >= this.maxActive || (count >= FEW_REQUESTS && count * REQUEST_COST >= heapSize());
    if (isFull && !cycle.exchange.endpoints.isManagement) throw new HttpException(503, 'The server is busy');
    cycle.enter(application);
    const { size } = cycle.exchange.head;
    if (size > SMALL_HEAD) cycle.body.reserveHeap(size);
    return runFirstDispatch(cycle, path.slice(contextPath.length));
  }
}
