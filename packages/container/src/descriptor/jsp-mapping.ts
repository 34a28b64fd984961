import { type HttpServletRequest, type HttpServletResponse, type Servlet, ServletException } from '@tureen/servlet-api';
import type { Component } from '../model/definitions.ts';
import { type ContextDraft, newServletDraft, type ServletDraft } from './drafts.ts';
import { isImplied } from './is-implied.ts';

const JSP_PATTERNS = ['*.jsp', '*.jspx', '*.jspf'];
export const JSP_REMEDY = "Pass the JspServlet of 'tureen/jsp' to loadWebXml as jspServlet";

/** Takes the place of the JSP servlet until there is one. Otherwise the pages' source would be served as files. */
export class UnsupportedJspServlet implements Servlet {
  service(request: HttpServletRequest, response: HttpServletResponse): void {
    // An include cannot set a status, so sendError would leave a silent gap in the including page.
    if (request.getDispatcherType() === 'INCLUDE')
      throw new ServletException(`A JSP page cannot be included without a JSP servlet. ${JSP_REMEDY}`);
    response.sendError(501, 'This application has no JSP servlet');
  }
}

/**
 * Returns an application with a servlet for its JSP pages. `servlet` takes the place of each servlet of the classes in
 * `replaced`. As on Tomcat, the servlet named `jsp` gets the patterns of JSP pages that no other servlet has.
 */
export function withJspServlet<Context extends ContextDraft>(
  context: Context,
  servlet: Component<Servlet>,
  replaced: readonly unknown[] = [UnsupportedJspServlet],
): Context {
  const isAdded = (draft: ServletDraft): boolean => isImplied(draft) && replaced.includes(draft.servlet);
  const declared = context.servlets.filter((draft) => !isAdded(draft));
  const added = context.servlets.find(isAdded) ?? { ...newServletDraft(), name: 'jsp', servlet };
  const servlets = declared.some(({ name }) => name === 'jsp') ? declared : [...declared, added];
  const taken = new Set(declared.flatMap(({ urlPatterns }) => urlPatterns));
  // A property group makes pages of the files that it names. A prefix does not, since it would take in style sheets too.
  const grouped = (context.jspConfig?.propertyGroups ?? []).flatMap(({ urlPatterns }) => urlPatterns);
  const patterns = [...added.urlPatterns, ...JSP_PATTERNS, ...grouped.filter((pattern) => !/\/\*?$/.test(pattern))];
  const free = [...new Set(patterns)].filter((pattern) => !taken.has(pattern));
  return {
    ...context,
    servlets: servlets.map((draft) => ({
      ...draft,
      servlet: replaced.includes(draft.servlet) ? servlet : draft.servlet,
      urlPatterns: draft === added ? free : draft.name === 'jsp' ? [...draft.urlPatterns, ...free] : draft.urlPatterns,
    })),
  };
}
