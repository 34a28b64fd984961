import { escapeXml, generate, generateCondition, Markup, markup } from '../../el/index.ts';
import { PageContext } from '../../runtime/page-context.ts';
import {
  type Attribute,
  attributeOf,
  type ElementNode,
  literalOf,
  type PageNode,
  type Position,
  type ScriptNode,
} from '../syntax/nodes.ts';
import { TranslationError } from '../syntax/problems.ts';
import { literal } from './code.ts';
import { compileEl } from './expressions.ts';
import type { Program } from './program.ts';

const SCOPES = new Map(
  Object.entries(PageContext).map(([name, scope]) => [name.replace('_SCOPE', '').toLowerCase(), scope]),
);
const CHARACTER_REFERENCE = /(&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);)/i;

/** What the tags around a node give to it. */
export interface Surroundings {
  /** Source for the handler of the nearest custom tag. */
  readonly parent: string;
  /** The array that `c:param` adds to. */
  readonly parameters?: string;
  /** The array that `jsp:param` adds to. */
  readonly actionParameters?: string;
  /** The flag that a `c:when` of this `c:choose` has run. */
  readonly chosen?: string;
}

/** What of an attribute's literal text is not escaped when its value is written. `&amp;` is a reference. */
export type Unescaped = 'nothing' | 'references' | 'text';

export type NodeWriter = (writer: FunctionWriter, nodes: readonly PageNode[]) => void;

/**
 * Writes the function of a page, a tag file or a fragment. Generated code has these variables: `$` and `$el` for the
 * runtime, `$r` the `PageRun`, `$s` the `PageState`, `$o` the current writer, `$l` the last mark, and `$w` as scratch.
 */
export class FunctionWriter {
  readonly program: Program;
  /** Whether the function holds scriptlets. It then waits with `await`, and otherwise with `yield`. */
  readonly hasScripts: boolean;
  surroundings: Surroundings;
  mayWait = false;
  /** The statements that follow each scriptlet from here on, for what the scriptlets so far may have changed. */
  readonly afterScripts = new Set<string>();
  readonly #writeNodes: NodeWriter;
  readonly #isFragment: boolean;

  constructor(program: Program, writeNodes: NodeWriter, options: { hasScripts: boolean; outer?: Surroundings }) {
    this.program = program;
    this.hasScripts = options.hasScripts;
    this.surroundings = options.outer ?? { parent: '$p' };
    this.#writeNodes = writeNodes;
    this.#isFragment = options.outer !== undefined;
  }

  /** The start of the function's definition, once its body has been written. */
  get keyword(): string {
    return !this.mayWait ? 'function' : this.hasScripts ? 'async function' : 'function*';
  }

  line(code: string, at?: Position): void {
    this.program.code.add(code, at);
  }

  /** Writes a statement that may fail. */
  statement(at: Position, code: string): void {
    this.line(`${this.program.mark(at)}; ${code}`, at);
  }

  /** Evaluates source now, and returns the variable that holds the result. */
  variable(at: Position, source: string): string {
    const name = this.program.newName();
    this.statement(at, `let ${name} = ${source};`);
    return name;
  }

  /** Source for the result of `source`, waited for if it is a promise. */
  awaited(source: string): string {
    this.mayWait = true;
    return `($.isThenable($w = ${source}) ? ${this.hasScripts ? 'await' : 'yield'} $w : $w)`;
  }

  wait(at: Position, source: string): void {
    this.statement(at, `${this.awaited(source)};`);
  }

  nodes(nodes: readonly PageNode[], changes: Partial<Surroundings> = {}): void {
    const outer = this.surroundings;
    this.surroundings = { ...outer, ...changes };
    this.#writeNodes(this, nodes);
    this.surroundings = outer;
  }

  /** Writes a function's body, in which a failure gets the line of the page. */
  body(at: Position, write: () => void): void {
    this.line(`let $w, $o = $r.out, ${this.program.mark(at)}; try {`);
    write();
    this.line('} catch ($e) { throw $fail($e, $l); }');
  }

  /** Source that makes `writer` the current writer. */
  useWriter(writer: string): string {
    return `${this.hasScripts ? 'out = ' : ''}$o = ${writer};`;
  }

  /** Returns a variable that holds the output of what `write` writes. */
  capture(at: Position, isTrimmed: boolean, write: () => void): string {
    const [body, value] = [this.variable(at, '$r.pushBody()'), this.program.newName()];
    this.line(`${this.useWriter(body)} try {`);
    write();
    this.line(`} finally { ${this.useWriter(`$r.out = ${body}.getEnclosingWriter()`)} }`);
    this.line(`const ${value} = ${body}.toValue(${String(isTrimmed)});`);
    return value;
  }

  /** Returns a variable that holds the nodes as a `Fragment`. */
  fragment(at: Position, nodes: readonly PageNode[], parent: string): string {
    const name = this.program.newName();
    const inner = new FunctionWriter(this.program, this.#writeNodes, {
      hasScripts: false,
      outer: { ...this.surroundings, parent },
    });
    const head = this.program.code.add('');
    inner.body(at, () => inner.nodes(nodes));
    head.code = `const ${name} = new $.Fragment($s, ${inner.keyword} () {`;
    this.line('});');
    return name;
  }

  /** Returns a variable that holds the value of a `<%= %>`. */
  script(node: ScriptNode): string {
    const name = this.program.newName();
    this.statement(node.at, `const ${name} = (`);
    this.program.code.addScript(node);
    this.program.code.add(') ?? null;', { ...node.at, line: node.at.line + node.code.split(/\r\n?|\n/).length - 1 });
    return name;
  }

  /** Source for an attribute's value. */
  value({ value, element, at }: Attribute, unescaped: Unescaped = 'nothing'): string {
    if (element) return this.capture(at, false, () => this.nodes(value));
    const parts = value.map((node) => {
      if (node.kind === 'text') return this.#ownText(node.text, unescaped);
      return node.kind === 'el' ? compileEl(this.program, node, generate) : this.script(node as ScriptNode);
    });
    return parts.length === 0 ? '""' : parts.reduce((left, right) => `$el.concat(${left}, ${right})`);
  }

  /** Source for an attribute that `convert` of EL's runtime coerces, or `null` if the element lacks it. */
  option(element: ElementNode, name: string, convert?: 'toText' | 'toInteger'): string {
    const attribute = attributeOf(element, name);
    if (!attribute) return 'null';
    return convert ? `$el.${convert}(${this.value(attribute)})` : this.value(attribute);
  }

  condition(attribute: Attribute): string {
    const [node, ...others] = attribute.value;
    if (node?.kind === 'el' && others.length === 0) return compileEl(this.program, node, generateCondition);
    return `$el.toBoolean(${this.value(attribute)})`;
  }

  /** Stores a value in the scope that the element's `scope` names. */
  store(element: ElementNode, name: string, source: string): void {
    const scope = scopeOf(element) ?? PageContext.PAGE_SCOPE;
    if (scope === PageContext.PAGE_SCOPE) this.statement(element.at, `${this.program.cell(name)} = ${source};`);
    else this.statement(element.at, `$s.set(${literal(name)}, ${source}, ${scope});`);
    this.saveSession(element);
  }

  /** Makes the session now if the element may have stored something in it, before any output can commit the response. */
  saveSession(element: ElementNode): void {
    if (literalOf(attributeOf(element, 'scope')) === 'session') this.wait(element.at, '$r.session?.save()');
  }

  /** Lets scriptlets read an attribute as a variable. */
  expose(name: string, scope?: number): void {
    if (!this.hasScripts || !isVariableName(name)) return;
    this.program.scriptVariables.add(name);
    const read = scope === undefined ? `findAttribute(${literal(name)})` : `getAttribute(${literal(name)}, ${scope})`;
    this.line(`${name} = $s.context.${read};`);
  }

  /** Source that ends the page without an error. */
  get endPage(): string {
    return this.#isFragment || this.program.unit.isTagFile ? 'throw new $.SkipPageException();' : 'return;';
  }

  #ownText(text: string, unescaped: Unescaped): string {
    if (unescaped === 'text') return this.program.constant(markup(text));
    const pieces = text.split(CHARACTER_REFERENCE);
    if (unescaped === 'nothing' || pieces.length === 1 || /[<>]/.test(text)) return literal(text);
    const html = pieces.map((piece, index) => (index % 2 === 0 ? escapeXml(piece) : piece)).join('');
    return this.program.constant(new Markup(text, html));
  }
}

/** The scope that an element's `scope` names, or `undefined` if it has none. */
export function scopeOf(element: ElementNode): number | undefined {
  const name = literalOf(attributeOf(element, 'scope'));
  const scope = SCOPES.get(name ?? '');
  if (name === undefined || scope !== undefined) return scope;
  throw new TranslationError(element.at, `scope is "${name}". It takes page, request, session or application`);
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield out`.split(/\s+/),
);

function isVariableName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) && !RESERVED.has(name);
}
