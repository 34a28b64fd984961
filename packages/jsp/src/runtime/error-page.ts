import { ClientAbortException, HttpException, type HttpServletRequest, RequestDispatcher } from 'tureen';
import { forward, include } from './dispatch.ts';
import type { PageRun } from './page-run.ts';

const JSP_EXCEPTION = 'jakarta.servlet.jsp.jspException';

export function exceptionOf(request: HttpServletRequest): unknown {
  return request.getAttribute(JSP_EXCEPTION) ?? request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
}

/** Sends a failure to the page's `errorPage`, or throws it if that is not possible. */
export async function showErrorPage(run: PageRun, error: unknown): Promise<void> {
  const { request, response, config, settings } = run;
  // An exception that carries a status is an answer, and a failure during an error page must not start another one.
  const isAnswer = error instanceof HttpException || error instanceof ClientAbortException;
  if (settings.errorPage === null || isAnswer || request.getAttribute(JSP_EXCEPTION) !== null) throw error;
  request.getServletContext().log(`${settings.path} failed, so ${settings.errorPage} answers`, error);
  const attributes = {
    [JSP_EXCEPTION]: error,
    [RequestDispatcher.ERROR_EXCEPTION]: error,
    [RequestDispatcher.ERROR_STATUS_CODE]: 500,
    [RequestDispatcher.ERROR_REQUEST_URI]: request.getRequestURI(),
    [RequestDispatcher.ERROR_SERVLET_NAME]: config.getServletName(),
  };
  for (const [name, value] of Object.entries(attributes)) request.setAttribute(name, value);
  run.out = run.buffer;
  if (response.isCommitted()) {
    await include(run, settings.errorPage, false);
    run.buffer.send();
  } else await forward(run, settings.errorPage);
  for (const name of Object.keys(attributes)) request.removeAttribute(name);
}

/** Gives the response of a page with `isErrorPage` the status of the failure. */
export function setErrorStatus({ request, response }: PageRun): void {
  if (exceptionOf(request) !== null)
    response.setStatus(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) ?? 500);
}
