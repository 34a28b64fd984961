import type { HttpException } from '@tureen/servlet-api';
import { MimeTypes } from '../config/mime-types.ts';
import type { ServerConfig } from '../config/server-config.ts';
import type { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import { describeContext } from '../descriptor/deployment-error.ts';
import { RequestCycle } from '../dispatch/request-cycle.ts';
import { ErrorDocuments } from '../error-page/error-documents.ts';
import type { Exchange, ExchangeHandler } from '../exchange/exchange.ts';
import { UploadSpool } from '../forms/upload-spool.ts';
import { type Logger, messageOf } from '../logging/logger.ts';
import { type FrontDoor, Operations } from '../operations/operations.ts';
import { BodyBudget } from '../request/body-budget.ts';
import { TrustedProxies } from '../request/trusted-proxies.ts';
import { SessionService } from '../session/session-service.ts';
import { Activity } from './activity.ts';
import { Deployment } from './deployment.ts';
import { Lifecycle } from './lifecycle.ts';
import type { ProcessGroup } from './process-group.ts';
import type { RequestObserver } from './request-observer.ts';

/** What a container is told by, and can ask of, the server around it. */
export interface ContainerHost {
  readonly logger: Logger;
  readonly processes: ProcessGroup;
  /** One for each connector, once it listens. */
  getUrls(): string[];
  countConnections(): number;
}

/** One run of a server's applications, and what they share. It takes exchanges from any connector. */
export class Container implements ExchangeHandler {
  readonly descriptor: DeploymentDescriptor;
  readonly config: ServerConfig;
  readonly host: ContainerHost;
  readonly logger: Logger;
  readonly startTime = Date.now();
  /** In the descriptor's order. */
  readonly deployments: readonly Deployment[];
  readonly mimeTypes: MimeTypes;
  readonly errorDocuments: ErrorDocuments;
  readonly bodyBudget: BodyBudget;
  readonly sessions: SessionService;
  readonly uploads: UploadSpool;
  readonly lifecycle = new Lifecycle();
  readonly activity = new Activity();
  /** Called when all applications have stopped. */
  readonly stopListeners = new Set<() => void>();
  observers: readonly RequestObserver[] = [];
  readonly operations = new Operations(this);
  readonly proxies: TrustedProxies | null;
  frontDoor: FrontDoor | null = null;
  // The settings that every request consults, read once.
  maxActive: number;
  readonly bufferSize: number;
  readonly maxParameters: number;
  readonly #longestFirst: readonly Deployment[];

  constructor(descriptor: DeploymentDescriptor, config: ServerConfig, host: ContainerHost) {
    this.descriptor = descriptor;
    this.config = config;
    this.host = host;
    this.logger = host.logger;
    this.maxActive = config.get('server.maxThreads');
    this.bufferSize = config.get('server.response.bufferSize');
    this.maxParameters = config.get('server.limits.parameters');
    this.proxies = TrustedProxies.from(config);
    this.mimeTypes = MimeTypes.load(config);
    this.errorDocuments = new ErrorDocuments(config, this.mimeTypes);
    this.bodyBudget = new BodyBudget(config.get('server.limits.bufferedBodies'));
    this.deployments = Array.from(descriptor.contexts, (definition) => new Deployment(definition, this));
    this.#longestFirst = this.deployments.toSorted((one, other) => other.contextPath.length - one.contextPath.length);
    this.sessions = new SessionService(this);
    this.uploads = new UploadSpool(this);
  }

  /** After a failure, call `stop`. */
  async start(): Promise<void> {
    await this.operations.start();
    await this.uploads.start();
    await this.sessions.start();
    for (const deployment of this.deployments) {
      try {
        await deployment.start();
      } catch (error) {
        if (!deployment.definition.isolatesFailure) throw error;
        const message = `${messageOf(error)}\nUntil that is mended, ${describeContext(deployment.contextPath)} answers 503.`;
        for (const line of message.split('\n')) this.logger.error({}, line);
      }
    }
  }

  /** Tells requests that wait without end to finish. */
  beginStop(): void {
    for (const { application } of this.deployments) application?.beginStop();
  }

  /** Destroys the applications, each after its last request or `patience` milliseconds. */
  async stop(patience: number): Promise<void> {
    for (const deployment of this.deployments.toReversed()) await deployment.stop(patience);
    for (const listener of this.stopListeners) listener();
    await this.sessions.stop();
    await this.uploads.stop();
    this.operations.stop();
  }

  /** Shows every request from now on to an observer, until the returned function is called. */
  observe(observer: RequestObserver): () => void {
    this.observers = [...this.observers, observer];
    return () => {
      this.observers = this.observers.filter((other) => other !== observer);
    };
  }

  handle(exchange: Exchange): void {
    new RequestCycle(exchange, this).run();
  }

  refuse(exchange: Exchange, reason: HttpException): void {
    new RequestCycle(exchange, this).run(reason);
  }

  /** The context with the longest path that contains a canonical path. */
  findDeployment(path: string): Deployment {
    for (const deployment of this.#longestFirst) if (deployment.contains(path)) return deployment;
    throw new Error('A descriptor always has a root context');
  }
}
