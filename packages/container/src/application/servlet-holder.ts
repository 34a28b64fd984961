import { GenericServlet, HttpServlet, type Servlet, UnavailableException } from '@tureen/servlet-api';
import type { ServletDefinition } from '../descriptor/definitions.ts';
import { isKindOf } from '../descriptor/is-kind-of.ts';
import { attachFiles, DefaultServlet } from '../static/default-servlet.ts';
import type { StandIns } from '../static/stand-ins.ts';
import { ComponentConfig, instantiate } from './component-config.ts';
import { trackHandlers } from './track-handlers.ts';
import type { WebApplication } from './web-application.ts';

/** An exception takes out the servlet that threw it, not those that forwarded to it. */
const claimed = new WeakSet<UnavailableException>();

/** One servlet of a running application: starts it once, and keeps requests from it while it is unavailable. */
export class ServletHolder {
  readonly name: string;
  readonly urlPatterns: ServletDefinition['urlPatterns'];
  readonly definition: ServletDefinition;
  /** The servlet, while it is in service. */
  ready: Servlet | null = null;
  /** Whether it is the `DefaultServlet` or extends it. */
  readonly servesFiles: boolean;
  standIns: StandIns | null = null;
  readonly #application: WebApplication;
  #started: Promise<Servlet> | null = null;
  #unavailableUntil = 0;

  constructor(definition: ServletDefinition, application: WebApplication) {
    const { name, servlet, urlPatterns } = definition;
    this.name = name;
    this.urlPatterns = urlPatterns;
    this.definition = definition;
    this.#application = application;
    this.servesFiles = isKindOf(servlet, DefaultServlet);
  }

  /** Starts the servlet if need be. Rejects if that fails, which the next call tries again, or if it is unavailable. */
  async acquire(): Promise<Servlet> {
    const wait = this.#unavailableUntil - performance.now();
    if (wait > 0) {
      const refusal = new UnavailableException(
        `${this.name} is unavailable`,
        wait === Infinity ? undefined : Math.ceil(wait / 1000),
      );
      claimed.add(refusal);
      throw refusal;
    }
    try {
      return (this.ready = await (this.#started ??= this.#start()));
    } catch (error) {
      this.#started = null;
      this.noteFailure(error);
      throw error;
    }
  }

  /** Takes the servlet out of service if that is what its failure asks for (Jakarta Servlet §2.3.3.2). */
  noteFailure(error: unknown): void {
    if (!(error instanceof UnavailableException) || claimed.has(error)) return;
    claimed.add(error);
    const seconds = error.isPermanent() ? Infinity : error.getUnavailableSeconds();
    if (seconds <= 0) return;
    this.ready = null;
    this.#unavailableUntil = performance.now() + seconds * 1000;
    const period = seconds === Infinity ? 'until its application restarts' : `for ${seconds} s`;
    this.#application.container.logger.warn({}, `The servlet ${this.name} is unavailable ${period}: ${error.message}`);
  }

  /** Whether an upload sent with this method is to be read before the servlet runs. */
  takesUploads(servlet: Servlet, method: string): boolean {
    if (this.definition.streamsBody || this.servesFiles) return false;
    if (!(servlet instanceof HttpServlet) || servlet.service !== HttpServlet.prototype.service) return true;
    return method !== 'OPTIONS' && servlet.getAllowedMethods().includes(method);
  }

  async #start(): Promise<Servlet> {
    const servlet = instantiate(this.definition.servlet, 'service');
    const config = new ComponentConfig(this.definition, this.#application.context);
    // Java overloads init(), so an override need not pass the configuration up. Hand it over first.
    if (servlet instanceof GenericServlet) await GenericServlet.prototype.init.call(servlet, config);
    if (servlet instanceof HttpServlet) trackHandlers(servlet);
    if (servlet instanceof DefaultServlet) this.standIns = attachFiles(servlet, this.#application);
    await this.#application.initComponent(`the servlet ${this.name}`, servlet, config);
    return servlet;
  }
}
