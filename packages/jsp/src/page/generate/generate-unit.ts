import { PageContext } from '../../runtime/page-context.ts';
import { findScript, type Position } from '../syntax/nodes.ts';
import { prologOf } from '../unit/run-settings.ts';
import { type Line, literal } from './code.ts';
import { FunctionWriter } from './function-writer.ts';
import type { Program } from './program.ts';
import { writeNodes } from './write-nodes.ts';

/** A scriptlet with one of these words may wait, or make the page wait. */
const MAY_WAIT = /\b(?:await|session|getSession|forward|include)\b/;

export interface GeneratedUnit {
  /** The body of a function that returns `render`, and for a page with declarations also `init` and `destroy`. */
  readonly lines: readonly Line[];
  /** In a unit with scriptlets, the empty line for their implicit objects. */
  readonly prologue: Line | null;
}

export function generateUnit(program: Program): GeneratedUnit {
  const { unit, code, declarations } = program;
  const start: Position = { path: unit.path, line: 1 };
  const script = findScript(unit.nodes);
  if (script && unit.settings.scriptingInvalid)
    unit.problems.add(script.at, 'The page has a scriptlet, and its property group has scripting-invalid');
  const writer = new FunctionWriter(program, writeNodes, { hasScripts: script !== undefined });
  const [head, sessionLine, prologue] = [{ code: '' }, { code: '' }, { code: '' }];
  let declarationsAt = 0;
  code.lines.push(head);
  writer.body(start, () => {
    code.lines.push(sessionLine, prologue);
    if (unit.isTagFile)
      for (const name of Object.keys(unit.signature.attributes)) writer.expose(name, PageContext.PAGE_SCOPE);
    writer.line('{');
    // A tag file's declarations belong to one call, as the fields of a Java handler do.
    if (unit.isTagFile) declarationsAt = code.lines.length;
    writer.nodes([{ kind: 'text', text: prologOf(unit), at: start }, ...unit.nodes]);
    writer.line('}');
  });
  if (program.needsSession) sessionLine.code = `${writer.awaited('$r.session?.create()')};`;
  const lines = code.lines.toSpliced(declarationsAt, 0, ...declarations.lines, { code: ';' });
  writer.mayWait ||= lines.some((line) => line.isScript && MAY_WAIT.test(line.code));
  const cells = Array.from(program.cells, ([name, cell]) => `, ${cell} = $s.cell(${literal(name)})`);
  head.code = `const $render = (${writer.keyword} ($s, $p) { const $r = $s.run${cells.join('')};`;
  const hooks =
    "init: typeof jspInit === 'function' ? jspInit : null, destroy: typeof jspDestroy === 'function' ? jspDestroy : null";
  const end = { code: `}); return { render: $render, ${hooks} };` };
  return { lines: [{ code: program.hoisted.join(' ') }, ...lines, end], prologue: script ? prologue : null };
}
