import { generateOutput } from '../../el/index.ts';
import { isBlank, type PageNode, type ScriptNode } from '../syntax/nodes.ts';
import { literal } from './code.ts';
import { compileEl } from './expressions.ts';
import type { FunctionWriter } from './function-writer.ts';
import { writeElement } from './write-element.ts';

const CHOOSE_ESCAPING = '$r.chooseEscaping();';
/** A scriptlet that starts like this goes on with the statement before it. */
const CONTINUES = /^\s*(?:[})\]]|(?:else|catch|finally|while|case|default)\b|\/[/*])/;

export function writeNodes(writer: FunctionWriter, nodes: readonly PageNode[]): void {
  const { attributes, settings } = writer.program.unit;
  const trims = attributes.flag('trimDirectiveWhitespaces') ?? settings.trimDirectiveWhitespaces;
  let text = '';
  let followsScript = false;
  // What must run after a scriptlet goes inside the next node's statement, where it cannot change the scriptlet's meaning.
  let prelude = '';
  const takePrelude = (): string => {
    const code = prelude;
    prelude = '';
    return code;
  };
  const writeText = (): void => {
    const append = `$o.text += ${literal(text)};`;
    if (text !== '') writer.line(prelude === '' ? append : `{ ${takePrelude()} ${append} }`);
    text = '';
  };
  for (const node of trims ? nodes.filter((each) => !isBlank(each)) : nodes) {
    if (node.kind === 'declaration') {
      writer.program.declarations.addScript(node);
      continue;
    }
    if (followsScript && node.kind !== 'scriptlet') prelude = [...writer.afterScripts].join(' ');
    if (node.kind === 'text') text += node.text;
    else {
      writeText();
      if (node.kind === 'scriptlet') writeScriptlet(writer, node, followsScript);
      else writeNode(writer, node, takePrelude());
    }
    followsScript = node.kind === 'scriptlet';
  }
  writeText();
}

/** Each node becomes one statement, so that it can follow a scriptlet's `if` without braces. */
function writeNode(writer: FunctionWriter, node: Exclude<PageNode, { kind: 'text' }>, prelude: string): void {
  const { program } = writer;
  writer.line(`{ ${prelude}`);
  if (node.kind === 'element') writeElement(writer, node);
  else if (node.kind === 'el') {
    writer.statement(node.at, `$o.writeValue(${compileEl(program, node, generateOutput)});`);
    if (/content-?type/i.test(node.source)) writer.line(CHOOSE_ESCAPING);
  } else writer.statement(node.at, `$o.writeValue($.toScriptText(${writer.script(node)}));`);
  writer.line('}');
}

function writeScriptlet(writer: FunctionWriter, node: ScriptNode, followsScript: boolean): void {
  const { attributes, settings } = writer.program.unit;
  if (!followsScript && !CONTINUES.test(node.code)) {
    // Without a buffer, what a scriptlet writes to the response itself must come after the text so far.
    const isUnbuffered = (attributes.text('buffer') ?? settings.buffer) === 'none';
    writer.statement(node.at, isUnbuffered ? '$r.buffer.send();' : '');
  }
  writer.program.code.addScript(node);
  if (/content-?type/i.test(node.code)) writer.afterScripts.add(CHOOSE_ESCAPING);
  if (/\bgetSession\b|\blog(?:in|out)\(/.test(node.code))
    writer.afterScripts.add(`${writer.awaited('$r.session?.find()')};`);
}
