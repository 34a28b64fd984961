import { setErrorStatus, showErrorPage } from './error-page.ts';
import { JspException, SkipPageException } from './exceptions.ts';
import type { PageRun } from './page-run.ts';
import { PageState } from './page-state.ts';
import { complete, type Steps } from './steps.ts';

/** The generated function of a page or a tag file. `parent` is the handler of the nearest tag around it. */
export type Render = (state: PageState, parent: object | null) => Steps;

/** Runs a page. `readsSession` is false for a page that cannot look at the session. */
export function runPage(run: PageRun, render: Render, readsSession: boolean): Promise<void> | undefined {
  run.response.setContentType(run.settings.contentType);
  run.chooseEscaping();
  if (run.settings.isErrorPage) setErrorStatus(run);
  const finding = readsSession ? run.session?.find() : undefined;
  return finding ? finding.then(() => renderPage(run, render)) : renderPage(run, render);
}

function renderPage(run: PageRun, render: Render): Promise<void> | undefined {
  const fail = (error: unknown): Promise<void> | undefined =>
    error instanceof SkipPageException ? finish(run) : showErrorPage(run, error);
  try {
    const pending = complete(render(new PageState(run), null));
    return pending ? pending.then(() => finish(run)).catch(fail) : finish(run);
  } catch (error) {
    return fail(error);
  }
}

function finish(run: PageRun): Promise<void> | undefined {
  if (run.unfinished > 0)
    throw new JspException(
      `${run.settings.path} has ended before an include or a forward. Put "await" before the call`,
    );
  const saving = run.session?.save();
  if (saving) return saving.then(() => run.buffer.send());
  run.buffer.send();
  return undefined;
}
