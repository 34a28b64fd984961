import { type Markup, markup, toHtml, toText } from '../../el/index.ts';

/**
 * Marks a formatted number or date as the page's own text if the attributes that shaped it are, so that
 * `currencySymbol="&euro;"` works. What a client can have supplied, as in `pattern="${param.p}"`, is escaped.
 */
export function formattedText(text: string, ...attributes: unknown[]): string | Markup {
  return attributes.every((value) => toHtml(value) === toText(value)) ? markup(text) : text;
}
