import {
  type ApplicationListener,
  type Awaitable,
  type Filter,
  GenericFilter,
  GenericServlet,
  type Servlet,
  UnavailableException,
} from '@tureen/servlet-api';
import { encodePath } from '../base/http/percent-encoding.ts';
import { messageOf } from '../base/logging/logger.ts';
import { findListenerWarnings } from '../descriptor/listener-warnings.ts';
import { Activity } from '../dispatch/activity.ts';
import type { Application, FilterHolder } from '../dispatch/host.ts';
import { Listeners } from '../dispatch/listeners.ts';
import { ServletHolder } from '../dispatch/servlet-holder.ts';
import { findPatternWarnings } from '../features/security/pattern-warnings.ts';
import { trackHandlers } from '../dispatch/unawaited/track-handlers.ts';
import {
  type ContextDefinition,
  type FilterDefinition,
  type FilterMappingDefinition,
  runsPages,
} from '../model/definitions.ts';
import { DeploymentError, describeContext } from '../model/deployment-error.ts';
import { FilterMap } from '../model/routing/filter-map.ts';
import { Router } from '../model/routing/router.ts';
import { ApplicationContext } from './application-context.ts';
import { ComponentConfig, instantiate } from './component-config.ts';
import type { Container } from './container.ts';
import { ContextChanges } from './context-changes.ts';
import { ApplicationFeatures } from './features.ts';

/** One run of one application, from its start to its stop. */
export class WebApplication implements Application {
  readonly host: Container;
  /** What was declared. Once the listeners have run, it includes what they added. */
  definition: ContextDefinition;
  readonly encodedPath: string;
  readonly context: ApplicationContext;
  readonly listeners: Listeners;
  readonly services: ApplicationFeatures;
  servlets: ReadonlyMap<string, ServletHolder> = new Map();
  router: Router<ServletHolder>;
  readonly activity = new Activity();
  readonly stopListeners = new Set<() => void>();
  filters = new FilterMap<FilterHolder>([]);
  hasRequestListeners = false;
  isStopping = false;
  /** How to undo each step of the start, in the order of the steps. */
  readonly #undo: (readonly [what: string, step: () => Awaitable<void>])[] = [];
  readonly #changes: ContextChanges;

  constructor(definition: ContextDefinition, container: Container) {
    const { logger, features } = container;
    this.host = container;
    this.definition = features.completeDefinition(definition);
    this.encodedPath = encodePath(definition.contextPath);
    this.#changes = new ContextChanges(definition, this.#addListener.bind(this), this.#warn.bind(this));
    this.context = new ApplicationContext(this, this.#changes);
    this.listeners = new Listeners(logger);
    this.services = new ApplicationFeatures(this, features);
    this.router = this.#routeServlets();
  }

  /** Starts listeners, filters and servlets, in that order. After a failure, call `destroy`. */
  async start(): Promise<void> {
    const step = this.#step.bind(this);
    await this.services.startBeforeListeners(step);
    await this.#startListeners();
    await this.#applyChanges();
    await this.services.startAfterListeners(step);
    await this.#startFilters(this.definition.filters, this.definition.filterMappings);
    await this.#startServlets();
  }

  /** Notifies requests that would otherwise wait forever that the application is stopping. */
  beginStop(): void {
    this.isStopping = true;
    for (const listener of this.stopListeners) listener();
  }

  /** Undoes the steps of the start in reverse order. A step that fails is logged, and the remaining steps still run. */
  async destroy(): Promise<void> {
    for (const [what, step] of this.#undo.splice(0).reverse()) {
      try {
        await step();
      } catch (error) {
        this.host.logger.error({ err: error }, `In ${this.#description}, ${what} failed to stop`);
      }
    }
  }

  /** Runs a servlet's or filter's `init`, and registers its `destroy` to run when the application stops. */
  async #initComponent(what: string, component: Servlet | Filter, config: ComponentConfig): Promise<void> {
    const { lifecycle } = this.host;
    await lifecycle.init<ComponentConfig>(component, config);
    trackHandlers(component);
    this.#undo.push([what, () => lifecycle.destroy(component)]);
  }

  get #description(): string {
    return describeContext(this.definition.contextPath);
  }

  #warn(message: string): void {
    this.host.logger.warn({}, `In ${this.#description}, ${message}`);
  }

  /** Gives each servlet of the definition a holder. Existing holders stay, since a listener may have a dispatcher. */
  #routeServlets(): Router<ServletHolder> {
    const { logger } = this.host;
    const start = this.#startServlet.bind(this);
    const holders = this.definition.servlets.map((servlet) => {
      const holder = this.servlets.get(servlet.name);
      if (holder?.definition.servlet !== servlet.servlet)
        return new ServletHolder(servlet, { logger, servesFiles: this.services.servesFiles(servlet), start });
      holder.definition = servlet;
      return holder;
    });
    this.servlets = new Map(holders.map((holder) => [holder.name, holder]));
    return new Router(holders);
  }

  /** Deploys what the listeners added in `contextInitialized`. */
  async #applyChanges(): Promise<void> {
    const changed = await this.#step('what a listener added', () => this.#changes.finish());
    if (changed) {
      const { config, deployments, features, logger } = this.host;
      const paths = deployments.map(({ contextPath }) => contextPath);
      const known = findPatternWarnings(this.definition, config, paths);
      for (const warning of findPatternWarnings(changed, config, paths))
        if (!known.includes(warning)) logger.warn({}, warning);
      this.definition = features.completeDefinition(changed);
      this.router = this.#routeServlets();
    }
    this.services.updateGuards();
  }

  #addListener(listener: ApplicationListener): void {
    for (const warning of findListenerWarnings(listener)) this.#warn(warning);
    this.listeners.add(listener);
    this.hasRequestListeners = this.listeners.has('requestInitialized', 'requestDestroyed');
  }

  async #startListeners(): Promise<void> {
    const listeners = await this.#step('a listener', () =>
      this.definition.listeners.map((listener) => instantiate(listener)),
    );
    for (const listener of listeners) this.#addListener(listener);
    const event = { getServletContext: (): ApplicationContext => this.context };
    for (const listener of listeners) {
      const what = listener.constructor === Object ? 'a listener' : `the listener ${listener.constructor.name}`;
      await this.#step(
        what,
        () => listener.contextInitialized?.(event),
        () => listener.contextDestroyed?.(event),
      );
    }
  }

  async #startFilters(
    definitions: readonly FilterDefinition[],
    mappings: readonly FilterMappingDefinition[],
  ): Promise<void> {
    const holders = new Map<string, FilterHolder>();
    for (const definition of definitions) {
      const what = `the filter ${definition.name}`;
      await this.#step(what, async () => {
        const filter = instantiate(definition.filter, 'doFilter');
        const config = new ComponentConfig(definition, this.context);
        // An override of init need not call super.init.
        if (filter instanceof GenericFilter) await GenericFilter.prototype.init.call(filter, config);
        await this.#initComponent(what, filter, config);
        holders.set(definition.name, { name: definition.name, filter });
      });
    }
    this.filters = FilterMap.of(mappings, holders);
  }

  async #startServlets(): Promise<void> {
    const orderOf = ({ definition }: ServletHolder): number => definition.loadOnStartup ?? Number.MAX_SAFE_INTEGER;
    // A file servlet always starts eagerly, because routing asks it for welcome files before any request reaches it.
    // So does a servlet that runs pages, which must read them before a client can have written any.
    const eager = [...this.servlets.values()].filter(
      (holder) => orderOf(holder) >= 0 || holder.servesFiles || runsPages(holder.definition),
    );
    for (const holder of eager.sort((one, other) => orderOf(one) - orderOf(other))) {
      await this.#step(`the servlet ${holder.name}`, () =>
        holder.acquire().catch((error: unknown) => {
          if (!(error instanceof UnavailableException)) throw error;
        }),
      );
    }
  }

  async #startServlet(holder: ServletHolder): Promise<Servlet> {
    const servlet = instantiate(holder.definition.servlet, 'service');
    const config = new ComponentConfig(holder.definition, this.context);
    // As in Java, an override of init need not call super.init, so the superclass gets the configuration first.
    if (servlet instanceof GenericServlet) await GenericServlet.prototype.init.call(servlet, config);
    holder.welcomeFiles = this.services.attachFiles(servlet, holder);
    await this.#initComponent(`the servlet ${holder.name}`, servlet, config);
    return servlet;
  }

  async #step<T>(what: string, start: () => Awaitable<T>, stop?: () => Awaitable<void>): Promise<T> {
    try {
      const result = await start();
      if (stop) this.#undo.push([what, stop]);
      return result;
    } catch (error) {
      if (error instanceof DeploymentError) throw error;
      throw new DeploymentError([`In ${this.#description}, ${what} failed to start: ${messageOf(error)}`], {
        cause: error,
      });
    }
  }
}
