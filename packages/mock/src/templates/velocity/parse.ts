import { messageOf } from '../../wire/expectation-error.ts';
import { isRecord } from '../../wire/field.ts';
import { loadLibrary } from '../../wire/library.ts';
import { METHOD_NAMES } from '../members.ts';
import { ALTERNATE, Masker } from './mask.ts';
import type { Block, Constant, Directive, Node, ParsedBlock, ParsedNode, Part, Reference, Template } from './syntax.ts';
import { TOOL_METHOD_NAMES } from './tools.ts';
import { trimDirectiveLines } from './white-space.ts';

interface Library {
  parse(source: string, blocks: object, trimsLines: boolean): ParsedNode[];
  Helper: { getRefText(node: Reference | Directive): string };
}

export const library = (): Library => loadLibrary('velocityjs') as Library;

/** velocityjs does not report a missing or a stray `#end`. This last line shows both, by where it ends up. */
const END = 'end-of-the-template';
const PROPERTY_METHODS =
  /^(?:get|is)?(?:Method|Path|PathParameters|QueryStringParameters|Headers|Cookies|Body|Secure|KeepAlive|LocalAddress|RemoteAddress|Key|Value|Index|Count|First|Last|HasNext)$/i;
const REFUSED_DIRECTIVES = ['parse', 'include', 'evaluate'];

export function parseVelocity(source: string): Template {
  const parser = new Parser();
  return { nodes: parser.parse(source), constants: parser.constants, macros: parser.macros };
}

class Parser {
  readonly constants: Constant[] = [];
  readonly macros = new Map<string, Part>();

  parse(source: string): Node[] {
    const masked = new Masker(source, (kind, text) => this.constants.push(this.#toConstant(kind, text)) - 1).mask();
    return trimDirectiveLines(this.#parseMasked(masked));
  }

  #toConstant(kind: 'string' | 'expression', source: string): Constant {
    if (kind === 'expression') {
      const [set] = this.#parseMasked(`#set($value = ${source.trim()})`) as [Extract<Directive, { type: 'set' }>];
      return { kind, source, expression: set.equal[1] };
    }
    const quote = source.charAt(0);
    const text = source
      .slice(1, -1)
      .replaceAll(quote + quote, quote)
      .replace(/\\u([\da-f]{4})/gi, (_all, code: string) => String.fromCharCode(parseInt(code, 16)));
    return quote === '"' && /[$#]/.test(text)
      ? { kind: 'template', source, nodes: this.parse(text) }
      : { kind: 'text', source, text };
  }

  #parseMasked(source: string): Node[] {
    const parsed = parseWithEnd(source);
    if (!isEnd(parsed.pop())) throw new Error('it has an #end that closes nothing');
    checkMethods(parsed);
    const nodes = this.#toNodes(parsed);
    nodes.push((nodes.pop() as string).slice(0, -1));
    return nodes;
  }

  #toNodes(parsed: readonly ParsedNode[]): Node[] {
    const nodes: Node[] = [];
    for (const node of parsed) {
      if (typeof node === 'string' && typeof nodes.at(-1) === 'string') nodes.push((nodes.pop() as string) + node);
      else nodes.push(Array.isArray(node) ? this.#toBlock(node as ParsedBlock) : checkDirective(node as Node));
    }
    return nodes.flatMap(splitAtStop);
  }

  #toBlock([head, ...rest]: ParsedBlock): Block {
    if (isEnd(rest.at(-1))) throw new Error(`its #${head.type} has no #end`);
    const groups: [Directive, ParsedNode[]][] = [[head, []]];
    for (const node of rest) {
      if (isBranch(node) && (head.type === 'if' || head.type === 'foreach')) groups.push([node, []]);
      else groups.at(-1)?.[1].push(node);
    }
    const parts = groups.map(([directive, body]) => ({ head: directive, body: this.#toNodes(body) })) as [
      Part,
      ...Part[],
    ];
    if (head.type === 'macro') this.macros.set(head.id, parts[0]);
    return { type: 'block', parts };
  }
}

/** The parser's own messages list its tokens, and may quote the added last line. */
function parseWithEnd(source: string): ParsedNode[] {
  const blocks = Object.assign(Object.create(null) as object, { ifnull: true });
  try {
    return library().parse(`${source}\n\${${END}}`, blocks, false);
  } catch (cause) {
    const [, line, excerpt] = /error on line (\d+).*\n(.*)/.exec(messageOf(cause)) ?? [];
    if (excerpt === undefined) throw cause;
    if (Number(line) > source.split('\n').length)
      throw new Error('it ends inside a directive or a reference', { cause });
    throw new Error(`it has a syntax error on line ${String(line)}, near ${excerpt.replace(/\$\{end-.*/, '')}`, {
      cause,
    });
  }
}

function isEnd(node: ParsedNode | undefined): boolean {
  return isRecord(node) && 'id' in node && node.id === END;
}

function isBranch(node: ParsedNode | Node): node is Directive {
  return isRecord(node) && (node.type === 'else' || node.type === 'elseif');
}

function checkDirective(node: Node): Node {
  if (typeof node === 'string') return node;
  if (node.type === 'else' || node.type === 'elseif') throw new Error(`it has an #${node.type} outside an #if`);
  if (node.type === 'macro_call' && REFUSED_DIRECTIVES.includes(node.id))
    throw new Error(`#${node.id} is not supported`);
  return node;
}

/** velocityjs takes `#stop` for text. */
function splitAtStop(node: Node): Node[] {
  if (typeof node !== 'string') return [node];
  return node
    .split(/#(?:stop\b|\{stop\})/)
    .flatMap((text, at): Node[] => (at === 0 ? [text] : [{ type: 'stop' }, text]));
}

/** Refuses the methods that no value has here. Java may have them, so printing nothing would hide the difference. */
function checkMethods(node: unknown): void {
  if (typeof node !== 'object' || node === null) return;
  if (isRecord(node) && node.type === 'method') {
    const name = String(node.id);
    const isKnown = [METHOD_NAMES, TOOL_METHOD_NAMES, [ALTERNATE]].some((names) => names.includes(name));
    if (!isKnown && !PROPERTY_METHODS.test(name)) throw new Error(`the method ${name}() is not supported`);
  }
  Object.values(node).forEach(checkMethods);
}
