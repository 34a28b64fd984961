import type { Attribute, PageNode, Position } from './nodes.ts';
import { TranslationError } from './problems.ts';
import type { Reader } from './reader.ts';
import { DEFERRED_MESSAGE, type ElSyntax, findElEnd } from './template-text.ts';

const NAME = /\s*([\p{L}_:][\p{L}\p{N}_:.-]*)/uy;
const EQUALS_AND_QUOTE = /\s*=\s*(["'])/y;
const QUOTED = /&apos;|&quot;|<\\%|%\\>|\\[\\"'$#]/y;
const UNQUOTED: Readonly<Record<string, string>> = { '&apos;': "'", '&quot;': '"', '<\\%': '<%', '%\\>': '%>' };

/** Reads the attributes of a tag or a directive in the standard syntax. `owner` names it in a message. */
export function readAttributes(reader: Reader, owner: string, syntax: ElSyntax): Attribute[] {
  const attributes: Attribute[] = [];
  for (let name; (name = reader.match(NAME)?.[1]);) {
    const at = reader.position();
    const quote = reader.match(EQUALS_AND_QUOTE)?.[1];
    if (quote === undefined) throw new TranslationError(at, `${name} of ${owner} needs a value in quotes: ${name}="…"`);
    const value = readScriptValue(reader, quote) ?? readValue(reader, quote, syntax);
    if (!value)
      throw new TranslationError(at, `The value of ${name} of ${owner} is not closed: check its quotes and braces`);
    attributes.push({ name, value, at });
  }
  return attributes;
}

function readScriptValue(reader: Reader, quote: string): PageNode[] | null {
  if (!reader.skip('<%=')) return null;
  const at = reader.position();
  const raw = reader.readUntil('%>', '<%=');
  if (!reader.skip(quote))
    throw new TranslationError(at, "<%= %> must be an attribute's whole value. Join the parts inside the expression");
  // Jasper demands that the attribute's quote is escaped in the code. Code that has a bare quote is taken as it is.
  const isQuoted = !raw.replace(/\\./gs, '').includes(quote);
  const code = isQuoted ? unquote(raw, false).text : raw;
  return [{ kind: 'expression', code, at }];
}

/** Reads text and EL up to the closing quote. A bare quote inside `${…}` does not end the value. */
function readValue(reader: Reader, quote: string, syntax: ElSyntax): PageNode[] | null {
  const start = reader.offset;
  const at = reader.position();
  const ends = new RegExp(`\\\\[^]|${quote}`, 'g');
  // Each further try passes one quote inside an expression.
  for (let tries = 0, match; tries < 64 && (match = reader.match(ends));) {
    if (match[0] !== quote) continue;
    const value = splitValue(reader.text.slice(start, match.index), at, syntax);
    if (value) return value;
    tries++;
  }
  return null;
}

/** Returns `null` if an expression is not closed. */
function splitValue(raw: string, at: Position, syntax: ElSyntax): PageNode[] | null {
  const { text, escaped } = unquote(raw, !syntax.isElIgnored);
  const nodes: PageNode[] = [];
  let start = 0;
  for (const { index, 0: mark } of syntax.isElIgnored ? [] : text.matchAll(/[$#]\{/g)) {
    if (index < start || escaped.has(index) || (mark === '#{' && syntax.isDeferredLiteral)) continue;
    if (mark === '#{') throw new TranslationError(at, DEFERRED_MESSAGE);
    const end = findElEnd(text, index + 2);
    if (end < 0) return null;
    if (index > start) nodes.push({ kind: 'text', text: text.slice(start, index), at });
    nodes.push({ kind: 'el', source: text.slice(index + 2, end), at });
    start = end + 1;
  }
  if (start < text.length) nodes.push({ kind: 'text', text: text.slice(start), at });
  return nodes;
}

/** Undoes the quoting of Jakarta Pages §1.6. `escaped` holds the index of each character that was quoted. */
function unquote(raw: string, hasEl: boolean): { text: string; escaped: Set<number> } {
  const escaped = new Set<number>();
  if (!/[\\&]/.test(raw)) return { text: raw, escaped };
  let text = '';
  for (let index = 0; index < raw.length;) {
    QUOTED.lastIndex = index;
    const [quoted] = QUOTED.exec(raw) ?? [];
    if (quoted === undefined || (!hasEl && /[$#]/.test(quoted))) {
      text += raw.charAt(index++);
    } else {
      escaped.add(text.length);
      text += UNQUOTED[quoted] ?? quoted.charAt(1);
      index += quoted.length;
    }
  }
  return { text, escaped };
}
