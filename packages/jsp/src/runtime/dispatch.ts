import { IllegalStateException, type RequestDispatcher } from 'tureen';
import { JspException } from './exceptions.ts';
import { IncludedResponse } from './included-response.ts';
import type { PageRun } from './page-run.ts';

/**
 * Writes the output of another resource to the current writer. `flush` passes the output so far to the response, but
 * does not commit it, so that the target can still make a session.
 */
export async function include(run: PageRun, path: string, flush: boolean): Promise<void> {
  if (flush && run.out === run.buffer) run.buffer.send();
  await includeWithStatus(run, path);
}

/** The same as `include`, and resolves to the status that the target tried to give. */
export async function includeWithStatus(run: PageRun, path: string, encoding?: string): Promise<number> {
  const dispatcher = dispatcherFor(run, path);
  const response = new IncludedResponse(run, encoding);
  const saving = run.session?.save();
  if (saving) await saving;
  await dispatcher.include(run.request, response);
  const status = IncludedResponse.finish(response);
  // The target may have made or replaced the session.
  await run.session?.find();
  return status;
}

/** Lets another resource answer in place of the page, and of the pages that include it. */
export async function forward(run: PageRun, path: string): Promise<void> {
  const dispatcher = dispatcherFor(run, path);
  if (run.response.isCommitted())
    throw new IllegalStateException(`The page cannot forward to ${path}, because the response has been committed`);
  const saving = run.session?.save();
  if (saving) await saving;
  let { response } = run;
  run.buffer.drop();
  while (response instanceof IncludedResponse) {
    IncludedResponse.includerOf(response).buffer.drop();
    response = response.getResponse();
  }
  await dispatcher.forward(run.request, response);
}

function dispatcherFor({ request, settings }: PageRun, path: string): RequestDispatcher {
  const folder = settings.path.slice(0, settings.path.lastIndexOf('/') + 1);
  const base = path.startsWith('/') ? '' : folder.replace(/[%?#;]/g, encodeURIComponent);
  const dispatcher = request.getServletContext().getRequestDispatcher(base + path);
  if (!dispatcher) throw new JspException(`The path ${JSON.stringify(path)} leads outside the application`);
  return dispatcher;
}
