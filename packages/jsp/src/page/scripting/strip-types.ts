import { createRequire } from 'node:module';
import type { AnyNode } from 'acorn';
import type { Line } from '../generate/code.ts';
import type { Problems } from '../syntax/problems.ts';
import { hintForSyntax, SYNTAX_HINT } from './java-hints.ts';

const MAX_ERRORS = 50;
const [START, END] = ['(async function () { "use strict"; ', '\n})'];

export interface Stripped {
  /** The JavaScript, with the same lines as the TypeScript. */
  readonly code: string;
  readonly tree: AnyNode;
  /** How far the offsets in `tree` are ahead of those in `code`. */
  readonly offset: number;
}

/** Turns generated code that holds TypeScript into JavaScript. Returns `null` after reporting its syntax errors. */
export function stripTypes(lines: readonly Line[], problems: Problems): Stripped | null {
  const texts = lines.map(({ code }) => code);
  for (let count = 0; count < MAX_ERRORS; count++) {
    try {
      const stripped = parse(texts.join('\n'));
      return count === 0 ? stripped : null;
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { line: number } };
      if (!loc) throw error;
      const index = loc.line - 1;
      const reason = message.replace(/ \(\d+:\d+\)$/, '');
      const hint = lines[index]?.isScript ? hintForSyntax(texts[index] ?? '') : undefined;
      // An error that does not look like Java may follow from the one before it.
      if (hint === undefined && count > 0) return null;
      report(lines, index, reason, hint, problems);
      if (hint === undefined) return null;
      // The line keeps its braces, so that the lines after it can be checked.
      texts[index] = (texts[index] ?? '').replace(/"(?:[^"\\]|\\.)*"|[^{}]/g, '');
    }
  }
  return null;
}

function parse(source: string): Stripped {
  const sucrase = createRequire(import.meta.url)('sucrase/dist/index.js') as typeof import('sucrase');
  const acorn = createRequire(import.meta.url)('acorn') as typeof import('acorn');
  const { code } = sucrase.transform(START + source + END, { transforms: ['typescript'], disableESTransforms: true });
  const tree = acorn.parse(code, { ecmaVersion: 'latest', locations: true });
  return { code: code.slice(START.length, -END.length), tree, offset: START.length };
}

function report(
  lines: readonly Line[],
  index: number,
  reason: string,
  hint: string | undefined,
  problems: Problems,
): void {
  const line = lines[index];
  const script = lines.findLast((each, at) => each.isScript && at <= index) ?? lines.find((each) => each.isScript);
  if (!script?.at) throw new SyntaxError(reason);
  if (line?.isScript) problems.add(script.at, `${reason}. ${hint ?? SYNTAX_HINT}`);
  else
    problems.add(
      script.at,
      `The code up to here is not complete: check its braces, brackets and quotes. ${SYNTAX_HINT}`,
    );
}
