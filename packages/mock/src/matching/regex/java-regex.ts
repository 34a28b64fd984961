import { show } from '../../wire/field.ts';
import { withTimeLimit } from '../time-limit.ts';
import { translateJavaPattern } from './java-translator.ts';
import { UnsupportedPatternError } from './pattern-errors.ts';

const SPECIAL = /[\\^$.*+?()[\]{}|]/g;

export interface RegexOptions {
  /** The letters of Java's inline flags. The default is what MockServer's string matchers use. */
  readonly flags?: string;
  /** Whether the pattern may match a part of a text. By default it must match all of it. */
  readonly isSearch?: boolean;
}

export function escapeRegex(text: string): string {
  return text.replace(SPECIAL, '\\$&');
}

/**
 * A regular expression in Java's syntax, which runs under a time limit wherever it could be slow.
 * A pattern that Java refuses is read as JavaScript reads it.
 */
export class JavaRegex {
  readonly #pattern: string;
  readonly #regex: RegExp;
  readonly #safeLength: number;

  /** Throws an `UnsupportedPatternError`, or another error if the pattern is invalid in both languages. */
  constructor(pattern: string, { flags = 'is', isSearch = false }: RegexOptions = {}) {
    const anchor = (source: string): string => (isSearch ? source : `^(?:${source})$`);
    this.#pattern = pattern;
    try {
      const { source, ignoresCase, cost } = translateJavaPattern(pattern, flags);
      if (isSearch) cost.addChoice(Infinity);
      this.#regex = new RegExp(anchor(source), ignoresCase ? 'iu' : 'u');
      this.#safeLength = cost.safeLength;
    } catch (error) {
      if (error instanceof UnsupportedPatternError) throw error;
      const alone = asJavaScript(pattern, flags);
      this.#regex = new RegExp(anchor(alone.source), alone.flags);
      this.#safeLength = -1;
    }
  }

  test(text: string): boolean {
    return text.length <= this.#safeLength ? this.#regex.test(text) : this.exec(text) !== null;
  }

  exec(text: string): RegExpExecArray | null {
    if (text.length <= this.#safeLength) return this.#regex.exec(text);
    return withTimeLimit(`the regular expression ${show(this.#pattern)}`, text.length, () => this.#regex.exec(text));
  }

  toString(): string {
    return this.#pattern;
  }
}

/** The pattern is compiled alone, because an invalid pattern such as `a)|(b` would be valid inside a group. */
function asJavaScript(pattern: string, flags: string): RegExp {
  const source = pattern
    .replace(/^\(\?[isu]+\)/, '')
    .replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) =>
      quoted === undefined ? escape : escapeRegex(quoted),
    );
  return new RegExp(source, flags.replace(/[^ims]/g, '') + (/\\p\{/i.test(source) ? 'u' : ''));
}
