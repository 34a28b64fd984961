import { readAttributes } from './attributes.ts';
import { completeElement, DEPTH_MESSAGE, MAX_ELEMENT_DEPTH } from './element.ts';
import { type ElementNode, literalOf, type PageNode, type Position, type ScriptNode } from './nodes.ts';
import type { ParseContext } from './parse-context.ts';
import { TranslationError } from './problems.ts';
import { Reader } from './reader.ts';
import { DEFERRED_MESSAGE, NO_EL, readEl, splitEl } from './template-text.ts';

const TAG = /<(\/?)([\p{L}_][\p{L}\p{N}_.-]*):([\p{L}\p{N}_.-]+)/uy;
const TEXT_END = /<|\\[$#]|[$#]\{|$/g;
const TAG_END = /\s*(\/?)>/y;
const NAMED_PART = /\s*<jsp:(?:attribute|body)\b/y;
const CDATA = /<!\[CDATA\[(.*?)\]\]>/gs;

/** Parses a file in the standard syntax (Jakarta Pages §1.3.10). It reports an error and goes on wherever it can. */
export function parseStandardSyntax(text: string, path: string, context: ParseContext): PageNode[] {
  const nodes: PageNode[] = [];
  context.problems.attempt(() => new StandardParser(text, path, context).readNodes(nodes));
  return nodes;
}

class StandardParser {
  readonly #reader: Reader;
  readonly #context: ParseContext;
  /** The names of the elements that are open in this file, outermost first. */
  readonly #open: string[] = [];

  constructor(text: string, path: string, context: ParseContext) {
    this.#reader = new Reader(text, { path, line: 1 });
    this.#context = context;
  }

  /** Reads up to the end of the file, or to the end tag of an open element. */
  readNodes(nodes: PageNode[], isTagDependent = false): void {
    const reader = this.#reader;
    while (!reader.isAtEnd) {
      const [start = '', slash, prefix = '', name = ''] = this.#peekTag() ?? [];
      if (slash === undefined) {
        this.#readOther(nodes);
        continue;
      }
      if (slash === '/' && this.#open.includes(`${prefix}:${name}`)) return;
      const at = reader.position();
      reader.skip(start);
      if (slash === '/') this.#context.problems.add(at, `</${prefix}:${name}> has no start tag in this file`);
      else this.#readTag(nodes, { prefix, name, at }, isTagDependent);
    }
  }

  /** The start or end tag of an action that comes next. */
  #peekTag(): RegExpExecArray | null {
    const match = this.#reader.peek(TAG);
    if (!match) return null;
    const [, slash, prefix = ''] = match;
    if (prefix === 'jsp' || this.#context.uriOf(prefix) !== undefined) return match;
    if (slash === '' && this.#context.refusesUnknownPrefixes)
      this.#context.problems.add(this.#reader.position(), `The prefix ${prefix} has no taglib directive`);
    return null;
  }

  #readOther(nodes: PageNode[]): void {
    const reader = this.#reader;
    const { syntax, problems } = this.#context;
    if (reader.skip('<%--')) reader.readUntil('--%>', '<%--');
    else if (reader.skip('<%@')) this.#readDirective(nodes, reader.match(/\s*(\w*)/y)?.[1] ?? '', /\s*%>/y);
    else if (reader.skip('<%!')) nodes.push(this.#readScript('declaration', '<%!'));
    else if (reader.skip('<%=')) nodes.push(this.#readScript('expression', '<%='));
    else if (reader.skip('<%')) nodes.push(this.#readScript('scriptlet', '<%'));
    else if (!syntax.isElIgnored && reader.skip('${')) nodes.push(readEl(reader));
    else if (!syntax.isElIgnored && !syntax.isDeferredLiteral && reader.skip('#{'))
      problems.add(reader.position(), DEFERRED_MESSAGE);
    else nodes.push(this.#readText());
  }

  /** As in Jasper, text ends before each `<`. That decides what `trimDirectiveWhitespaces` drops. */
  #readText(): PageNode {
    const reader = this.#reader;
    const { isElIgnored, isDeferredLiteral } = this.#context.syntax;
    const at = reader.position();
    let text = '';
    for (;;) {
      const { index, 0: mark } = reader.peek(TEXT_END) as RegExpExecArray;
      text += reader.text.slice(reader.offset, index);
      reader.offset = index;
      if (reader.skip('<\\%')) {
        text += '<%';
        continue;
      }
      const isEl = !isElIgnored && (mark === '${' || (mark === '#{' && !isDeferredLiteral));
      if (mark === '' || isEl || (mark === '<' && text !== '')) return { kind: 'text', text, at };
      reader.skip(mark);
      text += mark.startsWith('\\') && !isElIgnored ? mark.slice(1) : mark;
    }
  }

  #readScript(kind: ScriptNode['kind'], opening: string): ScriptNode {
    const at = this.#reader.position();
    return { kind, code: this.#reader.readUntil('%>', opening).replaceAll('%\\>', '%>'), at };
  }

  #readDirective(nodes: PageNode[], name: string, end: RegExp): void {
    const reader = this.#reader;
    const at = reader.position();
    const attributes = new Map<string, string>();
    for (const attribute of readAttributes(reader, `the ${name} directive`, NO_EL)) {
      const [value, earlier] = [literalOf(attribute), attributes.get(attribute.name)];
      if (value === undefined) this.#context.problems.add(at, `${attribute.name} of a directive cannot be computed`);
      else if (earlier !== undefined && attribute.name === 'import') attributes.set('import', `${earlier},${value}`);
      else if ((earlier ?? value) !== value)
        this.#context.problems.add(at, `The directive has ${attribute.name} twice`);
      else attributes.set(attribute.name, value);
    }
    if (!reader.match(end))
      throw new TranslationError(at, `The ${name} directive is not closed: check its quotes and its end`);
    for (const node of this.#context.apply({ name, attributes, at })) nodes.push(node);
  }

  #readTag(nodes: PageNode[], tag: { prefix: string; name: string; at: Position }, isInTagDependent: boolean): void {
    const { prefix, name, at } = tag;
    const [reader, context] = [this.#reader, this.#context];
    const qualifiedName = `${prefix}:${name}`;
    if (qualifiedName.startsWith('jsp:directive.')) {
      this.#readDirective(nodes, name.slice('directive.'.length), /\s*(?:\/>|>\s*<\/jsp:directive\.\w+\s*>)/y);
      return;
    }
    const attributes = readAttributes(reader, `<${qualifiedName}>`, context.syntax);
    const end = reader.match(TAG_END);
    if (!end)
      throw new TranslationError(at, `The start tag <${qualifiedName}> is not closed: check its quotes and its >`);
    const uri = context.uriOf(prefix) ?? null;
    const element: ElementNode = { kind: 'element', prefix, name, uri, attributes, body: [], at };
    if (uri === null && (name === 'scriptlet' || name === 'expression' || name === 'declaration')) {
      if (end[1] === '') nodes.push({ kind: name, code: this.#readRaw(element).replace(CDATA, '$1'), at });
    } else {
      const body = end[1] === '/' ? [] : this.#readBody(element, isInTagDependent);
      nodes.push(completeElement({ ...element, body }, context.problems));
    }
  }

  #readBody(element: ElementNode, isInTagDependent: boolean): PageNode[] {
    const { prefix, name, uri, at } = element;
    const [reader, context] = [this.#reader, this.#context];
    const qualifiedName = `${prefix}:${name}`;
    if (qualifiedName === 'jsp:text') {
      const pieces = this.#readRaw(element).split(CDATA);
      return pieces.flatMap((text, index) => splitEl(text, at, index % 2 === 0 ? context.syntax : NO_EL));
    }
    const isTagDependent = uri === null ? isInTagDependent && name === 'body' : context.isTagDependent(uri, name);
    if (isTagDependent && !reader.peek(NAMED_PART)) return [{ kind: 'text', text: this.#readRaw(element), at }];
    if (context.depth >= MAX_ELEMENT_DEPTH) throw new TranslationError(at, DEPTH_MESSAGE);
    const body: PageNode[] = [];
    context.depth++;
    this.#open.push(qualifiedName);
    this.readNodes(body, isTagDependent);
    this.#open.pop();
    context.depth--;
    if (!reader.match(endTagOf(element, 'y'))) context.problems.add(at, notClosed(element));
    return body;
  }

  /** Returns the text before an element's end tag, and passes both. */
  #readRaw(element: ElementNode): string {
    const start = this.#reader.offset;
    const end = this.#reader.match(endTagOf(element, 'g'));
    if (!end) throw new TranslationError(element.at, notClosed(element));
    return this.#reader.text.slice(start, end.index);
  }
}

function endTagOf({ prefix, name }: ElementNode, flags: string): RegExp {
  return new RegExp(`</${prefix}:${name}\\s*>`.replaceAll('.', '\\.'), flags);
}

function notClosed({ prefix, name }: ElementNode): string {
  return `<${prefix}:${name}> is not closed: add </${prefix}:${name}> in the same file`;
}
