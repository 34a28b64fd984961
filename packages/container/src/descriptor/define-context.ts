import { DefaultServlet } from '../features/static/default-servlet.ts';
import type { ContextDefinition, FilterDefinition, ServletDefinition } from '../model/definitions.ts';
import { withDecodedPatterns } from '../model/routing/pattern-escapes.ts';
import { type ContextDraft, type FilterDraft, newServletDraft, type ServletDraft } from './drafts.ts';

const DEFAULT_SERVLET_NAME = 'default';
/** The init parameter with which `web.xml` and `@WebServlet` ask for what `withStreamingBody` does. */
export const STREAMING_BODY = 'tureen.streamingBody';

/**
 * Turns a draft into a frozen definition. Every servlet and filter gets a name, and the `DefaultServlet` comes last.
 * Nothing is validated here.
 */
export function defineContext(draft: ContextDraft): ContextDefinition {
  const servlets = withDefaultServlet(draft.servlets);
  const servletNames = nameAll(servlets, ({ servlet }) => servlet, 'Servlet');
  const filterNames = nameAll(draft.filters, ({ filter }) => filter, 'Filter');
  const filterMappings = draft.filterMappings
    .filter(
      (mapping) =>
        typeof mapping.filterName === 'string' || mapping.urlPatterns.length + mapping.servletNames.length > 0,
    )
    .map(({ filterName, dispatcherTypes, ...mapping }) => ({
      ...mapping,
      urlPatterns: withDecodedPatterns(mapping.urlPatterns),
      filterName: typeof filterName === 'string' ? filterName : (filterNames.get(filterName) ?? ''),
      dispatcherTypes: dispatcherTypes.length > 0 ? dispatcherTypes : (['REQUEST'] as const),
    }));
  return frozenCopy({
    ...draft,
    servlets: servlets.map((servlet) => {
      const streamsBody = servlet.streamsBody || /^true$/i.test(servlet.initParameters[STREAMING_BODY] ?? '');
      return { ...servlet, streamsBody, name: servletNames.get(servlet) } as ServletDefinition;
    }),
    filters: draft.filters.map((filter) => ({ ...filter, name: filterNames.get(filter) }) as FilterDefinition),
    filterMappings,
    securityConstraints: draft.securityConstraints.map((constraint) =>
      Array.isArray(constraint.urlPatterns)
        ? { ...constraint, urlPatterns: withDecodedPatterns(constraint.urlPatterns) }
        : constraint,
    ),
  });
}

/** Adds the built-in `DefaultServlet`, unless the application declares its own servlet named "default". */
function withDefaultServlet(servlets: readonly ServletDraft[]): readonly ServletDraft[] {
  const own = servlets.find(({ name }) => name === DEFAULT_SERVLET_NAME);
  const fallback = own ?? { ...newServletDraft(), name: DEFAULT_SERVLET_NAME, servlet: DefaultServlet };
  const isRootTaken = servlets.some(({ urlPatterns }) => urlPatterns.includes('/'));
  const urlPatterns = isRootTaken ? fallback.urlPatterns : [...fallback.urlPatterns, '/'];
  return [...servlets.filter((servlet) => servlet !== own), { ...fallback, urlPatterns }];
}

/**
 * Names each servlet or filter. An unnamed servlet or filter gets its class name, with a number if that name is taken.
 */
function nameAll<Part extends ServletDraft | FilterDraft>(
  parts: readonly Part[],
  componentOf: (part: Part) => object | null,
  fallback: string,
): Map<Part, string> {
  const taken = new Set(parts.map(({ name }) => name));
  const names = new Map<Part, string>();
  for (const part of parts) {
    const base = classNameOf(componentOf(part)) || fallback;
    let name = part.name ?? base;
    for (let number = 2; part.name === null && taken.has(name); number++) name = `${base}-${number}`;
    taken.add(name);
    names.set(part, name);
  }
  return names;
}

export function classNameOf(component: object | null): string {
  const type = (typeof component === 'function' ? component : component?.constructor) as { name: string } | undefined;
  return type === Object ? '' : (type?.name ?? '');
}

/** The keys whose values are the user's own objects. These objects are neither copied nor frozen. */
const USER_OBJECT_KEYS = new Set(['servlet', 'filter', 'realm', 'authenticator']);
/** The keys whose values are collections of the user's own objects. Only the collection is copied and frozen. */
const USER_COLLECTION_KEYS = new Set(['attributes', 'listeners', 'resourceProviders']);

function frozenCopy<T>(value: T, depth = Infinity): T {
  if (depth === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map((item: unknown) => frozenCopy(item, depth - 1))) as T;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const depthOf = (key: string): number =>
    USER_OBJECT_KEYS.has(key) ? 0 : Math.min(depth - 1, USER_COLLECTION_KEYS.has(key) ? 1 : Infinity);
  const entries = Object.entries(value).map(([key, item]: [string, unknown]) => [key, frozenCopy(item, depthOf(key))]);
  return Object.freeze(Object.fromEntries(entries)) as T;
}
