/**
 * A string that must not be escaped as a whole, because the page wrote or escaped some of it. EL treats it as the
 * string `text`. Make one with `markup`.
 */
export class Markup {
  /** The string as Jasper would have it. Comparisons, `c:out`, URLs and pages that do not escape use this. */
  readonly text: string;
  /** What a page that escapes writes. Every part that is not the page's own text is escaped in it. */
  readonly html: string;

  constructor(text: string, html: string) {
    this.text = text;
    this.html = html;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}

/**
 * Marks `html` as ready to be written. A captured body gives both forms: `text` with the values of its expressions as
 * they are, and `html` with them escaped. The result is a plain string where that would be written the same way.
 */
export function markup(text: string, html: string = text): string | Markup {
  return escapeXml(text) === html ? text : new Markup(text, html);
}

const SPECIAL = /["&'<>]/;

/** Escapes the five characters that `c:out` does, with the same entities. */
export function escapeXml(text: string): string {
  // Most text needs no escaping, and a regular expression finds that out faster than a loop.
  return SPECIAL.test(text) ? escapeSpecial(text) : text;
}

function escapeSpecial(text: string): string {
  let escaped = '';
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 62) continue;
    let entity: string;
    if (code === 60) entity = '&lt;';
    else if (code === 62) entity = '&gt;';
    else if (code === 38) entity = '&amp;';
    else if (code === 34) entity = '&#034;';
    else if (code === 39) entity = '&#039;';
    else continue;
    escaped += text.slice(start, at) + entity;
    start = at + 1;
  }
  return escaped + text.slice(start);
}
