import type { Servlet } from '@tureen/servlet-api';
import { buildContext } from '../descriptor/build-context.ts';
import { JSP_REMEDY, UnsupportedJspServlet, withJspServlet } from '../descriptor/jsp-mapping.ts';
import { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import { DefaultServlet } from '../features/static/default-servlet.ts';
import type { ServletDefinition } from '../model/definitions.ts';
import { Router } from '../model/routing/router.ts';
import type { Element } from './element.ts';

/** Java's classes that stand for whatever is thrown here, the nearest to an error such as `TypeError` first. */
const ANY_ERROR = ['java.lang.RuntimeException', 'java.lang.Exception', 'java.lang.Throwable'];
const THROWN_BY_TUREEN = /^(?:Servlet|Unavailable|IllegalArgument|IllegalState)Exception$/;

/** Whether a path is that of a JSP page which no servlet of the application answers. */
type JspTest = (path: string) => boolean;

/** Error pages by status, by the name of a Java class, or by `null` for the default page. */
type ErrorPages = Map<number | string | null, { readonly location: string; readonly element: Element }>;

/**
 * Maps the JSP servlet, reads the welcome files and error pages, and checks the login pages. Every other servlet must
 * have been declared. Welcome files and error pages that were declared in code stay after those of the file.
 */
export function readPages(root: Element, context: ServletContextBuilder, jspServlet?: new () => Servlet): void {
  const draft = ServletContextBuilder.draftOf(context);
  const { welcomeFiles, errorPages } = draft;
  Object.assign(draft, withJspServlet(draft, jspServlet ?? UnsupportedJspServlet), {
    welcomeFiles: null,
    errorPages: [],
  });
  readPageElements(root, context, unansweredJspTest(buildContext(draft).definition.servlets));
  if (welcomeFiles) context.withWelcomeFiles(...welcomeFiles);
  draft.errorPages = [...draft.errorPages, ...errorPages];
  if (jspServlet) return;
  for (const element of root.all('jsp-config')) element.warn(withoutJsp('<jsp-config> is ignored'));
  for (const [name, element] of root.declarations('servlet')) {
    const isPage = element.all('jsp-file').length > 0 || element.text('servlet-class')?.endsWith('JspServlet');
    if (isPage && draft.servlets.some((each) => each.name === name && each.servlet === UnsupportedJspServlet))
      element.warn(withoutJsp(`the servlet ${name} answers 501`));
  }
}

function withoutJsp(consequence: string): string {
  return `JSP does not run without a JSP servlet, so ${consequence}. ${JSP_REMEDY}.`;
}

function readPageElements(root: Element, context: ServletContextBuilder, isJsp: JspTest): void {
  for (const list of root.all('welcome-file-list')) {
    for (const file of list.warnUnknown('welcome-file').all('welcome-file')) {
      const name = file.value;
      if (isJsp(name.replace(/^\/?/, '/'))) file.warn(withoutJsp(`the welcome file ${name} is ignored`));
      else if (name) context.withWelcomeFiles(name);
    }
  }
  declareErrorPages(readErrorPages(root, isJsp), context);
  const forms = root.all('login-config').flatMap((login) => login.all('form-login-config'));
  for (const page of forms.flatMap((form) => form.all())) {
    if (isJsp(page.value)) page.warn(withoutJsp(`${page.value} answers 501`));
  }
}

function unansweredJspTest(servlets: readonly ServletDefinition[]): JspTest {
  return (location) => {
    const path = location.replace(/\?.*/s, '');
    if (!/\.jspx?$/.test(path)) return false;
    try {
      const { servlet } = new Router(servlets).match(path).route.target;
      return servlet === UnsupportedJspServlet || servlet === DefaultServlet;
    } catch {
      // A pattern is invalid, which the validation of the context reports.
      return false;
    }
  };
}

/** As on Tomcat, the last page for a status or class wins. */
function readErrorPages(root: Element, isJsp: JspTest): ErrorPages {
  const pages: ErrorPages = new Map();
  for (const page of root.all('error-page')) {
    const location = page.warnUnknown('error-code', 'exception-type', 'location').required('location');
    const [status, type] = [page.integer('error-code'), page.text('exception-type')];
    const error = status ?? type ?? null;
    if (location === undefined) continue;
    if (!location.startsWith('/')) page.error(`the error page "${location}" must start with "/".`);
    else if (isJsp(location)) page.warn(withoutJsp(`the error page ${location} is ignored`));
    else if (error === 'java.lang.Error')
      page.warn(
        'java.lang.Error is a failure of the JVM, so this page never shows. For all errors, write java.lang.Throwable.',
      );
    else {
      if (pages.has(error)) page.warn(`there is more than one page for ${error ?? 'all other errors'}. The last wins.`);
      if (status !== undefined && type !== undefined)
        page.warn(`this page is for ${status} alone. Give ${type} an <error-page> of its own.`);
      else if (type !== undefined) warnIfNeverThrown(page, type);
      pages.set(error, { location, element: page });
    }
  }
  return pages;
}

function warnIfNeverThrown(page: Element, type: string): void {
  const name = simpleNameOf(type);
  if (/^(?:javax?|jakarta)\./.test(type) && !ANY_ERROR.includes(type) && !THROWN_BY_TUREEN.test(name))
    page.warn(`neither Node nor Tureen throws ${name}, so this page shows only for a class of yours with that name.`);
}

function declareErrorPages(pages: ErrorPages, context: ServletContextBuilder): void {
  const nearest = ANY_ERROR.find((type) => pages.has(type)) ?? '';
  for (const [error, { location, element }] of pages) {
    if (error === null) context.withDefaultErrorPage(location);
    else if (typeof error === 'number') context.withErrorPage(error, location);
    else if (error === nearest) context.withErrorPage('Error', location);
    else if (!ANY_ERROR.includes(error)) context.withErrorPage(simpleNameOf(error), location);
    else if (location !== pages.get(nearest)?.location)
      element.warn(`the page for ${error} never shows: whatever is thrown here gets the page for ${nearest}.`);
  }
}

function simpleNameOf(type: string): string {
  return type.replace(/^.*[.$]/, '');
}
