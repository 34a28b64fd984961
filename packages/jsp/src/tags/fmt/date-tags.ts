import { cannotConvert, toText, unbox } from '../../el/index.ts';
import { formatDate } from '../../java/date-format.ts';
import { parseDate } from '../../java/date-parse.ts';
import { DATE_STYLES, type DateStyle, stylePattern } from '../../java/date-symbols.ts';
import { instantOf, parseIsoTime } from '../../java/iso-time.ts';
import { defaultLocale, type JavaLocale } from '../../java/locale.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import { formattedText } from './formatted-text.ts';
import { announce, toLocale } from './locales.ts';
import { oneOf, ResultTag, shown } from './result-tag.ts';
import { formattingLocale, timeZoneFor } from './setting-tags.ts';

abstract class DateTag extends ResultTag {
  value: unknown;
  type: unknown;
  dateStyle: unknown;
  timeStyle: unknown;
  pattern: unknown;
  timeZone: unknown;

  protected patternIn(locale: JavaLocale): string {
    const type = oneOf('type', this.type, ['date', 'time', 'both'], 'date');
    if (toText(this.pattern) !== '') return toText(this.pattern);
    const date = type === 'time' ? null : styleOf('dateStyle', this.dateStyle);
    return stylePattern(locale, date, type === 'date' ? null : styleOf('timeStyle', this.timeStyle));
  }
}

function styleOf(attribute: string, value: unknown): DateStyle {
  const style = oneOf(attribute, value, ['default', ...DATE_STYLES], 'default');
  return style === 'default' ? 'medium' : style;
}

export class FormatDateTag extends DateTag {
  protected run(): void {
    const value = unbox(this.value);
    if (value === null || value === '') return this.deliver(null);
    const time = timeOf(value);
    if (Number.isNaN(time))
      throw cannotConvert(value, 'a valid date for fmt:formatDate. Read other text with fmt:parseDate');
    const locale = formattingLocale(this.pageContext, this);
    // JSTL says to ignore the pattern when no locale is known.
    if (locale === null) return this.deliver(toText(new Date(time)));
    announce(this.pageContext, locale);
    const text = formatDate(time, this.patternIn(locale), locale, timeZoneFor(this.pageContext, this, this.timeZone));
    this.deliver(formattedText(text, this.pattern));
  }
}

/** Takes what JavaScript and its database drivers have where Java has a `Date`: also milliseconds, and ISO 8601. */
function timeOf(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint') return new Date(Number(value)).getTime();
  const parts = typeof value === 'string' ? parseIsoTime(value) : null;
  return parts === null ? NaN : instantOf(parts);
}

export class ParseDateTag extends DateTag {
  parseLocale: unknown;

  protected run(): void {
    const value = this.orBody(this.value);
    // Pages use this tag to turn a `LocalDate` into a `Date`. In JavaScript the value is a `Date` already.
    if (value instanceof Date) return this.deliver(value);
    const input = toText(value);
    if (input === '') return this.deliver(null);
    const locale = toLocale(this.parseLocale) ?? formattingLocale(this.pageContext, this) ?? defaultLocale();
    const pattern = this.patternIn(locale);
    const date = parseDate(input, pattern, locale, timeZoneFor(this.pageContext, this, this.timeZone));
    if (date === null)
      throw new JspTagException(`fmt:parseDate cannot read ${shown(input)} as a date of the form ${shown(pattern)}`);
    this.deliver(date);
  }
}
