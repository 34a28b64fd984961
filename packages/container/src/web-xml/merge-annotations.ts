import { annotationsOf, findInherited } from '@tureen/servlet-api/internal';
import { servletPattern } from '../descriptor/add-patterns.ts';
import type { AnnotatedClass, ContextDraft } from '../descriptor/drafts.ts';
import { declaredNameOf, isOnlyForOrder } from '../descriptor/merge-annotated-classes.ts';
import { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import type { ClassLoader } from './class-loader.ts';
import type { Element, Findings } from './element.ts';

/** Whether `<web-app>` says that it is the whole descriptor, so that annotations do not count (Jakarta Servlet §8.1). */
export function isMetadataComplete(root: Element): boolean {
  const value = root.attribute('metadata-complete')?.trim() ?? 'false';
  if (!/^(?:true|false|1|0)$/i.test(value))
    root.error(`metadata-complete is "${value}", but it must be true or false.`);
  return /^(?:true|1)$/i.test(value);
}

/** Adds the annotated classes to what was read from `web.xml`. The builder merges the two by name. */
export function mergeAnnotations(
  root: Element,
  context: ServletContextBuilder,
  classes: ClassLoader,
  { warnings }: Findings,
): void {
  const draft = ServletContextBuilder.draftOf(context);
  draft.loadClass = classes.loadByName.bind(classes);
  draft.classFiles = classes.files;
  const declarationOf = (name: string | null): Element | undefined =>
    root.all('servlet').findLast((element) => element.text('servlet-name') === name);
  for (const servlet of draft.servlets) {
    servlet.patternOrigins = patternOriginsOf(root, servlet.name);
    const hasOrder = declarationOf(servlet.name)?.one('load-on-startup') !== undefined;
    if (!hasOrder && classes.findAnnotated('WebServlet', servlet.name)) servlet.loadOnStartup = null;
  }
  if (isMetadataComplete(root)) ignoreAnnotations(draft, warnings);
  draft.annotatedClasses = classes.annotated.filter((annotated) => {
    const servletName = declaredNameOf(annotated, 'WebServlet');
    if (servletName !== null) return declarationOf(servletName)?.flag('enabled') !== false;
    return checkFilter(annotated, root, draft, warnings);
  });
}

function patternOriginsOf(root: Element, servletName: string | null): Record<string, string> {
  const mappings = root.all('servlet-mapping').filter((mapping) => mapping.text('servlet-name') === servletName);
  return Object.fromEntries(
    mappings.flatMap((mapping) =>
      mapping.texts('url-pattern').map((pattern) => [String(servletPattern(pattern)), mapping.origin]),
    ),
  );
}

function ignoreAnnotations({ servlets }: ContextDraft, warnings: string[]): void {
  for (const servlet of servlets) {
    servlet.ignoresAnnotations = true;
    if (!findInherited(servlet.servlet, 'ServletSecurity')) continue;
    const problem = `the @ServletSecurity of ${servlet.name ?? ''} is ignored, because metadata-complete is true`;
    warnings.push(`${servlet.origin ?? ''}: ${problem}. Only a <security-constraint> guards it.`);
  }
}

/** Warns of an annotated filter that sees less than it seems to. Returns false if the class is not to be deployed. */
function checkFilter(annotated: AnnotatedClass, root: Element, draft: ContextDraft, warnings: string[]): boolean {
  const { WebFilter: filter, WebListener: listener } = annotationsOf(annotated.type);
  if (!filter) return true;
  const name = declaredNameOf(annotated, 'WebFilter') ?? '';
  const mappings = draft.filterMappings.filter(({ filterName }) => filterName === name);
  const isDeclared = root.all('filter').some((element) => element.text('filter-name') === name);
  const [first] = mappings;
  if (!first) {
    if (filter.urlPatterns.length + filter.servletNames.length > 0 || listener) return true;
    warnings.push(`${filter.site.origin ?? name}: the filter ${name} has no pattern and no mapping, so it never runs.`);
    return false;
  }
  // Without a <filter>, Tomcat keeps the annotation's patterns too, against the specification.
  const kept = mappings.flatMap(({ urlPatterns }) => urlPatterns);
  const lost = filter.urlPatterns.filter((pattern) => !kept.includes(pattern) && !kept.includes('/*'));
  if (!isDeclared && lost.length > 0 && !mappings.some(isOnlyForOrder))
    warnings.push(
      `${first.origin ?? ''}: this mapping replaces that of @WebFilter, so ${name} is not mapped to ${lost.join(', ')}.`,
    );
  return true;
}
