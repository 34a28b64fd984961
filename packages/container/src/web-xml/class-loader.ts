import { annotationsOf } from '@tureen/servlet-api/internal';
import { messageOf } from '../base/logging/logger.ts';
import { ClassFiles, ClassNotFoundError, type ModuleImporter } from '../base/platform/class-files.ts';
import type { AnnotatedClass } from '../descriptor/drafts.ts';
import { declaredNameOf } from '../descriptor/merge-annotated-classes.ts';
import * as filters from '../features/filters/index.ts';
import { findJavaFilter } from '../features/filters/java/index.ts';
import { toFilterClass } from '../features/filters/java/to-filter-class.ts';
import { DefaultServlet } from '../features/static/default-servlet.ts';
import type { Element } from './element.ts';
import { adviseReplacement } from './replacements.ts';
import { scanClasses } from './scan-classes.ts';

export type { ModuleImporter };

const DEFAULT_SERVLETS =
  /^(?:tureen|org\.apache\.catalina\.servlets|org\.(?:eclipse|mortbay)\.jetty\.(?:ee\d+\.)?servlet)\.DefaultServlet$|^org\.eclipse\.jetty\.ee\d+\.servlet\.ResourceServlet$/;

/** Finds the classes that a `web.xml` names. */
export class ClassLoader {
  /** The classes that `scan` found. */
  annotated: readonly AnnotatedClass[] = [];
  readonly files: ClassFiles;

  /** `folder` contains the `web.xml`, and `root` is the application's root folder. */
  constructor(folder: string, root: string, importer?: ModuleImporter) {
    this.files = new ClassFiles(folder, root, importer);
  }

  /** Finds the annotated classes. A module or class that cannot be used is added to `errors`. */
  async scan(errors: string[]): Promise<void> {
    this.annotated = await scanClasses(this.files.folder, this.files.importModule, errors);
    for (const { type, className } of this.annotated) {
      for (const [kind, method] of [
        ['WebServlet', 'service'],
        ['WebFilter', 'doFilter'],
      ] as const) {
        const site = annotationsOf(type)[kind]?.site;
        if (site && !mayHaveMethod(type, method))
          errors.push(`${site.origin ?? this.files.folder}: ${className ?? ''} has @${kind}, but no ${method} method.`);
      }
    }
  }

  /** The class whose annotation declares a servlet or filter of this name. */
  findAnnotated(kind: 'WebServlet' | 'WebFilter', name: string | null | undefined): AnnotatedClass | undefined {
    return this.annotated.find((annotated) => declaredNameOf(annotated, kind) === (name ?? ''));
  }

  /** Whether a `@WebFilter` says where the filter of this name applies. */
  annotationMaps(filterName: string): boolean {
    const filter = annotationsOf(this.findAnnotated('WebFilter', filterName)?.type).WebFilter;
    return filter !== undefined && filter.urlPatterns.length + filter.servletNames.length > 0;
  }

  /**
   * Loads the class that a child element such as `<servlet-class>` names. The class must have `method`. On failure,
   * reports an error and returns `null`.
   */
  async load<T>(parent: Element, child: string, method?: keyof T & string): Promise<(new () => T) | null> {
    // A declaration that overrides an annotation may leave out its class.
    const kind = parent.name === 'filter' ? 'WebFilter' : 'WebServlet';
    const annotated = parent.text(child) ? undefined : this.findAnnotated(kind, parent.text(`${parent.name}-name`));
    if (annotated) return annotated.type as unknown as new () => T;
    const name = parent.required(child);
    if (name === undefined) return null;
    try {
      const found = await this.loadByName(name);
      if (typeof found !== 'function' || found.prototype === undefined)
        throw new Error('what its module exports is not a class');
      if (method !== undefined && !mayHaveMethod(found, method)) throw new Error(`it has no ${method} method`);
      return found as new () => T;
    } catch (error) {
      parent.all(child)[0]?.error(`${name} cannot be loaded: ${messageOf(error).replace(/\.$/, '')}.`);
      return null;
    }
  }

  /** What a class name stands for. Rejects if there is no such export. */
  async loadByName(name: string): Promise<unknown> {
    const annotated = this.annotated.find(({ className }) => className === name);
    if (annotated) return annotated.type;
    if (DEFAULT_SERVLETS.test(name)) return DefaultServlet;
    const builtIn = Object.entries(filters).find(([key]) => name === `tureen.${key}`);
    if (builtIn) return builtIn[1];
    const supplied = findJavaFilter(name);
    if (supplied && !this.files.has(name)) return toFilterClass(supplied);
    try {
      return await this.files.load(name, (_module, problem) => {
        throw new Error(problem);
      });
    } catch (error) {
      throw error instanceof ClassNotFoundError ? new Error(error.message + adviseReplacement(name)) : error;
    }
  }
}

/** The method may be a class field, which is visible only in the source text of the class or of a superclass. */
function mayHaveMethod(type: unknown, method: string): boolean {
  if (typeof type !== 'function') return false;
  return (
    method in Object(type.prototype) ||
    String(type).includes(method) ||
    mayHaveMethod(Object.getPrototypeOf(type), method)
  );
}
