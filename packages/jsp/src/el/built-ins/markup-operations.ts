import { escapeXml, Markup, markup } from '../markup.ts';
import { toHtml, toText } from '../print.ts';
import { trim } from '../../java/strings.ts';

const TAG_CHARACTERS = /["'<>]/;

/** What pages put into escaped text to keep its lines and spaces. It is harmless whoever supplies it. */
const LINE_MARKUP = /^(?:<br ?\/?>|&nbsp;|\s)+$/i;

/** Whether a value is escaped text without any tag, as `fn:escapeXml` gives. No part of it can open a tag. */
function isEscapedText(value: unknown): boolean {
  return value instanceof Markup && value.text === value.html && !TAG_CHARACTERS.test(value.html);
}

/**
 * Marks the result of a string operation on `source`. Text that was escaped is not escaped again. Markup with tags
 * becomes plain text, because a tag that is cut or rewritten could turn the client's text beside it into attributes.
 */
export function derive(source: unknown, result: string): string | Markup {
  return isEscapedText(source) && !TAG_CHARACTERS.test(result) ? markup(result) : result;
}

/** Trims a value. White space at the ends is outside any tag, so markup stays markup. */
export function trimValue(value: unknown, how: (text: string) => string = trim): string | Markup {
  return value instanceof Markup ? markup(how(value.text), how(value.html)) : how(toText(value));
}

/** Replaces each `target` in a value. What is put in is escaped as it would be on its own. */
export function replaceValue(value: unknown, target: unknown, replacement: unknown): string | Markup {
  const replace = (text: string, by: string): string => text.replaceAll(toText(target), () => by);
  const inserted = toText(replacement);
  const text = replace(toText(value), inserted);
  if (value instanceof Markup && !isEscapedText(value)) return value.text === text ? value : text;
  if (value instanceof Markup) {
    return markup(text, replace(value.html, LINE_MARKUP.test(inserted) ? inserted : toHtml(replacement)));
  }
  if (!(replacement instanceof Markup) || toText(target) === '') return text;
  return markup(text, toText(value).split(toText(target)).map(escapeXml).join(replacement.html));
}
