import { CorsFilter, DeploymentDescriptorBuilder, type Logger, ServerConfig, WebServer } from 'tureen';
import { MockServlet } from './mock-servlet.ts';
import type { MockOptions } from './options.ts';
import { ExpectationError } from './wire/expectation-error.ts';

/** How a mock with a server of its own behaves. */
export interface MockServerOptions extends MockOptions {
  /** The port of `url`: a free one unless given. */
  readonly port?: number;
  /** Serves https with a self-signed certificate, which `certificate` gives for clients to trust. */
  readonly https?: boolean;
  /** Lets pages of any origin, or of these, call the mocks. It never opens the control API. */
  readonly cors?: boolean | readonly string[];
  /** The server's settings, such as `server.host`. */
  readonly config?: ServerConfig;
  /** Where the log goes, in place of standard error. */
  readonly logger?: Logger;
}

/**
 * A mock on a port of its own. Instances share nothing.
 *
 * @example
 * const mock = await MockServer.start();
 * mock.get('/users/{id}').reply(200, { name: 'Ada' });
 * await fetch(`${mock.url}/users/7`);
 * mock.verify('GET /users/7');
 * await mock.stop();
 */
export class MockServer extends MockServlet {
  readonly #server: WebServer;
  readonly #scheme: string;

  private constructor({ port, https = false, cors = false, config, logger, ...options }: MockServerOptions) {
    super(options);
    const builder = DeploymentDescriptorBuilder.create().withServerConfig(configure(config, port, https));
    const context = builder.addServletContext();
    if (cors !== false) {
      context
        .addFilter()
        .withFilterClass(CorsFilter)
        .withUrlPattern('/*')
        .withUrlExcludedPattern('/mockserver/*')
        .withInitParameter('allowedOrigins', cors === true ? '*' : cors.join(','))
        .withInitParameter('allowedMethods', 'GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS')
        .withInitParameter('allowedHeaders', '*')
        .withInitParameter('exposedHeaders', '*')
        .withInitParameter('allowCredentials', cors !== true);
    }
    context
      .addServlet()
      .withName('mock')
      .withUrlPattern('/*')
      .withServlet(this)
      .withStreamingBody()
      .withLoadOnStartup(0);
    this.#server = new WebServer(builder.build(), { logger });
    this.#scheme = https ? 'https:' : 'http:';
  }

  /** Starts a mock, on a free port of 127.0.0.1 unless the options say otherwise. */
  static async start(options: MockServerOptions = {}): Promise<MockServer> {
    const mock = new MockServer(options);
    await mock.#server.start().catch((error: unknown) => {
      throw error instanceof Error && error.cause instanceof ExpectationError ? error.cause : error;
    });
    return mock;
  }

  /** Where the mock listens, such as `http://127.0.0.1:41234`, with no final slash. */
  get url(): string {
    const url = this.urls.find((candidate) => candidate.startsWith(this.#scheme));
    if (url === undefined) throw new Error('The mock has been stopped');
    return url;
  }

  /** The port of `url`. */
  get port(): number {
    return Number(/\d+$/.exec(this.url)?.[0]);
  }

  /** The certificate in PEM that an https client must trust, or `null` without https. */
  get certificate(): string | null {
    return this.#server.getCertificate();
  }

  /** Every URL that the mock listens on. With https there is one for plain http too. */
  get urls(): string[] {
    return this.#server.getUrls();
  }

  /** Stops the server and finishes writing its files. Answers that are still delayed after a moment are cut off. */
  stop(): Promise<void> {
    return this.#server.stop();
  }

  /** The same as `stop`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}

function configure(given = ServerConfig.fromProperties({}), port: number | undefined, https: boolean): ServerConfig {
  if (given.get('server.workers') !== 1)
    throw new Error('server.workers must be 1 for a mock, whose state is in one process');
  const defaults = {
    'server.port': 0,
    'server.stopTimeout': '500ms',
    ...(https && { 'server.tls.cert': 'auto', 'server.tls.port': 0 }),
  };
  const unset = Object.entries(defaults).filter(([key]) => !given.isSet(key as keyof typeof defaults));
  return given.with({
    ...Object.fromEntries(unset),
    ...(port !== undefined && { [https ? 'server.tls.port' : 'server.port']: port }),
  });
}
