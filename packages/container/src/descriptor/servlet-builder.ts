import type { Servlet } from '@tureen/servlet-api';
import type { MultipartConfig } from '../forms/multipart-config.ts';
import type { UrlPattern } from '../routing/url-pattern.ts';
import type { ServletDraft } from './drafts.ts';
import type { ServletContextBuilder } from './servlet-context-builder.ts';

/** Declares one servlet. Get one from `addServlet()`. */
export class ServletBuilder {
  readonly #context: ServletContextBuilder;
  readonly #draft: ServletDraft;

  /** @internal */
  constructor(context: ServletContextBuilder, draft: ServletDraft) {
    this.#context = context;
    this.#draft = draft;
  }

  /** Adds patterns for the paths that the servlet takes. */
  withUrlPattern(...patterns: UrlPattern[]): this {
    this.#draft.urlPatterns = [...this.#draft.urlPatterns, ...patterns];
    return this;
  }

  /** The servlet's class, which the container instantiates once for each start. */
  withServletClass(servletClass: new () => Servlet): this {
    this.#draft.servlet = servletClass;
    return this;
  }

  /** A ready servlet, made with whatever it depends on. */
  withServlet(servlet: Servlet): this {
    this.#draft.servlet = servlet;
    return this;
  }

  /** The name for logs, filter mappings and named dispatchers. Without one it is the name of the class. */
  withName(name: string): this {
    this.#draft.name = name;
    return this;
  }

  /** A setting that the servlet reads with `getInitParameter`. */
  withInitParameter(name: string, value: string | number | boolean): this {
    this.#draft.initParameters = { ...this.#draft.initParameters, [name]: String(value) };
    return this;
  }

  /** Starts the servlet before those with a higher number or none. With a negative one it starts on first use. */
  withLoadOnStartup(order: number): this {
    this.#draft.loadOnStartup = order;
    return this;
  }

  /** Limits and storage for uploads to this servlet, in place of the server's. */
  withMultipartConfig(config: MultipartConfig): this {
    this.#draft.multipartConfig = { ...this.#draft.multipartConfig, ...config };
    return this;
  }

  /** Leaves forms and uploads unread, so that the servlet can take the body from `getInputStream`. */
  withStreamingBody(): this {
    this.#draft.streamsBody = true;
    return this;
  }

  /** Lets the servlet ask `isUserInRole(name)` for a role that the application calls something else. */
  withSecurityRoleRef(name: string, role: string): this {
    this.#draft.roleRefs = { ...this.#draft.roleRefs, [name]: role };
    return this;
  }

  /** Where the servlet was declared, such as `web.xml:12`. Messages about it begin with this. */
  withOrigin(origin: string): this {
    this.#draft.origin = origin;
    return this;
  }

  /** Goes back to the context. */
  end(): ServletContextBuilder {
    return this.#context;
  }
}
