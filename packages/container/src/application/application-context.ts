import { join } from 'node:path';
import type { Readable } from 'node:stream';
import {
  type ConfigurableServletContext,
  type JspConfigDescriptor,
  type RequestDispatcher,
  ServletContext,
} from '@tureen/servlet-api';
import { ClassFiles, ClassNotFoundError } from '../base/platform/class-files.ts';
import { AttributeMap } from '../dispatch/attribute-map.ts';
import { Dispatcher } from '../dispatch/dispatcher.ts';
import type { ContextChanges } from './context-changes.ts';
import { ContextRegistrations } from './context-registrations.ts';
import type { WebApplication } from './web-application.ts';

/** The `ServletContext` facade that an application's servlets get. */
export class ApplicationContext extends ContextRegistrations implements ConfigurableServletContext {
  readonly #application: WebApplication;
  readonly #parameters: Map<string, string>;
  readonly #attributes: AttributeMap;

  constructor(application: WebApplication, changes: ContextChanges) {
    super(changes);
    const { initParameters, attributes } = application.definition;
    this.#application = application;
    const { config } = application.host;
    const inherited = config.isSet('server.jsp.escape') && {
      'tureen.jsp.escape': String(config.get('server.jsp.escape')),
    };
    this.#parameters = new Map(Object.entries({ ...inherited, ...initParameters }));
    this.#attributes = new AttributeMap((kind, name, value) => {
      const event = { getServletContext: () => this, getName: () => name, getValue: () => value };
      void application.listeners.notify(`contextAttribute${kind}`, event);
    }, Object.entries(attributes));
  }

  /** The application behind a `ServletContext`, or `null` if the container did not create the context. */
  static applicationOf(context: ServletContext): WebApplication | null {
    return #application in context ? context.#application : null;
  }

  getContextPath(): string {
    return this.#application.encodedPath;
  }

  getServletContextName(): string | null {
    return this.#application.definition.name;
  }

  getServerInfo(): string {
    return 'Tureen';
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.get(name) ?? null;
  }

  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }

  setInitParameter(name: string, value: string): boolean {
    if (this.#parameters.has(name)) return false;
    this.#parameters.set(name, value);
    return true;
  }

  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
  getAttribute<T>(name: string): T | null {
    const value = this.#attributes.get(name);
    return (value ?? (name === ServletContext.TEMPDIR ? this.#application.services.tempFolder : null)) as T | null;
  }

  getAttributeNames(): string[] {
    return this.#attributes.names();
  }

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.#attributes.set(name, null);
  }

  getRequestCharacterEncoding(): string | null {
    return this.#application.definition.requestCharacterEncoding;
  }

  getResponseCharacterEncoding(): string | null {
    return this.#application.definition.responseCharacterEncoding;
  }

  getMimeType(fileName: string | null): string | null {
    if (fileName === null) return null;
    const { definition, host } = this.#application;
    const extension = /\.([^./]+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '';
    const own = Object.hasOwn(definition.mimeMappings, extension) ? definition.mimeMappings[extension] : undefined;
    return own ?? host.mimeTypes.get(fileName);
  }

  getRealPath(path: string | null): string | null {
    return path === null ? null : this.#application.services.resources.getRealPath(path);
  }

  getResource(path: string): Promise<URL | null> {
    return this.#application.services.resources.getResource(path);
  }

  getResourceAsStream(path: string | null): Promise<Readable | null> {
    return path === null ? Promise.resolve(null) : this.#application.services.resources.getResourceAsStream(path);
  }

  getResourcePaths(path: string | null): Promise<Set<string> | null> {
    return path === null ? Promise.resolve(null) : this.#application.services.resources.getResourcePaths(path);
  }

  getRequestDispatcher(path: string | null): RequestDispatcher | null {
    return path === null ? null : Dispatcher.toPath(this.#application, path);
  }

  getNamedDispatcher(name: string): RequestDispatcher | null {
    return Dispatcher.toServlet(this.#application, name);
  }

  getJspConfigDescriptor(): JspConfigDescriptor | null {
    return this.#application.definition.jspConfig ?? null;
  }

  async loadClass(name: string): Promise<unknown> {
    const { definition, services } = this.#application;
    const { root } = services.resources;
    try {
      return await (definition.classFiles ?? new ClassFiles(join(root, 'WEB-INF'), root)).load(
        name,
        (module) => module,
      );
    } catch (error) {
      if (error instanceof ClassNotFoundError) return null;
      throw error;
    }
  }

  log(message: string, error?: unknown): void {
    const { logger } = this.#application.host;
    const context = this.#application.definition.contextPath || '/';
    if (error === undefined || error === null) logger.info({ context }, `[${context}] ${message}`);
    else logger.error({ context, err: error }, `[${context}] ${message}`);
  }
}
