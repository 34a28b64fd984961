import { JspTagException } from '../runtime/exceptions.ts';
import type { Fragment } from '../runtime/fragment.ts';
import { PageContext } from '../runtime/page-context.ts';
import { PageState } from '../runtime/page-state.ts';
import type { Render } from '../runtime/run-page.ts';
import { complete } from '../runtime/steps.ts';
import type { VariableInfo } from './tag-library.ts';

const MAX_DEPTH = 200;
const { PAGE_SCOPE } = PageContext;

/** A compiled tag file. `render` is set later, since a tag file may use itself. */
export interface TagFile {
  readonly path: string;
  render: Render | null;
}

/** A variable that a tag file shares with the page that uses it, under a name on each side. */
export interface SharedVariable {
  readonly inner: string;
  readonly outer: string;
  readonly scope: VariableInfo['scope'];
}

/** One call of a tag file, which has a page scope of its own (Jakarta Pages §8.9). */
export class TagFileCall extends PageState {
  body: Fragment | null = null;
  readonly #caller: PageState;
  readonly #variables: readonly SharedVariable[];

  constructor(caller: PageState, variables: readonly SharedVariable[]) {
    super(caller.run);
    this.#caller = caller;
    this.#variables = variables;
  }

  /** Returns `undefined` if the tag file did not have to wait. */
  start({ path, render }: TagFile, parent: object | null): Promise<void> | undefined {
    const { run } = this;
    if (run.tagDepth >= MAX_DEPTH)
      throw new JspTagException(
        `Tag files are nested more than ${MAX_DEPTH} deep at ${path}. Check that its recursion ends`,
      );
    const hidden = this.#variables.map(({ outer }) => this.#caller.get(outer, PAGE_SCOPE));
    const end = (): void => {
      run.tagDepth--;
      for (const [index, { inner, outer, scope }] of this.#variables.entries())
        this.#caller.set(outer, scope === 'NESTED' ? hidden[index] : this.get(inner, PAGE_SCOPE), PAGE_SCOPE);
      run.out.checkSize();
    };
    run.tagDepth++;
    let pending;
    try {
      pending = complete(render?.(this, parent));
    } finally {
      if (!pending) end();
    }
    return pending?.finally(end);
  }

  /** What `jsp:doBody` and `jsp:invoke` do. */
  invoke(fragment: Fragment | null): Promise<void> | undefined {
    for (const { inner, outer, scope } of this.#variables)
      if (scope !== 'AT_END') this.#caller.set(outer, this.get(inner, PAGE_SCOPE), PAGE_SCOPE);
    return fragment?.invoke();
  }
}
