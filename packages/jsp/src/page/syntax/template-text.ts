import type { ElNode, Position, TextNode } from './nodes.ts';
import { TranslationError } from './problems.ts';
import { Reader } from './reader.ts';

/** How a page treats `${` and `#{`. */
export interface ElSyntax {
  readonly isElIgnored: boolean;
  readonly isDeferredLiteral: boolean;
}

export const NO_EL: ElSyntax = { isElIgnored: true, isDeferredLiteral: true };

export const DEFERRED_MESSAGE =
  '#{…} is not evaluated in a page. Write ${…}, or \\#{ for the text itself, or set deferredSyntaxAllowedAsLiteral="true"';

/** The index of the `}` that closes the expression which starts at `start`, or -1. */
export function findElEnd(text: string, start: number): number {
  let [depth, quote] = [0, ''];
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (quote !== '') {
      if (character === '\\') index++;
      else if (character === quote) quote = '';
    } else if (character === '"' || character === "'") quote = character;
    else if (character === '{') depth++;
    else if (character === '}' && depth-- === 0) return index;
  }
  return -1;
}

/** Reads an expression whose `${` has been passed. */
export function readEl(reader: Reader): ElNode {
  const at = reader.position();
  const end = findElEnd(reader.text, reader.offset);
  if (end < 0) throw new TranslationError(at, '${ is not closed: add }, or write \\${ for the text itself');
  const source = reader.text.slice(reader.offset, end);
  reader.offset = end + 1;
  return { kind: 'el', source, at };
}

/** Splits text that holds no elements into text and EL. `escapes` matches a backslash and what it quotes. */
export function splitEl(text: string, at: Position, syntax: ElSyntax, escapes = /\\[$#]/): (TextNode | ElNode)[] {
  if (syntax.isElIgnored) return [{ kind: 'text', text, at }];
  const reader = new Reader(text, at);
  const marks = new RegExp(`${escapes.source}|[$#]\\{|$`, 'g');
  const nodes: (TextNode | ElNode)[] = [];
  let literal = '';
  for (let mark; mark !== '';) {
    const start = reader.offset;
    const match = reader.match(marks) as RegExpExecArray;
    [mark] = match;
    if (mark === '#{' && !syntax.isDeferredLiteral) throw new TranslationError(reader.position(), DEFERRED_MESSAGE);
    literal += text.slice(start, match.index);
    if (mark !== '${' && mark !== '') {
      literal += mark === '#{' ? mark : mark.slice(1);
      continue;
    }
    if (literal !== '') nodes.push({ kind: 'text', text: literal, at: reader.position(start) });
    if (mark === '${') nodes.push(readEl(reader));
    literal = '';
  }
  return nodes;
}

/** Removes what Java's `trim` does: spaces and control characters. */
export function trimStart(text: string): string {
  return text.replace(/^[\0- ]+/, '');
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(0, end);
}
