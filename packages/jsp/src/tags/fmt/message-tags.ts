import { join, Markup, markup, toText, unbox } from '../../el/index.ts';
import { defaultLocale } from '../../java/locale.ts';
import { formatMessage } from '../../java/message-format.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import { writeValue } from '../../runtime/page-state.ts';
import { findAncestorWithClass } from '../tag-support.ts';
import { announce, negotiateFormatting } from './locales.ts';
import { defaultContext, LocalizationContext } from './localization-context.ts';
import { ResultTag } from './result-tag.ts';
import { BundleTag } from './setting-tags.ts';

/** A bundle's text is the application's own, like template text, and is not escaped. Arguments and keys are. */
export class MessageTag extends ResultTag {
  key: unknown;
  bundle: unknown;
  readonly args: unknown[] = [];

  protected run(): void {
    const name = toText(this.orBody(this.key));
    if (name === '') return writeValue(this.pageContext, '??????');
    const enclosing = this.bundle === undefined ? findAncestorWithClass(this, BundleTag) : null;
    const context = enclosing?.context ?? this.#ownContext();
    const bundle = context && LocalizationContext.bundleOf(context, this.pageContext);
    const key = bundle ? toText(enclosing?.prefix) + name : name;
    const message = bundle?.find(key) ?? null;
    if (message === null || context === null) this.deliver(`???${key}???`);
    // As in JSTL, a message without arguments is no pattern, so its apostrophes and braces stay.
    else this.deliver(this.args.length === 0 ? markup(message) : this.#format(message, context));
  }

  #ownContext(): LocalizationContext | null {
    if (this.bundle === undefined || this.bundle === null) return defaultContext(this.pageContext);
    if (!(this.bundle instanceof LocalizationContext)) {
      throw new JspTagException(
        'The bundle of fmt:message must be a variable that fmt:setBundle has set, as in bundle="${texts}"',
      );
    }
    announce(this.pageContext, LocalizationContext.localeOf(this.bundle));
    return this.bundle;
  }

  #format(message: string, context: LocalizationContext): string | Markup {
    const locale = LocalizationContext.localeOf(context) ?? negotiateFormatting(this.pageContext);
    announce(this.pageContext, locale);
    const args = this.args.map((arg) => (arg instanceof Markup ? arg : unbox(arg)));
    const pieces = formatMessage(message, args, locale ?? defaultLocale());
    return join(
      pieces.map((piece) => (typeof piece === 'string' ? markup(piece) : piece.argument)),
      '',
    );
  }
}

export class ParamTag extends ResultTag {
  value: unknown;

  protected run(): void {
    const message = findAncestorWithClass(this, MessageTag);
    if (message === null) throw new JspTagException('fmt:param must be inside fmt:message');
    message.args.push(this.value === undefined ? (this.orBody(this.value) ?? '') : this.value);
  }
}
