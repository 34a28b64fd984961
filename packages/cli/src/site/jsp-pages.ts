import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  type HttpServletRequest,
  type HttpServletResponse,
  type Servlet,
  ServletException,
  type ServerConfig,
} from '@tureen/container';
import {
  ClassFiles,
  type ContextDraft,
  contextRoot,
  isImplied,
  runsPages,
  UnsupportedJspServlet,
  withJspServlet,
} from '@tureen/container/internal';
import { importModule } from '../loader/import-module.ts';

/** The JSP servlet of an application that has no pages. It spares such an application the compiler. */
export class NoPagesServlet implements Servlet {
  hasWelcomePage(): boolean {
    return false;
  }

  service(request: HttpServletRequest, response: HttpServletResponse): void {
    if (request.getDispatcherType() === 'INCLUDE') throw new ServletException('There is no JSP page to include');
    response.sendError(404);
  }
}

const PLACEHOLDERS: readonly unknown[] = [NoPagesServlet, UnsupportedJspServlet];

/** Whether a servlet only keeps the place of the JSP servlet. */
export function isPlaceholder({ servlet }: { readonly servlet: unknown }): boolean {
  return PLACEHOLDERS.includes(servlet);
}

/** Whether an application has a `web.xml` or a `WEB-INF`, so that the command runs its pages. */
function isWebApplication(context: ContextDraft, config: ServerConfig): boolean {
  return context.servlets.some(isPlaceholder) || existsSync(join(contextRoot(context, config), 'WEB-INF'));
}

/** Whether the command runs an application's pages, or the application has a JSP servlet of its own. */
export function mayHavePages(context: ContextDraft, config: ServerConfig): boolean {
  return context.servlets.some(runsPages) || isWebApplication(context, config);
}

/** Whether an application has pages to run, as far as can be told without starting it. */
export function needsJspServlet(context: ContextDraft, config: ServerConfig): boolean {
  if (!mayHavePages(context, config)) return false;
  const isDeclared = context.servlets.some((servlet) =>
    isPlaceholder(servlet)
      ? !isImplied(servlet) || !servlet.urlPatterns.every((pattern) => /^\*\.jsp[xf]?$/.test(String(pattern)))
      : runsPages(servlet),
  );
  return isDeclared || context.resourceProviders.length > 0 || holdsPage(contextRoot(context, config));
}

/** Returns an application in which `servlet` runs the pages that none of the user's servlets has, if the command may. */
export function withPageServlet<Context extends ContextDraft>(
  context: Context,
  config: ServerConfig,
  servlet: new () => Servlet,
): Context {
  // Without a web.xml, nothing has yet told the application to load its classes through the command's compiler.
  const root = contextRoot(context, config);
  const loading = {
    ...context,
    classFiles: context.classFiles ?? new ClassFiles(join(root, 'WEB-INF'), root, importModule),
  };
  return isWebApplication(context, config) ? withJspServlet(loading, servlet, PLACEHOLDERS) : loading;
}

function holdsPage(folder: string): boolean {
  const entries = entriesOf(folder).filter(({ name }) => !/^\.(?!well-known$)|^node_modules$/.test(name));
  return (
    entries.some(({ name }) => /\.jsp[xf]?$/.test(name)) ||
    entries.some((entry) => entry.isDirectory() && holdsPage(join(folder, entry.name))) ||
    // A link may lead to a folder of pages.
    entries.some((entry) => entry.isSymbolicLink() && entriesOf(join(folder, entry.name)).length > 0)
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
