import type { ApplicationFiles } from '../runtime/application-files.ts';
import { JspException, SkipPageException } from '../runtime/exceptions.ts';
import type { Line } from './generate/code.ts';
import { hintForFailure } from './scripting/java-hints.ts';
import type { Position } from './syntax/nodes.ts';

/** `new Function` puts this many lines before the code. */
const HEADER_LINES = 2;

/** For each error, the units that it has passed through, and the last frame that one of them put in its stack. */
const located = new WeakMap<Error, { readonly maps: Set<LineMap>; lastFrame: string | null }>();

let lastId = 0;

/** Makes the stack of a failure name the lines of a page, in place of those of the code that was generated for it. */
export class LineMap {
  /** The name of the generated code in a stack. */
  readonly sourceUrl = `jsp-unit-${++lastId}`;
  readonly #lines: readonly (Omit<Line, 'code'> | undefined)[];
  readonly #marks: readonly Position[];
  readonly #files: ApplicationFiles;

  constructor(lines: readonly Line[], marks: readonly Position[], files: ApplicationFiles) {
    this.#lines = lines.map(({ at, isScript }) => at && { at, isScript });
    this.#marks = marks;
    this.#files = files;
  }

  /** Returns the error to throw. `mark` is the last mark that the code has passed. */
  readonly locate = (thrown: unknown, mark: number): Error => {
    const error =
      thrown instanceof Error
        ? thrown
        : new JspException(
            `The page threw ${typeof thrown === 'string' ? thrown : 'a value that is no Error'}`,
            thrown,
          );
    const state = located.get(error) ?? { maps: new Set(), lastFrame: null };
    if (error instanceof SkipPageException || state.maps.has(this)) return error;
    located.set(error, state);
    state.maps.add(this);
    const stack = String(error.stack);
    // A message may hold a client's text, which must not be taken for a frame.
    const end = stack.indexOf(error.message) + error.message.length;
    const [rest = '', ...frames] = stack.slice(end).split('\n');
    const first = this.#lineOf(frames[0] ?? '');
    const mapped = frames.flatMap((frame) => {
      if (!frame.includes(`${this.sourceUrl}:`)) return [frame];
      const at = this.#lineOf(frame)?.at;
      return at ? [(state.lastFrame = this.#frameOf(at))] : [];
    });
    if (!frames.some((frame) => this.#lineOf(frame))) {
      const index = state.lastFrame === null ? 0 : mapped.indexOf(state.lastFrame) + 1;
      mapped.splice(index, 0, (state.lastFrame = this.#frameOf(this.#marks[mark] as Position)));
    }
    const hint = first?.isScript && error instanceof TypeError ? hintForFailure(error.message) : undefined;
    const addition = hint === undefined ? '' : `. ${hint}`;
    if (addition !== '') error.message += addition;
    Reflect.set(error, 'stack', [stack.slice(0, end) + addition + rest, ...mapped].join('\n'));
    return error;
  };

  #lineOf(frame: string): Omit<Line, 'code'> | undefined {
    const [, after] = frame.split(`${this.sourceUrl}:`);
    return after === undefined ? undefined : this.#lines[parseInt(after) - HEADER_LINES - 1];
  }

  #frameOf({ path, line }: Position): string {
    return `    at ${this.#files.locate(path)}:${line}:1`;
  }
}
