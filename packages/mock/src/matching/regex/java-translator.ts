import { Scanner } from '../scanner.ts';
import { BacktrackingCost } from './backtracking-cost.ts';
import { type ClassContext, readClass } from './java-class.ts';
import { readCodePoint, readEscape } from './java-escapes.ts';
import { InvalidPatternError, UnsupportedPatternError } from './pattern-errors.ts';

const LINE_END = '\\n\\r\\x85\\u2028\\u2029';
const BEFORE_LAST_LINE_END = `(?=(?:\\r\\n|[${LINE_END}])?$)`;
/** Java's `\b` knows the letters of every script, although its `\w` does not. */
const WORD = '[\\p{L}\\p{Nd}_]';
const BOUNDARY = `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
const ASSERTIONS = new Map([
  ['A', '^'],
  ['G', '^'],
  ['z', '$'],
  ['Z', BEFORE_LAST_LINE_END],
  ['b', BOUNDARY],
  ['B', `(?!${BOUNDARY})`],
  ['R', `(?:\\r\\n|[\\v\\f${LINE_END}])`],
]);
/** The other cases of a longer range are not looked up. Such a range has them already. */
const MAX_CASED_RANGE = 1000;

/** A pattern of `java.util.regex` as the source of a JavaScript expression with the flag `u`. */
export interface Translation {
  readonly source: string;
  readonly ignoresCase: boolean;
  readonly cost: BacktrackingCost;
}

/** `flags` are the letters of Java's inline flags that are on at the start. */
export function translateJavaPattern(pattern: string, flags: string): Translation {
  const unquoted = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) =>
    quoted === undefined ? escape : Array.from(quoted, (one) => `\\x{${one.codePointAt(0)?.toString(16)}}`).join(''),
  );
  const translation = new Translator(unquoted, flags, false).run();
  // JavaScript ignores case in the whole expression or nowhere, so a pattern that does both lists each case itself.
  return translation.mixesCases ? new Translator(unquoted, flags, true).run() : translation;
}

function writeCodePoint(code: number): string {
  return /[a-z\d]/i.test(String.fromCodePoint(code)) && code < 128
    ? String.fromCharCode(code)
    : `\\u{${code.toString(16)}}`;
}

class Translator implements ClassContext {
  readonly scanner: Scanner;
  readonly #cost = new BacktrackingCost();
  readonly #listsCases: boolean;
  /** For the parts that have letters, whether they ignore case. */
  readonly #caseModes = new Set<boolean>();
  #flags: string;
  /** For each of Java's numbered groups, its name in the translation. */
  readonly #groups: string[] = [];
  #atomicGroups = 0;
  #isInLookbehind = false;

  constructor(pattern: string, flags: string, listsCases: boolean) {
    this.scanner = new Scanner(pattern);
    this.#flags = flags;
    this.#listsCases = listsCases;
  }

  run(): Translation & { readonly mixesCases: boolean } {
    const source = this.#readAlternatives();
    if (!this.scanner.isAtEnd) throw new InvalidPatternError('a ) closes nothing');
    const ignoresCase = !this.#listsCases && this.#caseModes.has(true);
    return { source, ignoresCase, cost: this.#cost, mixesCases: this.#caseModes.size > 1 };
  }

  skipComments(): void {
    if (this.#flags.includes('x')) this.scanner.take(/(?:[ \t-\r]|#.*)*/y);
  }

  writeRange(first: number, last: number): string {
    const range = first === last ? writeCodePoint(first) : `${writeCodePoint(first)}-${writeCodePoint(last)}`;
    if (first === last && !/\p{Cased}/u.test(String.fromCodePoint(first))) return range;
    if (!this.#noteCase() || last - first > MAX_CASED_RANGE) return range;
    const members = Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
    const cases = members.flatMap((one) => [one.toLowerCase(), one.toUpperCase()]).filter((one) => one.length === 1);
    return range + cases.map((one) => writeCodePoint(one.charCodeAt(0))).join('');
  }

  /** Notes that the part at hand has letters. Returns whether their other cases must be listed. */
  #noteCase(): boolean {
    const ignoresCase = this.#flags.includes('i');
    this.#caseModes.add(ignoresCase);
    return ignoresCase && this.#listsCases;
  }

  #readAlternatives(): string {
    const alternatives = [this.#readSequence()];
    while (this.scanner.skip('|')) alternatives.push(this.#readSequence());
    for (let rest = alternatives.length; rest > 1; rest = Math.ceil(rest / 8)) this.#cost.addChoice(Math.min(rest, 8));
    return alternatives.join('|');
  }

  #readSequence(): string {
    const { scanner } = this;
    let source = '';
    this.skipComments();
    while (!scanner.isAtEnd && !scanner.sees('|') && !scanner.sees(')')) {
      const flags = scanner.take(/\(\?([a-zA-Z]*(?:-[a-zA-Z]*)?)\)/y);
      if (flags) this.#setFlags(String(flags[1]));
      else source += this.#readRepetition();
      this.skipComments();
    }
    return source;
  }

  #readRepetition(): string {
    const { choices } = this.#cost;
    const atom = this.#readAtom();
    this.skipComments();
    const found = this.scanner.take(/([*+?]|\{(\d+)(,(\d*))?\})([?+]?)/y);
    if (!found) {
      if (this.scanner.sees('{')) throw new InvalidPatternError('a { starts no repetition');
      return atom;
    }
    const [, quantifier = '', least, comma, most, mode = ''] = found;
    const min = Number(least ?? (quantifier === '+' ? 1 : 0));
    const max = least !== undefined && comma === undefined ? min : Number(most || (quantifier === '?' ? 1 : Infinity));
    if (max < min) throw new InvalidPatternError(`${quantifier} is not a valid repetition`);
    if (max > 1 && this.#cost.choices > choices) this.#cost.addRepeatedChoice();
    this.#cost.addChoice(max - min + 1);
    const repeated = `(?:${atom})${quantifier}`;
    return mode === '+' ? this.#atomic(repeated) : repeated + mode;
  }

  #readAtom(): string {
    const { scanner } = this;
    const has = (flag: string): boolean => this.#flags.includes(flag);
    // Java repeats nothing where a `{` has no atom before it, as in `.*{2,3}`.
    if (scanner.sees('{')) return '';
    if (scanner.take(/[*+?]/y)) throw new InvalidPatternError('there is nothing to repeat');
    if (scanner.skip('(')) return this.#readGroup();
    if (scanner.skip('.')) return has('s') ? '[^]' : `[^${LINE_END}]`;
    if (scanner.skip('^')) return has('m') ? `(?<![^${LINE_END}])(?!$|(?<=\\r)\\n)` : '^';
    if (scanner.skip('$')) return has('m') ? `(?![^${LINE_END}]|(?<=\\r)\\n)` : BEFORE_LAST_LINE_END;
    const start = scanner.at;
    const atom = scanner.skip('[') ? readClass(this) : scanner.skip('\\') ? this.#readEscape() : readCodePoint(scanner);
    if (typeof atom === 'number') return `[${this.writeRange(atom, atom)}]`;
    const written = scanner.text.slice(start, scanner.at);
    if (/^\\[1-9k]|\\[pP]\{\w*(?:Low|Upp|L[lut])/.test(written) && this.#noteCase())
      throw new UnsupportedPatternError(`${written} in a pattern that ignores case only in part`);
    return atom;
  }

  #readEscape(): string | number {
    const { scanner } = this;
    if (scanner.sees('b{g}')) throw new UnsupportedPatternError('\\b{g}');
    const assertion = ASSERTIONS.get(scanner.take(/[AGzZbBR]/y)?.[0] ?? '');
    if (assertion !== undefined) return assertion;
    const [, name, digit] = scanner.take(/k<([a-zA-Z][a-zA-Z\d]*)>|([1-9])/y) ?? [];
    if (name === undefined && digit === undefined) return readEscape(scanner);
    let number = Number(digit);
    while (Number(`${number}${scanner.text[scanner.at] ?? 'end'}`) <= this.#groups.length && scanner.take(/\d/y))
      number = Number(`${number}${scanner.text.charAt(scanner.at - 1)}`);
    const group = name ?? this.#groups[number - 1];
    if (group === undefined || !this.#groups.includes(group))
      throw new InvalidPatternError('it refers to a group that it does not have');
    this.#cost.addChoice(Infinity);
    return `\\k<${group}>`;
  }

  #readGroup(): string {
    const opening = /\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>|([a-zA-Z]*(?:-[a-zA-Z]*)?):)/y;
    const [, kind, name = `_${this.#groups.length + 1}`, flags] = this.scanner.take(opening) ?? [];
    const [outerFlags, wasInLookbehind] = [this.#flags, this.#isInLookbehind];
    if (flags !== undefined) this.#setFlags(flags);
    else if (kind === undefined) this.#groups.push(name);
    if (kind?.startsWith('<')) this.#isInLookbehind = true;
    const inner = this.#readAlternatives();
    if (!this.scanner.skip(')')) throw new InvalidPatternError('a ( is not closed');
    [this.#flags, this.#isInLookbehind] = [outerFlags, wasInLookbehind];
    if (kind === '>') return this.#atomic(inner);
    return `(?${kind ?? (flags === undefined ? `<${name}>` : ':')}${inner})`;
  }

  /** JavaScript has no atomic groups, but it never backtracks into a lookahead. */
  #atomic(source: string): string {
    if (this.#isInLookbehind) throw new UnsupportedPatternError('atomic or possessive matching in a lookbehind');
    const name = `_atomic${++this.#atomicGroups}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  #setFlags(letters: string): void {
    const [on = '', off = ''] = letters.split('-');
    if (/[^idmsuxUc]/.test(on + off)) throw new InvalidPatternError(`(?${letters}) has an unknown flag`);
    const unsupported = /[dUc]/.exec(on);
    if (unsupported) throw new UnsupportedPatternError(`flag (?${unsupported[0]})`);
    this.#flags = Array.from(this.#flags + on, (flag) => (off.includes(flag) ? '' : flag)).join('');
  }
}
