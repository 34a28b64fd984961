import type { DispatcherType, Filter } from '@tureen/servlet-api';
import type { UrlPattern } from '../routing/url-pattern.ts';
import type { FilterDraft, FilterMappingDraft } from './drafts.ts';
import type { ServletContextBuilder } from './servlet-context-builder.ts';

/** Says where a filter applies. Get one from `addFilterMapping(name)`; `addFilter()` has the same methods. */
export class FilterMappingBuilder {
  readonly #context: ServletContextBuilder;
  readonly #mapping: FilterMappingDraft;

  /** @internal */
  constructor(context: ServletContextBuilder, mapping: FilterMappingDraft) {
    this.#context = context;
    this.#mapping = mapping;
  }

  /** Adds patterns for the paths that the filter sees. `'/*'` is all of them. */
  withUrlPattern(...patterns: UrlPattern[]): this {
    this.#mapping.urlPatterns = [...this.#mapping.urlPatterns, ...patterns];
    return this;
  }

  /** Adds patterns for paths that the filter does not see. A `RegExp` must match the whole path. */
  withUrlExcludedPattern(...patterns: UrlPattern[]): this {
    this.#mapping.excludedPatterns = [...this.#mapping.excludedPatterns, ...patterns];
    return this;
  }

  /** Adds servlets whose requests the filter sees, whatever the path. `'*'` is all of them. */
  withServletName(...names: string[]): this {
    this.#mapping.servletNames = [...this.#mapping.servletNames, ...names];
    return this;
  }

  /** The kinds of dispatch that the filter sees. Without any it sees `'REQUEST'` alone. */
  withDispatcherType(...types: DispatcherType[]): this {
    this.#mapping.dispatcherTypes = [...this.#mapping.dispatcherTypes, ...types];
    return this;
  }

  /** Where this was declared, such as `web.xml:12`. Messages about it begin with this. */
  withOrigin(origin: string): this {
    this.#mapping.origin = origin;
    return this;
  }

  /** Goes back to the context. */
  end(): ServletContextBuilder {
    return this.#context;
  }
}

/** Declares one filter, and where it applies. Get one from `addFilter()`. */
export class FilterBuilder extends FilterMappingBuilder {
  readonly #draft: FilterDraft;

  /** @internal */
  constructor(context: ServletContextBuilder, draft: FilterDraft, mapping: FilterMappingDraft) {
    super(context, mapping);
    this.#draft = draft;
  }

  /** The filter's class, which the container instantiates once for each start. */
  withFilterClass(filterClass: new () => Filter): this {
    this.#draft.filter = filterClass;
    return this;
  }

  /** A ready filter, made with whatever it depends on. */
  withFilter(filter: Filter): this {
    this.#draft.filter = filter;
    return this;
  }

  /** The name for logs and further mappings. Without one it is the name of the class. */
  withName(name: string): this {
    this.#draft.name = name;
    return this;
  }

  /** A setting that the filter reads with `getInitParameter`. */
  withInitParameter(name: string, value: string | number | boolean): this {
    this.#draft.initParameters = { ...this.#draft.initParameters, [name]: String(value) };
    return this;
  }

  /** Where the filter was declared, such as `web.xml:12`. Messages about it begin with this. */
  override withOrigin(origin: string): this {
    this.#draft.origin = origin;
    return super.withOrigin(origin);
  }
}
