import { type Field, isRecord } from '../wire/field.ts';
import { readValueSchema, type ValueSchema } from './json-schema.ts';
import { readSeparator, type Separator } from './parameter-style.ts';
import { escapeRegex, JavaRegex } from './regex/java-regex.ts';
import { UnsupportedPatternError } from './regex/pattern-errors.ts';

/** Returns a pattern that matches only this text, ignoring case. */
export function literalPattern(text: string): string {
  return text.trim() === '' ? `^${text}$` : escapeRegex(text).replace(/^!/, '[!]');
}

/** MockServer's string matcher: an equal text, a regular expression or a JSON schema. */
export class TextMatcher {
  /** The pattern without its `!` or `?`. For a schema, this is its JSON. */
  readonly pattern: string;
  readonly isNegated: boolean;
  readonly isOptional: boolean;
  readonly schema: ValueSchema | undefined;
  /** For a name with a `parameterStyle`, what separates its values. */
  readonly separator: Separator | undefined;
  /** Whether the pattern matches anything. */
  readonly isBlank: boolean;
  readonly #lowerCase: string;
  #regex: JavaRegex | null | undefined;

  constructor(field: Field, isKey = false) {
    if (isRecord(field.value)) {
      const schema = field.only('value', 'schema', 'not', 'optional', 'parameterStyle').get('schema');
      if (!schema.isAbsent && !field.get('value').isAbsent) schema.fail('cannot be combined with value');
      this.schema = schema.isAbsent ? undefined : readValueSchema(schema);
      this.pattern = schema.isAbsent ? field.get('value').text() : JSON.stringify(schema.value);
      this.isNegated = field.get('not').flag() ?? false;
      this.isOptional = field.get('optional').flag() ?? false;
      this.separator = readSeparator(field.get('parameterStyle'));
    } else {
      const text = field.text();
      const prefix = (isKey ? /^(?:\?!|!\?|[?!])(?=.)/s : /^!(?=.)/s).exec(text)?.[0] ?? '';
      this.pattern = text.slice(prefix.length);
      this.isNegated = prefix.includes('!');
      this.isOptional = prefix.includes('?');
    }
    this.isBlank = this.pattern.trim() === '';
    this.#lowerCase = this.pattern.toLowerCase();
    // Only escapes and groups can be unsupported. Other patterns are compiled on first use, which keeps the start fast.
    if (!this.schema && /\\|\(\?/.test(this.pattern))
      this.#regex = field.parseAs('a supported regular expression', () => this.#compile());
  }

  test(value: string): boolean {
    return this.matchesPattern(value) !== this.isNegated;
  }

  /** Like `test`, but ignores negation. */
  matchesPattern(value: string): boolean {
    if (value === this.pattern || this.isBlank) return true;
    if (this.schema) return this.schema.accepts(value);
    if (value.toLowerCase() === this.#lowerCase) return true;
    if (this.#regex === undefined) this.#regex = this.#compile();
    return this.#regex?.test(value) ?? false;
  }

  /** Like `test` for a text. Another matcher is accepted if either of the two matches the other's pattern. */
  accepts(other: string | TextMatcher): boolean {
    if (typeof other === 'string') return this.test(other);
    const overlaps = this.matchesPattern(other.pattern) || other.matchesPattern(this.pattern);
    return overlaps === (this.isNegated === other.isNegated);
  }

  toString(): string {
    return (this.isNegated ? '!' : '') + this.pattern;
  }

  /** As in MockServer, a text that is no valid regular expression matches by equality only. */
  #compile(): JavaRegex | null {
    try {
      // A `?` before a value marks it as optional to MockServer, which has no effect.
      return escapeRegex(this.pattern) === this.pattern ? null : new JavaRegex(this.pattern.replace(/^\?(?=.)/, ''));
    } catch (error) {
      if (error instanceof UnsupportedPatternError) throw error;
      return null;
    }
  }
}
