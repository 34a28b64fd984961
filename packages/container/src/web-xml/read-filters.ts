import type { DispatcherType, Filter } from '@tureen/servlet-api';
import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import { findJavaFilter } from '../features/filters/java/index.ts';
import type { ClassLoader } from './class-loader.ts';
import type { Element } from './element.ts';
import { readPatterns } from './read-patterns.ts';

/** A placeholder for a filter that could not be loaded, so that the rest of the file can still be checked. */
const PLACEHOLDER_FILTER: Filter = { doFilter: (_request, response) => response.sendError(503) };

export async function readFilters(root: Element, context: ServletContextBuilder, classes: ClassLoader): Promise<void> {
  const servlets = [...root.declarations('servlet')];
  const disabled = servlets.filter(([, servlet]) => servlet.flag('enabled') === false).map(([name]) => name);
  const mapped = new Set<string>();
  for (const mapping of root.all('filter-mapping')) {
    // A filter may enforce security, so an unknown element in its mapping is an error and is not ignored.
    const name = mapping
      .rejectUnknown('filter-name', 'url-pattern', 'servlet-name', 'dispatcher')
      .required('filter-name');
    if (name === undefined) continue;
    // Tomcat treats "*" as matching all paths.
    const patterns = readPatterns(mapping).map((pattern) => (pattern === '*' ? '/*' : pattern));
    const named = mapping.texts('servlet-name');
    // A "default" servlet exists even if the application's own is disabled.
    const enabled = named.filter((servlet) => servlet === 'default' || !disabled.includes(servlet));
    if (enabled.length < named.length) {
      mapping.warn(`the filter ${name} is mapped to a servlet that is disabled.`);
      if (patterns.length + enabled.length === 0) continue;
    }
    mapped.add(name);
    context
      .addFilterMapping(name)
      .withOrigin(mapping.origin)
      .withUrlPattern(...patterns)
      .withServletName(...enabled)
      .withDispatcherType(...mapping.texts('dispatcher').map((type) => type.toUpperCase() as DispatcherType));
  }
  for (const [name, element] of root.declarations('filter')) {
    element.warnUnknown('filter-name', 'filter-class', 'async-supported', 'init-param');
    if (mapped.has(name) || classes.annotationMaps(name)) await declare(element, name, context, classes);
    else element.warn(`the filter ${name} has no <filter-mapping> that applies, so it never runs.`);
  }
}

async function declare(
  element: Element,
  name: string,
  context: ServletContextBuilder,
  classes: ClassLoader,
): Promise<void> {
  const filter = context.addFilter().withName(name).withOrigin(element.origin).withFilter(PLACEHOLDER_FILTER);
  const className = element.text('filter-class') ?? '';
  const create = findJavaFilter(className);
  if (create && !classes.files.has(className)) {
    const error = (message: string): void => element.error(`the filter ${name}: ${message}`);
    const warn = (message: string): void => element.warn(`the filter ${name}: ${message}`);
    filter.withFilter(create(new Map(element.parameters('init-param')), { error, warn }));
    return;
  }
  const filterClass = await classes.load<Filter>(element, 'filter-class', 'doFilter');
  if (filterClass) filter.withFilterClass(filterClass);
  for (const [key, value] of element.parameters('init-param')) filter.withInitParameter(key, value);
}
