import { toBoolean, toInteger, toNumeric, toText } from '../../el/index.ts';
import { defaultLocale, type JavaLocale } from '../../java/locale.ts';
import { formatNumber, NUMBER_STYLES, numberStylePattern, parseNumber } from '../../java/number-format.ts';
import { MAX_DIGITS, type NumberPattern, parseNumberPattern } from '../../java/number-pattern.ts';
import { type Currency, currencyOf } from '../../java/number-symbols.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import { formattedText } from './formatted-text.ts';
import { announce, toLocale } from './locales.ts';
import { oneOf, ResultTag, shown } from './result-tag.ts';
import { formattingLocale } from './setting-tags.ts';

abstract class NumberTag extends ResultTag {
  value: unknown;
  type: unknown;
  pattern: unknown;

  protected patternIn(locale: JavaLocale): NumberPattern {
    const pattern = toText(this.pattern);
    if (pattern !== '') return parseNumberPattern(pattern);
    return numberStylePattern(locale, oneOf('type', this.type, NUMBER_STYLES, 'number'));
  }
}

export class FormatNumberTag extends NumberTag {
  currencyCode: unknown;
  currencySymbol: unknown;
  groupingUsed: unknown;
  maxIntegerDigits: unknown;
  minIntegerDigits: unknown;
  maxFractionDigits: unknown;
  minFractionDigits: unknown;

  protected run(): void {
    const input = this.orBody(this.value);
    if (input === null || input === '') return this.deliver(null);
    const number = toNumeric(input);
    const locale = formattingLocale(this.pageContext, this);
    // JSTL says to ignore the pattern when no locale is known.
    if (locale === null) return this.deliver(toText(number));
    announce(this.pageContext, locale);
    const pattern = this.#configure(this.patternIn(locale));
    const text = formatNumber(
      number.valueOf(),
      pattern,
      locale,
      pattern.isCurrency ? this.#currency(locale) : undefined,
    );
    this.deliver(formattedText(text, this.pattern, this.currencySymbol));
  }

  #currency(locale: JavaLocale): Currency {
    const code = toText(this.currencyCode);
    if (code !== '') return currencyOf(locale, code);
    const own = currencyOf(locale);
    return this.currencySymbol === undefined ? own : { ...own, symbol: toText(this.currencySymbol) };
  }

  #configure(pattern: NumberPattern): NumberPattern {
    const { groupingUsed, minIntegerDigits, maxIntegerDigits, minFractionDigits, maxFractionDigits } = this;
    const settings = [groupingUsed, minIntegerDigits, maxIntegerDigits, minFractionDigits, maxFractionDigits];
    if (settings.every((setting) => setting === undefined)) return pattern;
    const integer = limits(pattern.minIntegerDigits, pattern.maxIntegerDigits, minIntegerDigits, maxIntegerDigits);
    const fraction = limits(pattern.minFractionDigits, pattern.maxFractionDigits, minFractionDigits, maxFractionDigits);
    return {
      ...pattern,
      groupSize: groupingUsed === undefined || toBoolean(groupingUsed) ? pattern.groupSize : 0,
      minIntegerDigits: integer.min,
      maxIntegerDigits: integer.max,
      minFractionDigits: fraction.min,
      maxFractionDigits: fraction.max,
    };
  }
}

/** Applies a new maximum and then a new minimum. Each moves the other if they would cross. */
function limits(oldMin: number, oldMax: number, newMin: unknown, newMax: unknown): { min: number; max: number } {
  const count = (value: unknown): number => Math.min(MAX_DIGITS, Math.max(0, toInteger(value)));
  const max = newMax === undefined ? oldMax : count(newMax);
  const min = newMin === undefined ? Math.min(oldMin, max) : count(newMin);
  return { min, max: Math.max(min, max) };
}

export class ParseNumberTag extends NumberTag {
  parseLocale: unknown;
  integerOnly: unknown;

  protected run(): void {
    const input = toText(this.orBody(this.value));
    if (input === '') return this.deliver(null);
    const locale = toLocale(this.parseLocale) ?? formattingLocale(this.pageContext, this) ?? defaultLocale();
    const number = parseNumber(input, this.patternIn(locale), locale, toBoolean(this.integerOnly));
    if (number === null)
      throw new JspTagException(`fmt:parseNumber cannot read ${shown(input)} as a number in the locale ${locale.name}`);
    this.deliver(number);
  }
}
