import { IllegalArgumentException } from 'tureen';
import { BoundedCache } from './bounded-cache.ts';

/** Java's classes of characters that JavaScript lacks or defines otherwise, as they are written inside brackets. */
// prettier-ignore
const CLASSES = new Map(Object.entries({
  s: '\\t-\\r ', h: '\\t \\xa0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000', v: '\\n-\\r\\x85\\u2028\\u2029',
  'p{Lower}': 'a-z', 'p{Upper}': 'A-Z', 'p{Alpha}': 'a-zA-Z', 'p{Digit}': '0-9', 'p{Alnum}': 'a-zA-Z0-9',
  'p{Punct}': '!-/:-@\\[-`{-~', 'p{Space}': '\\t-\\r ', 'p{Blank}': '\\t ', 'p{XDigit}': '0-9a-fA-F',
  'p{Cntrl}': '\\x00-\\x1f\\x7f', 'p{Print}': ' -~', 'p{Graph}': '!-~', 'p{ASCII}': '\\x00-\\x7f',
}));

const ANCHORS = new Map(
  Object.entries({
    A: '(?<![^])',
    z: '(?![^])',
    Z: '(?=\\r?\\n?(?![^]))',
    R: '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
  }),
);

const PIECE = /\\Q[^]*?(?:\\E|$)|\\[pP](?:\{[^}]*\}|\w)|\\[^]|\(\?>|[*+?}]\+|&&|[^]/g;

const compiled = new BoundedCache<RegExp>();

/** Java's `String.matches`. */
export function matches(text: string, regex: string): boolean {
  return text.search(compile(regex, true)) === 0;
}

/** Java's `String.split`. A limit of 0 drops empty parts at the end. */
export function split(text: string, regex: string, limit: number): string[] {
  const parts = [];
  let start = 0;
  for (const match of text.matchAll(compile(regex, false))) {
    if (parts.length + 1 === limit) break;
    if (match.index === 0 && match[0] === '') continue;
    parts.push(text.slice(start, match.index));
    start = match.index + match[0].length;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(start));
  while (limit === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

/** Java's `String.replaceAll` and `replaceFirst`. */
export function replaceMatches(text: string, regex: string, replacement: string, which: 'all' | 'first'): string {
  let result = '';
  let start = 0;
  for (const match of text.matchAll(compile(regex, false))) {
    result += text.slice(start, match.index) + expand(replacement, match);
    start = match.index + match[0].length;
    if (which === 'first') break;
  }
  return result + text.slice(start);
}

function expand(replacement: string, match: RegExpExecArray): string {
  const reference = match.length > 10 ? /\\([^])|\$(\d\d?)|\$\{(\w+)\}/g : /\\([^])|\$(\d)|\$\{(\w+)\}/g;
  return replacement.replace(reference, (_, escaped?: string, index?: string, name?: string) => {
    return escaped ?? (name === undefined ? match[Number(index)] : match.groups?.[name]) ?? '';
  });
}

function compile(regex: string, isWhole: boolean): RegExp {
  return compiled.get(`${isWhole ? 'whole' : 'part'} ${regex}`, () => {
    const [prefix = '', flags = ''] = /^\(\?([ismu]+)\)/.exec(regex) ?? [];
    const source = translate(regex.slice(prefix.length), regex);
    // The Unicode mode refuses much that Java allows, so it is on only where it is needed.
    const mode = /\\[pP]\{/.test(source) ? 'gu' : 'g';
    try {
      return new RegExp(isWhole ? `(?<![^])(?:${source})(?![^])` : source, mode + flags.replace('u', ''));
    } catch (cause) {
      throw new IllegalArgumentException(`${JSON.stringify(regex)} is not a valid regular expression`, { cause });
    }
  });
}

function translate(body: string, regex: string): string {
  let isInClass = false;
  return body.replace(PIECE, (piece) => {
    if (piece.startsWith('\\')) return translateEscape(piece.slice(1), isInClass);
    if (isInClass ? piece === '[' || piece === '&&' : piece === '(?>') {
      throw new IllegalArgumentException(
        `The regular expression ${JSON.stringify(regex)} uses ${piece}, which EL lacks`,
      );
    }
    if (piece === '[' || piece === ']') isInClass = piece === '[';
    // A possessive quantifier becomes a greedy one.
    return !isInClass && /^.\+$/.test(piece) ? piece.charAt(0) : piece;
  });
}

function translateEscape(escape: string, isInClass: boolean): string {
  if (escape.startsWith('Q')) return escape.slice(1).replace(/\\E$/, '').replace(/\W/g, toCodeEscape);
  if (/^\W$/.test(escape)) return toCodeEscape(escape);
  const members = CLASSES.get(escape);
  if (members !== undefined) return isInClass ? members : `[${members}]`;
  const excluded = isInClass ? undefined : CLASSES.get(escape.charAt(0).toLowerCase() + escape.slice(1));
  if (excluded !== undefined) return `[^${excluded}]`;
  const property = escape.replace(/^([pP])(\w)$/, '$1{$2}').replace(/\{Is(?=[A-Z][a-z]{2})(?!Alphabetic)/, '{Script=');
  return ANCHORS.get(escape) ?? `\\${property.replace('{Is', '{')}`;
}

function toCodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
