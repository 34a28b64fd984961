const STRING = /"(?:[^"]|"")*"|'(?:[^']|'')*'/y;
/** Comments, raw text and escapes, then the start of a directive's arguments or of a reference. */
const START =
  /##.*|#\*[^]*?\*#|#\[\[[^]*?\]\]#|\\[\\$#]|(?<directive>#\{?@?(?!(?:else|end)\b)[a-z]\w*\}?[ \t]*(?=\())|(?<reference>\$!?\{?[a-z_][\w-]*)/gi;
const MEMBER = /\.[a-z_][\w-]*/iy;
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
/** Finds an operator in an expression whose brackets have been emptied. */
const OPERATOR = /[+*/%<>=&|]|[\s)\]]-|^[(!]|^-\$/;

/** The method that stands for `${reference|alternate}`. */
export const ALTERNATE = 'or-else';

/** The start of the name of a variable that stands for a masked expression. */
export const CONSTANT = 'masked--';

type Span = { readonly text: string; readonly end: number };

/** Stores a string literal, or an expression that is already masked, and returns its number. */
export type Store = (kind: 'string' | 'expression', source: string) => number;

/**
 * Rewrites what Velocity 2 accepts and velocityjs does not: backslashes and doubled quotes in strings, arithmetic in
 * arguments and indexes, and alternate values. Each string and each such expression becomes a string such as `'7'`.
 */
export class Masker {
  readonly #source: string;
  readonly #store: Store;

  constructor(source: string, store: Store) {
    this.#source = source;
    this.#store = store;
  }

  mask(): string {
    const start = new RegExp(START);
    let text = '';
    let end = 0;
    for (let found; (found = start.exec(this.#source));) {
      const { directive, reference } = found.groups as Record<string, string | undefined>;
      const at = start.lastIndex;
      const span = directive ? this.#group(at, false) : reference ? this.#steps(at, reference.includes('{')) : null;
      if (!span) continue;
      // `#stop` and `#break` may name a scope, which velocityjs would print.
      text += this.#source.slice(end, at) + (/^#(?:break|stop)\s*$/.test(found[0]) ? '' : span.text);
      end = start.lastIndex = span.end;
    }
    return text + this.#source.slice(end);
  }

  /** Masks the properties, calls and indexes that follow the name of a reference. */
  #steps(from: number, isWrapped: boolean): Span {
    let text = '';
    let end = from;
    for (;;) {
      const member = this.#match(MEMBER, end);
      const at = end + member.length;
      const opener = this.#source[at];
      const group = opener === '[' || (opener === '(' && member) ? this.#group(at, true) : null;
      if (!member && !group) break;
      text += member + (group?.text ?? '');
      end = group?.end ?? at;
    }
    const alternate = isWrapped && this.#source[end] === '|' ? this.#group(end, true, '}') : null;
    return alternate
      ? { text: `${text}.${ALTERNATE}(${alternate.text.slice(1, -1)})}`, end: alternate.end }
      : { text, end };
  }

  /** Masks a list in brackets. Returns `null` if the bracket is not closed. */
  #group(from: number, masksExpressions: boolean, closer = CLOSERS.get(this.#source.charAt(from))): Span | null {
    const items = [];
    let item = '';
    let outline = '';
    for (let at = from + 1; at < this.#source.length;) {
      const character = this.#source.charAt(at);
      if (character === closer || character === ',') {
        const isCompound = masksExpressions && OPERATOR.test(outline.trim()) && !outline.includes('..');
        // velocityjs has a unary minus only before a number or a bracket.
        item = item.replace(/(^\s*|[=:]\s*)-(?=\$)/, '$1-1 * ');
        if (this.#source[from] === '{') items.push(this.#entry(item));
        else items.push(isCompound ? this.#placeholder('expression', item) : item);
        if (character === closer) return { text: this.#source.charAt(from) + items.join() + closer, end: at + 1 };
        [item, outline] = ['', ''];
        at++;
        continue;
      }
      const span = this.#token(at, item);
      if (!span) return null;
      item += span.text;
      outline += span.end === at + 1 ? character : CLOSERS.has(character) ? `${character})` : "''";
      at = span.end;
    }
    return null;
  }

  #token(at: number, before: string): Span | null {
    const character = this.#source.charAt(at);
    if (CLOSERS.has(character)) return this.#bracket(at, before);
    if (character !== '"' && character !== "'") return { text: character, end: at + 1 };
    const literal = this.#match(STRING, at);
    return literal ? { text: this.#placeholder('string', literal), end: at + literal.length } : null;
  }

  #bracket(at: number, before: string): Span | null {
    const opener = this.#source.charAt(at);
    const group = this.#group(at, opener === '[' || (opener === '(' && /\.[\w-]+$/.test(before)));
    // velocityjs takes no list or map as an operand, and no map in `#foreach`.
    const isMisplaced =
      opener !== '(' && (/(?:[=!]=|[|&])\s*$/.test(before) || (opener === '{' && /\sin\s*$/.test(before)));
    if (!group || !isMisplaced) return group;
    return { text: `$${CONSTANT}${this.#store('expression', group.text)}`, end: group.end };
  }

  /** Masks the key and the value of a map's entry, of which velocityjs takes only the simplest. */
  #entry(item: string): string {
    const [, key, value] = /^([^:]+):([^]+)$/.exec(item) ?? [];
    if (key === undefined || value === undefined) return item;
    return `${this.#placeholder('expression', key)}:${this.#placeholder('expression', value)}`;
  }

  #placeholder(kind: 'string' | 'expression', source: string): string {
    return `'${this.#store(kind, source)}'`;
  }

  #match(pattern: RegExp, at: number): string {
    pattern.lastIndex = at;
    return pattern.exec(this.#source)?.[0] ?? '';
  }
}
