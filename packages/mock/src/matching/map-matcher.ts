import { isCredential } from '../wire/credentials.ts';
import { type Field, isRecord, show } from '../wire/field.ts';
import { readNameValues } from '../wire/name-values.ts';
import { readSeparator, type Separator, splitValue } from './parameter-style.ts';
import { TextMatcher } from './text-matcher.ts';

interface Rule {
  readonly name: TextMatcher;
  readonly values: readonly TextMatcher[];
  readonly separator: Separator | undefined;
}

/** A name or a value: the text of a request or, when a filter selects expectations, the matcher of one. */
type Sent = string | TextMatcher;
type SentPair = readonly [name: Sent, value: Sent];

/** Matches headers, parameters or cookies. */
export class MapMatcher {
  readonly #rules: readonly Rule[];
  /** Whether every value of a name must match, as `MATCHING_KEY` asks. By default one value is enough. */
  readonly #isByKey: boolean;
  /** The number of pairs that a request needs, since one pair cannot stand for two expected values. */
  readonly #required: number;

  private constructor(rules: readonly Rule[], isByKey: boolean) {
    this.#rules = rules;
    this.#isByKey = isByKey;
    const required = rules.filter(({ name }) => !name.isOptional && !name.isNegated);
    this.#required = required.reduce((sum, { values }) => sum + values.length, 0);
  }

  /** Compiles a matcher. Returns `null` if the field has no rules. */
  static read(field: Field): MapMatcher | null {
    const rules = readNameValues(field).map(readRule);
    if (rules.length === 0) return null;
    const style = field.get('keyMatchStyle');
    return new MapMatcher(
      rules,
      !Array.isArray(style.value) && style.oneOf('SUB_SET', 'MATCHING_KEY') === 'MATCHING_KEY',
    );
  }

  /** The expected names and values. */
  get pairs(): readonly (readonly [name: TextMatcher, value: TextMatcher])[] {
    return this.#rules.flatMap(({ name, values }) => values.map((value) => [name, value] as const));
  }

  test(given: readonly SentPair[]): boolean {
    const pairs = this.#split(given);
    const used = new Set<SentPair>();
    if (!this.#rules.every((rule) => this.#isSatisfied(rule, pairs, used))) return false;
    return this.#isByKey || used.size >= this.#required;
  }

  /** Returns one line for each name that does not match. Secrets are not shown. */
  explain(label: string, given: readonly SentPair[]): string[] {
    if (this.test(given)) return [];
    const pairs = this.#split(given);
    const failed = this.#rules.filter((rule) => !this.#isSatisfied(rule, pairs, new Set()));
    if (failed.length === 0) return [`${label}: expected ${this.#required} matching values, got fewer`];
    return failed.map(({ name, values }) => {
      const sent = pairs.filter(([key]) => name.matchesPattern(String(key))).map(([, value]) => value);
      const isSecret = label === 'cookies' || isCredential(name.pattern);
      const list = (items: readonly Sent[]): string => items.map((item) => show(String(item))).join(', ');
      const wanted = isSecret || values.every(({ isBlank }) => isBlank) ? 'a value' : list(values);
      const expected = !name.isNegated ? wanted : sent.length > 0 ? 'none' : `another name with ${wanted}`;
      const actual = sent.length === 0 ? 'none' : isSecret ? 'another (not shown)' : list(sent.slice(0, 5));
      return `${label}.${name.pattern}: expected ${expected}, got ${actual}`;
    });
  }

  #split(pairs: readonly SentPair[]): readonly SentPair[] {
    const styled = this.#rules.filter(({ separator }) => separator !== undefined);
    if (styled.length === 0) return pairs;
    return pairs.flatMap(([key, value]): SentPair[] => {
      const rule = styled.find(({ name }) => name.matchesPattern(String(key)));
      return typeof value === 'string' ? splitValue(value, rule?.separator).map((part) => [key, part]) : [[key, value]];
    });
  }

  /** Adds the pairs that satisfy the rule to `used`. A negated name stands for every other name. */
  #isSatisfied({ name, values }: Rule, pairs: readonly SentPair[], used: Set<SentPair>): boolean {
    if (pairs.length === 0) return name.isNegated || name.isOptional;
    const named = pairs.filter(([key]) => name.accepts(key));
    if (name.isNegated && named.length < pairs.length) return false;
    if (named.length === 0) return name.isOptional;
    if (this.#isByKey) {
      const sent = named.map(([, value]) => value);
      if (values.some(({ schema, isNegated }) => !isNegated && schema?.acceptsList(sent.map(String)))) return true;
      return sent.every((text) => values.some((value) => value.accepts(text)));
    }
    return values.every((value) => {
      const matching = named.filter(([, text]) => value.accepts(text));
      for (const pair of matching) used.add(pair);
      return matching.length > 0;
    });
  }
}

function readRule({ name: key, values: given }: { name: Field; values: Field[] }): Rule {
  const name = new TextMatcher(key, true);
  const [first] = given;
  const isStyled = given.length === 1 && isRecord(first?.value) && 'values' in first.value;
  const fields = isStyled ? first.only('values', 'parameterStyle').get('values').items() : given;
  const values = (fields.length === 0 ? [key.withValue('')] : fields).map((value) => new TextMatcher(value));
  const separator = isStyled ? readSeparator(first.get('parameterStyle')) : values[0]?.separator;
  return { name, values, separator: separator ?? name.separator };
}
