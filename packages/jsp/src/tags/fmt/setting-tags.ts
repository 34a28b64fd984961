import { toText } from '../../el/index.ts';
import { defaultLocale, type JavaLocale, parseLocale } from '../../java/locale.ts';
import { defaultTimeZone, type TimeZone, timeZoneOf } from '../../java/time-zone.ts';
import type { PageContext } from '../../runtime/page-context.ts';
import { findAncestorWithClass, type JspTag, TagSupport } from '../tag-support.ts';
import { Config } from './config.ts';
import { announce, negotiateFormatting, toLocale } from './locales.ts';
import { defaultContext, LocalizationContext, negotiateBundle } from './localization-context.ts';
import { ResultTag } from './result-tag.ts';

export class SetLocaleTag extends ResultTag {
  value: unknown;
  variant: unknown;

  protected run(): void {
    const given = toLocale(this.value) ?? defaultLocale();
    const variant = toText(this.variant);
    const locale = variant === '' ? given : parseLocale(`${given.language}_${given.country}_${variant}`);
    // Text that is no locale has no name. It must still count as a setting, for which nothing is found.
    Config.set(this.pageContext, Config.FMT_LOCALE, locale.name || 'und', this.scopeNumber);
    announce(this.pageContext, locale);
  }
}

export class BundleTag extends TagSupport {
  basename: unknown;
  prefix: unknown;
  context!: LocalizationContext;

  override doStartTag(): number {
    this.context = negotiateBundle(this.pageContext, toText(this.basename));
    return TagSupport.EVAL_BODY_INCLUDE;
  }
}

export class SetBundleTag extends ResultTag {
  basename: unknown;

  protected run(): void {
    const context = negotiateBundle(this.pageContext, toText(this.basename));
    if (this.var !== undefined) this.deliver(context);
    else Config.set(this.pageContext, Config.FMT_LOCALIZATION_CONTEXT, context, this.scopeNumber);
  }
}

export class TimeZoneTag extends TagSupport {
  value: unknown;

  override doStartTag(): number {
    return TagSupport.EVAL_BODY_INCLUDE;
  }
}

export class SetTimeZoneTag extends ResultTag {
  value: unknown;

  protected run(): void {
    const { id } = timeZoneOf(toText(this.value));
    if (this.var !== undefined) this.deliver(id);
    else Config.set(this.pageContext, Config.FMT_TIME_ZONE, id, this.scopeNumber);
  }
}

export class RequestEncodingTag extends ResultTag {
  value: unknown;

  protected run(): void {
    const request = this.pageContext.getRequest();
    // A browser sends a form in the encoding of the page that held it, which is most likely that of this page.
    const encoding =
      toText(this.value) || (request.getCharacterEncoding() ?? this.pageContext.getResponse().getCharacterEncoding());
    request.setCharacterEncoding(encoding);
  }
}

/** The locale of the enclosing or the default bundle, or else the best one that the client accepts. */
export function formattingLocale(pageContext: PageContext, tag: JspTag): JavaLocale | null {
  const of = (context: LocalizationContext | null | undefined): JavaLocale | null =>
    context ? LocalizationContext.localeOf(context) : null;
  return (
    of(findAncestorWithClass(tag, BundleTag)?.context) ??
    of(defaultContext(pageContext)) ??
    negotiateFormatting(pageContext)
  );
}

/** The zone of a tag's attribute, of the enclosing `fmt:timeZone`, of the setting, or else of the server. */
export function timeZoneFor(pageContext: PageContext, tag: JspTag, attribute: unknown): TimeZone {
  if (toText(attribute) !== '') return timeZoneOf(toText(attribute));
  const enclosing = findAncestorWithClass(tag, TimeZoneTag);
  if (enclosing) return timeZoneOf(toText(enclosing.value));
  const setting = Config.find(pageContext, Config.FMT_TIME_ZONE);
  return setting === null ? defaultTimeZone() : timeZoneOf(toText(setting));
}
