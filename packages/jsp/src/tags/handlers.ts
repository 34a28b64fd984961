import { toAccessorSuffix } from '../el/access.ts';
import { Markup, setProperty, toJavaScript } from '../el/index.ts';
import { JspTagException } from '../runtime/exceptions.ts';
import type { PageRun } from '../runtime/page-run.ts';
import { isThenable } from '../runtime/steps.ts';
import type { SimpleTagSupport } from './simple-tag-support.ts';

/** A value as an application's handler gets it. The handler writes it as it is, so markup comes in its escaped form. */
export function toHandlerValue(run: PageRun, value: unknown): unknown {
  return value instanceof Markup && run.out.escapes ? value.html : toJavaScript(value);
}

/** Gives an attribute to a handler. Text becomes a number or a boolean if the property holds one now. */
export function setHandlerProperty(run: PageRun, handler: object, name: string, value: unknown): void {
  setProperty(handler, name, toHandlerValue(run, value));
}

export function setterOf(name: string): string {
  return `set${toAccessorSuffix(name)}`;
}

/** Calls `doTag`. Returns `undefined` if the tag did not have to wait. */
export function runSimpleTag(
  run: PageRun,
  handler: Pick<SimpleTagSupport, 'doTag'>,
  tag: string,
): Promise<void> | undefined {
  const outerWork = run.unfinished;
  const checkAwaited = (): void => {
    if (run.unfinished <= outerWork) return;
    throw new JspTagException(
      `The handler of ${tag} did not wait for a fragment or an include. Put "await" before the call`,
    );
  };
  const result = handler.doTag();
  if (!isThenable(result)) {
    checkAwaited();
    return run.session?.save();
  }
  return (async () => {
    await result;
    checkAwaited();
    await run.session?.save();
  })();
}

/** Checks what a method of a classic tag has returned. */
export function toTagCode(result: unknown, method: string): number {
  if (typeof result === 'number') return result;
  throw new JspTagException(`${method} must return a constant of TagSupport, such as SKIP_BODY or EVAL_PAGE`);
}
