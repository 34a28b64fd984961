import { HttpServlet, type Servlet, UnavailableException } from '@tureen/servlet-api';
import type { Logger } from '../base/logging/logger.ts';
import { toReadable } from '../base/logging/thrown-value.ts';
import type { ServletDefinition } from '../model/definitions.ts';
import type { RouteMatch } from '../model/routing/route-match.ts';
import type { WelcomeFileResolver } from './services.ts';

export type ServletMatch = RouteMatch<ServletHolder>;

interface HolderOptions {
  readonly logger: Logger;
  readonly servesFiles: boolean;
  /** Instantiates and initialises the holder's servlet. */
  readonly start: (holder: ServletHolder) => Promise<Servlet>;
}

/**
 * The exceptions that have already been attributed to a servlet. An `UnavailableException` disables only the servlet
 * that threw it, not the servlets that forwarded to that servlet.
 */
const attributedExceptions = new WeakSet<UnavailableException>();

/**
 * Holds one servlet of a running application. Starts the servlet once, and rejects its requests while it is
 * unavailable.
 */
export class ServletHolder {
  readonly name: string;
  /** A listener can change the definition in `contextInitialized`. */
  definition: ServletDefinition;
  /** The servlet, while it is in service. */
  ready: Servlet | null = null;
  /** Whether the servlet is the container's file servlet, or extends it. */
  readonly servesFiles: boolean;
  /** Whether the servlet mounts an application. For a servlet class it is known for certain once that has started. */
  hasOwnRouter: boolean;
  /** Set when a servlet that serves files has started. */
  welcomeFiles: WelcomeFileResolver | null = null;
  readonly #logger: Logger;
  readonly #start: HolderOptions['start'];
  #started: Promise<Servlet> | null = null;
  #unavailableUntil = 0;

  constructor(definition: ServletDefinition, { logger, servesFiles, start }: HolderOptions) {
    this.name = definition.name;
    this.definition = definition;
    this.servesFiles = servesFiles;
    const { servlet } = definition;
    const declared = (typeof servlet === 'function' ? servlet.prototype : servlet) as Servlet | undefined;
    this.hasOwnRouter = declared?.hasOwnRouter === true;
    this.#logger = logger;
    this.#start = start;
  }

  get urlPatterns(): ServletDefinition['urlPatterns'] {
    return this.definition.urlPatterns;
  }

  /**
   * Starts the servlet if necessary. Rejects if the servlet is unavailable or fails to start. The next call retries a
   * failed start.
   */
  async acquire(): Promise<Servlet> {
    const remainingMs = this.#unavailableUntil - performance.now();
    if (remainingMs > 0) {
      const unavailable = new UnavailableException(
        `${this.name} is unavailable`,
        remainingMs === Infinity ? undefined : Math.ceil(remainingMs / 1000),
      );
      attributedExceptions.add(unavailable);
      throw unavailable;
    }
    try {
      const servlet = await (this.#started ??= this.#start(this));
      this.hasOwnRouter = servlet.hasOwnRouter === true;
      return (this.ready = servlet);
    } catch (error) {
      this.#started = null;
      this.recordFailure(error);
      throw error;
    }
  }

  /** Takes the servlet out of service if it threw an `UnavailableException` (Jakarta Servlet §2.3.3.2). */
  recordFailure(thrown: unknown): void {
    const error = toReadable(thrown);
    if (!(error instanceof UnavailableException) || attributedExceptions.has(error)) return;
    attributedExceptions.add(error);
    const seconds = error.isPermanent() ? Infinity : error.getUnavailableSeconds();
    if (seconds <= 0) return;
    this.ready = null;
    this.#unavailableUntil = performance.now() + seconds * 1000;
    const period = seconds === Infinity ? 'until its application restarts' : `for ${seconds} s`;
    this.#logger.warn({}, `The servlet ${this.name} is unavailable ${period}: ${error.message}`);
  }

  /** Whether an upload sent with this method is to be read before the servlet runs. */
  takesUploads(servlet: Servlet, method: string): boolean {
    if (this.definition.streamsBody || this.hasOwnRouter || this.servesFiles) return false;
    if (!(servlet instanceof HttpServlet) || servlet.service !== HttpServlet.prototype.service) return true;
    return method !== 'OPTIONS' && servlet.getAllowedMethods().includes(method);
  }
}
