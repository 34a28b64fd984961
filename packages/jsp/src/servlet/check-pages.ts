import type { ServletContext, ServletDefinition } from 'tureen';
import type { PageError } from '../page/index.ts';
import { PageSet } from './page-set.ts';

const TAG_SOURCE = /^\/WEB-INF\/(?:tags\/.*\.tagx?|(?!classes\/|lib\/).*\.tld)$/;

/**
 * Compiles all pages, tag files and tag libraries of an application's JSP servlets. Returns each error once, with its
 * file and line. A fragment is compiled only as a part of the pages that include it.
 */
export async function checkPages(context: ServletContext, servlets: readonly ServletDefinition[]): Promise<string[]> {
  const messages = new Set<string>();
  for (const { name, origin, initParameters } of servlets) {
    const pages = await PageSet.read({
      getServletName: () => name,
      getServletContext: () => context,
      getInitParameter: (key) => initParameters[key] ?? null,
    });
    if (pages.onlyPage !== null && !pages.has(pages.onlyPage))
      messages.add(`${origin ?? name}: the page ${pages.onlyPage} of the servlet ${name} does not exist.`);
    for (const path of [...pages.files.paths()].sort()) {
      for (const error of await errorsOf(pages, path))
        messages.add(`${pages.files.locate(error.path)}:${error.line}: ${error.message}`);
    }
  }
  return [...messages];
}

async function errorsOf(pages: PageSet, path: string): Promise<readonly PageError[]> {
  if (pages.has(path) && !path.endsWith('.jspf')) return (await pages.compiler.compile(path)).errors;
  return pages.onlyPage === null && TAG_SOURCE.test(path) ? pages.compiler.check(path) : [];
}
