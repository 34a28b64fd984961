import type { TextWriter } from './jsp-writer.ts';
import type { PageContext } from './page-context.ts';
import type { PageState } from './page-state.ts';
import { complete, type Steps } from './steps.ts';

/** A piece of a page that a tag runs when and as often as it likes: the tag's body, or a fragment attribute. */
export interface JspFragment {
  /** Runs the piece, and writes its output to `writer` or else to the page. Await the result before writing more. */
  invoke(writer?: TextWriter | null): Promise<void> | undefined;
  /** The page that the piece belongs to. */
  getJspContext(): PageContext;
}

export class Fragment implements JspFragment {
  readonly #state: PageState;
  readonly #render: () => Steps;

  constructor(state: PageState, render: () => Steps) {
    this.#state = state;
    this.#render = render;
  }

  invoke(writer: TextWriter | null = null): Promise<void> | undefined {
    return this.#state.run.track(() => this.#run(writer));
  }

  getJspContext(): PageContext {
    return this.#state.context;
  }

  #run(writer: TextWriter | null): Promise<void> | undefined {
    const { run } = this.#state;
    const { out } = run;
    const body = writer === null || writer === out ? null : run.pushBody();
    const end = (): void => {
      run.out = out;
      if (writer) body?.writeOut(writer);
      out.checkSize();
    };
    let pending;
    try {
      pending = complete(this.#render());
    } finally {
      if (!pending) end();
    }
    return pending?.finally(end);
  }
}
