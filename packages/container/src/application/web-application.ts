import { type Awaitable, type Filter, GenericFilter, type Servlet, UnavailableException } from '@tureen/servlet-api';
import type { ContextDefinition, FilterDefinition, FilterMappingDefinition } from '../descriptor/definitions.ts';
import { DeploymentError, describeContext } from '../descriptor/deployment-error.ts';
import { encodePath } from '../http/percent-encoding.ts';
import { messageOf } from '../logging/logger.ts';
import { FilterMap } from '../routing/filter-map.ts';
import type { RouteMatch } from '../routing/route-match.ts';
import { Router, routesTo } from '../routing/router.ts';
import { SecurityHandler } from '../security/security-handler.ts';
import { SessionManager } from '../session/session-manager.ts';
import { Site } from '../static/site.ts';
import { Activity } from './activity.ts';
import { ApplicationContext } from './application-context.ts';
import { ComponentConfig, instantiate } from './component-config.ts';
import { withConfiguredFilters } from './configured-filters.ts';
import type { Container } from './container.ts';
import { Listeners } from './listeners.ts';
import { ServletHolder } from './servlet-holder.ts';

export type ServletMatch = RouteMatch<ServletHolder>;

export interface FilterHolder {
  readonly name: string;
  readonly filter: Filter;
}

/** One run of one application, from its start to its stop. */
export class WebApplication {
  readonly container: Container;
  readonly definition: ContextDefinition;
  /** The context path as it stands in a URL. */
  readonly encodedPath: string;
  readonly context: ApplicationContext;
  readonly listeners: Listeners;
  readonly servlets: ReadonlyMap<string, ServletHolder>;
  readonly router: Router<ServletHolder>;
  readonly site: Site;
  readonly sessions: SessionManager;
  readonly security: SecurityHandler;
  readonly activity = new Activity();
  /** Called when the application is about to stop, by requests that would otherwise never end. */
  readonly stopListeners = new Set<() => void>();
  filters = new FilterMap<FilterHolder>([]);
  hasRequestListeners = false;
  isStopping = false;
  /** How to undo each step of the start, in the order of the steps. */
  readonly #undo: (readonly [what: string, step: () => Awaitable<void>])[] = [];

  constructor(definition: ContextDefinition, container: Container) {
    this.container = container;
    this.definition = withConfiguredFilters(definition, container.config);
    this.encodedPath = encodePath(definition.contextPath);
    this.context = new ApplicationContext(this);
    this.listeners = new Listeners(container.logger);
    const holders = definition.servlets.map((servlet) => new ServletHolder(servlet, this));
    this.servlets = new Map(holders.map((holder) => [holder.name, holder]));
    this.router = new Router(routesTo(holders));
    this.site = new Site(this);
    this.sessions = new SessionManager(this);
    this.security = new SecurityHandler(this);
  }

  /** Starts listeners, filters and servlets, in that order. After a failure, call `destroy`. */
  async start(): Promise<void> {
    await this.#step(
      'the files',
      () => this.site.start(),
      () => this.site.stop(),
    );
    await this.#startListeners();
    await this.#step(
      'the sessions',
      () => this.sessions.start(),
      () => this.sessions.stop(),
    );
    await this.#step('the security', () => this.security.start());
    await this.#startFilters(this.definition.filters, this.definition.filterMappings);
    await this.#startServlets();
  }

  /** Tells requests that wait without end to finish. */
  beginStop(): void {
    this.isStopping = true;
    for (const listener of this.stopListeners) listener();
  }

  /** Undoes the start in reverse order. A failure is logged and holds up nothing else. */
  async destroy(): Promise<void> {
    for (const [what, step] of this.#undo.splice(0).reverse()) {
      try {
        await step();
      } catch (error) {
        this.container.logger.error({ err: error }, `In ${this.#description}, ${what} failed to stop`);
      }
    }
  }

  /** Runs a servlet's or filter's `init`, and has its `destroy` run when the application stops. */
  async initComponent(what: string, component: Servlet | Filter, config: ComponentConfig): Promise<void> {
    const { lifecycle } = this.container;
    await lifecycle.init<ComponentConfig>(component, config);
    this.#undo.push([what, () => lifecycle.destroy(component)]);
  }

  get #description(): string {
    return describeContext(this.definition.contextPath);
  }

  async #startListeners(): Promise<void> {
    const listeners = await this.#step('a listener', () =>
      this.definition.listeners.map((listener) => instantiate(listener)),
    );
    for (const listener of listeners) this.listeners.add(listener);
    this.hasRequestListeners = this.listeners.has('requestInitialized', 'requestDestroyed');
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
        await this.initComponent(what, filter, config);
        holders.set(definition.name, { name: definition.name, filter });
      });
    }
    this.filters = FilterMap.of(mappings, holders);
  }

  async #startServlets(): Promise<void> {
    const orderOf = ({ definition }: ServletHolder): number => definition.loadOnStartup ?? Number.MAX_SAFE_INTEGER;
    // The DefaultServlet is asked for welcome files before any request reaches it.
    const eager = [...this.servlets.values()].filter((holder) => orderOf(holder) >= 0 || holder.servesFiles);
    for (const holder of eager.sort((one, other) => orderOf(one) - orderOf(other))) {
      await this.#step(`the servlet ${holder.name}`, () =>
        holder.acquire().catch((error: unknown) => {
          if (!(error instanceof UnavailableException)) throw error;
        }),
      );
    }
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
