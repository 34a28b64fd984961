import { escapeXml, Markup, toText } from '../../el/index.ts';
import type { PageWriter } from '../../runtime/page-writer.ts';

/** What `c:out` does. */
export function writeOut(out: PageWriter, value: unknown, escapes: boolean): void {
  let text;
  // Markup without tags or quotes is text that has been escaped already.
  if (value instanceof Markup && out.escapes && !(escapes && /["'<>]/.test(value.html))) text = value.html;
  else text = escapes ? escapeXml(toText(value)) : toText(value);
  out.text += text;
}
