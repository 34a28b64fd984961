import { IllegalArgumentException } from 'tureen';
import { BoundedCache } from './bounded-cache.ts';
import { formatDate } from './date-format.ts';
import { DATE_STYLES, stylePattern } from './date-symbols.ts';
import type { JavaLocale } from './locale.ts';
import { formatNumber, numberStylePattern } from './number-format.ts';
import { type NumberPattern, parseNumberPattern } from './number-pattern.ts';
import { defaultTimeZone } from './time-zone.ts';

/** `{index,type,style}`. */
interface Placeholder {
  readonly index: number;
  readonly type: string;
  readonly style: string;
}

/** Text that comes from the pattern, or an argument that the caller must print, since it may be a client's. */
export type MessagePiece = string | { readonly argument: unknown };

const patterns = new BoundedCache<readonly (string | Placeholder)[]>();

/** Java's `MessageFormat.format`. An argument is never read as a pattern. */
export function formatMessage(pattern: string, args: readonly unknown[], locale: JavaLocale): MessagePiece[] {
  return patterns
    .get(pattern, parse)
    .flatMap((piece) => (typeof piece === 'string' ? piece : fill(piece, args, locale)));
}

function fill(
  { index, type, style }: Placeholder,
  args: readonly unknown[],
  locale: JavaLocale,
): MessagePiece | MessagePiece[] {
  if (index >= args.length) return `{${index}}`;
  const argument = args[index] ?? null;
  if (argument === null) return 'null';
  if (type === 'choice') {
    const chosen = choose(style, Number(numberOf(argument, index)));
    return chosen.includes('{') ? formatMessage(chosen, args, locale) : chosen;
  }
  if (type === 'number' || (type === '' && (typeof argument === 'number' || typeof argument === 'bigint'))) {
    return formatNumber(numberOf(argument, index), numberPatternOf(style, locale), locale);
  }
  if (type === '' && !(argument instanceof Date)) return { argument };
  const time = argument instanceof Date ? argument.getTime() : Number(numberOf(argument, index));
  return formatDate(time, datePatternOf(type, style, locale), locale, defaultTimeZone());
}

/** Java refuses a string here. The body of `fmt:param` is always one, so one that holds a number is accepted. */
function numberOf(argument: unknown, index: number): number | bigint {
  if (typeof argument === 'number' || typeof argument === 'bigint') return argument;
  if (typeof argument === 'string' && /^-?\d+(?:\.\d+)?$/.test(argument)) return Number(argument);
  throw new IllegalArgumentException(
    `The argument {${index}} of the message does not have the type that its format needs`,
  );
}

function numberPatternOf(style: string, locale: JavaLocale): NumberPattern {
  const keyword = style.trim().toLowerCase();
  if (keyword === 'currency' || keyword === 'percent') return numberStylePattern(locale, keyword);
  if (keyword === '') return numberStylePattern(locale, 'number');
  return parseNumberPattern(keyword === 'integer' ? '#,##0' : style);
}

function datePatternOf(type: string, style: string, locale: JavaLocale): string {
  if (type === '') return stylePattern(locale, 'short', 'short');
  const named = DATE_STYLES.find((name) => name === (style.trim().toLowerCase() || 'medium'));
  if (named === undefined) return style;
  return type === 'date' ? stylePattern(locale, named, null) : stylePattern(locale, null, named);
}

/** Java's `ChoiceFormat`: the text of the last limit that the value reaches, or else of the first. */
function choose(style: string, value: number): string {
  let chosen: string | null = null;
  for (const [choice] of style.matchAll(/(?:'[^']*'|[^|])+/g)) {
    const [, bound = '', relation, text = ''] = /^([^#<≤]*)([#<≤])([^]*)$/.exec(choice) ?? [];
    const limit = Number(bound.replace('∞', 'Infinity'));
    if (bound.trim() === '' || Number.isNaN(limit))
      throw invalid(style, 'each choice starts with a limit, as in 1#one');
    if (chosen === null || (relation === '<' ? value > limit : value >= limit)) chosen = text;
  }
  if (chosen === null) throw invalid(style, 'it has no choices');
  return chosen.replace(/''?/g, (quotes) => quotes.slice(1));
}

function parse(pattern: string): (string | Placeholder)[] {
  const pieces: (string | Placeholder)[] = [];
  let text = '';
  let isQuoted = false;
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    if (pattern.startsWith("''", at)) text += pattern.charAt(++at);
    else if (character === "'") isQuoted = !isQuoted;
    else if (character !== '{' || isQuoted) text += character;
    else {
      const end = closingBrace(pattern, at);
      pieces.push(text, parsePlaceholder(pattern.slice(at + 1, end), pattern));
      text = '';
      at = end;
    }
  }
  return [...pieces, text];
}

function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  for (const match of pattern.slice(start).matchAll(/'[^']*'?|[{}]/g)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return start + match.index;
  }
  throw invalid(pattern, "a { is not closed. For the character itself, write '{'");
}

function parsePlaceholder(content: string, pattern: string): Placeholder {
  const match = /^(\d+)(?:,\s*(number|date|time|choice|)\s*(?:,([^]*))?)?$/i.exec(content);
  if (match === null)
    throw invalid(pattern, `{${content}} is not of the form {0}, {0,number}, {0,date} or {0,choice,…}`);
  const [, index, type = '', style = ''] = match;
  return { index: Number(index), type: type.toLowerCase(), style };
}

function invalid(pattern: string, reason: string): IllegalArgumentException {
  return new IllegalArgumentException(`The message ${JSON.stringify(pattern)} is not valid: ${reason}`);
}
