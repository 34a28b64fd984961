/** A string in either kind of quotes, a comment, or a bare word. A string or comment that is not closed runs to the end. */
const TOKEN =
  /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?|\/\*[^]*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*|[\w$@*.+\u00aa-\ufefe-]+(\s*:)?/g;
const STRING_OR_FINAL_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[\]}])/g;
/** Rewriting is far slower than parsing, so a longer body must be strict JSON. */
const MAX_LENIENT_BODY = 2 ** 20;

/** Lenient JSON, rewritten as the standard's. */
export interface StrictJson {
  readonly text: string;
  /** The offsets, in the original, of backslashes that escape nothing and were dropped. */
  readonly strayBackslashes: readonly number[];
  /** Converts an offset in `text` to the offset in the original. */
  originalOffset(offset: number): number;
}

/**
 * Rewrites what MockServer lets Jackson accept: single quotes, names without quotes, raw line breaks in strings, a
 * backslash before any character, leading zeros, comments and trailing commas. Other errors stay for the parser.
 */
export function toStrictJson(original: string): StrictJson {
  const strayBackslashes: number[] = [];
  /** For each token whose length changed: its end in the new text, and the growth of the text up to there. */
  const shifts: [end: number, growth: number][] = [];
  let growth = 0;
  const rewritten = original.replace(TOKEN, (token, colon: string | undefined, offset: number) => {
    const strict = /^["']/.test(token)
      ? rewriteString(token, (at) => strayBackslashes.push(offset + at))
      : rewriteOther(token, colon);
    growth += strict.length - token.length;
    if (strict.length !== token.length) shifts.push([offset + token.length + growth, growth]);
    return strict;
  });
  return {
    text: rewritten.replace(STRING_OR_FINAL_COMMA, (token) => (token === ',' ? ' ' : token)),
    strayBackslashes,
    originalOffset: (offset) => offset - (shifts.findLast(([end]) => end <= offset)?.[1] ?? 0),
  };
}

export function parseLenientJson(text: string, parse: (json: string) => unknown = JSON.parse): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (text.length > MAX_LENIENT_BODY) throw error;
    return parse(toStrictJson(text).text);
  }
}

function rewriteString(token: string, onStrayBackslash: (at: number) => void): string {
  const inner = token.slice(1).replace(/\\(["\\/bfnrtu])|\\([^])|["'\0-\x1f]/g, (found, known, other, at: number) => {
    if (known !== undefined) return found;
    if (at === token.length - 2 && found === token[0]) return '"';
    if (other !== undefined && other !== "'") onStrayBackslash(at + 1);
    return JSON.stringify(other ?? found).slice(1, -1);
  });
  return `"${inner}`;
}

function rewriteOther(token: string, colon: string | undefined): string {
  if (/^[/#]/.test(token)) return ' '.repeat(token.length);
  return colon === undefined ? token.replace(/^(-?)0+(?=\d)/, '$1') : `"${token.slice(0, -colon.length)}"${colon}`;
}
