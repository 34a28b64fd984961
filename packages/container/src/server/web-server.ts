import { IllegalStateException } from '@tureen/servlet-api';
import { SingleProcess } from '../application/process-group.ts';
import type { RequestObserver } from '../application/request-observer.ts';
import { Turns } from '../application/turns.ts';
import { ServerConfig } from '../config/server-config.ts';
import { TcpConnector } from '../connector/tcp-connector.ts';
import { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import { ConsoleLogger } from '../logging/console-logger.ts';
import type { Logger } from '../logging/logger.ts';
import { Engine } from './engine.ts';

/** What a server takes beside its descriptor. */
export interface WebServerOptions {
  /** Where the server's own messages go, in place of standard error. */
  readonly logger?: Logger;
}

/**
 * Serves a descriptor on a port. It installs no process-wide handler, so several can share a process.
 *
 * @example
 * const server = new WebServer(descriptor);
 * await server.start();
 * console.log(server.getPort());
 * await server.stop();
 */
export class WebServer {
  readonly #descriptor: DeploymentDescriptor;
  readonly #config: ServerConfig;
  readonly #logger: Logger;
  /** Each observer, and how to take it off the current run. */
  readonly #observers = new Map<RequestObserver, (() => void) | undefined>();
  #run: { readonly engine: Engine; readonly connector: TcpConnector } | null = null;
  readonly #turns = new Turns();

  constructor(descriptor: DeploymentDescriptor, options: WebServerOptions = {}) {
    if (!(descriptor instanceof DeploymentDescriptor)) {
      throw new TypeError('A WebServer takes a DeploymentDescriptor: end the builder with .build()');
    }
    this.#descriptor = descriptor;
    this.#config = descriptor.serverConfig ?? ServerConfig.fromProperties({});
    this.#logger = options.logger ?? new ConsoleLogger();
  }

  /** Starts the applications, then listens. If either fails, it rejects and leaves nothing running. */
  start(): Promise<void> {
    return this.#turns.take(async () => {
      if (this.#run) return;
      const engine = await Engine.start(this.#descriptor, this.#config, {
        logger: this.#logger,
        processes: new SingleProcess(),
        getUrls: () => this.getUrls(),
      });
      const connector = new TcpConnector(engine.pool, this.#logger);
      try {
        await connector.listen(this.#config.get('server.host'), this.#config.get('server.port'));
      } catch (error) {
        await engine.stop();
        throw error;
      }
      this.#run = { engine, connector };
      for (const observer of this.#observers.keys()) this.#observers.set(observer, engine.container.observe(observer));
    });
  }

  /**
   * Stops listening, closes idle connections, lets requests under way finish for up to `server.stopTimeout`, and then
   * destroys servlets and filters. `start` works again afterwards.
   */
  stop(): Promise<void> {
    return this.#turns.take(async () => {
      const run = this.#run;
      this.#run = null;
      run?.connector.close();
      await run?.engine.stop();
    });
  }

  /** The same as `stop`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** Whether the server is listening. */
  isRunning(): boolean {
    return this.#run !== null;
  }

  /** The port that the server listens on: the real one, also when `server.port` is 0. */
  getPort(): number {
    if (!this.#run) throw new IllegalStateException('The server has no port until start() has resolved');
    return this.#run.connector.port;
  }

  /** Where the server listens, such as `http://127.0.0.1:8080`: one URL for each connector. */
  getUrls(): string[] {
    return this.#run ? [this.#run.connector.url] : [];
  }

  /** Shows every request to an observer, until the returned function is called. */
  observe(observer: RequestObserver): () => void {
    this.#observers.set(observer, this.#run?.engine.container.observe(observer));
    return () => {
      this.#observers.get(observer)?.();
      this.#observers.delete(observer);
    };
  }
}
