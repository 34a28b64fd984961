import {
  cannotConvert,
  derive,
  escapeXml,
  iterate,
  join,
  type Markup,
  markup,
  replaceValue,
  toInteger,
  toText,
  trimValue,
  unbox,
} from '../el/index.ts';

type Text = string | Markup;

/** JSTL's functions, which take EL's values. A function's `length` is the number of its arguments. */
export const FUNCTIONS: Readonly<Record<string, (...args: unknown[]) => unknown>> = {
  contains: (text, part) => toText(text).includes(toText(part)),
  containsIgnoreCase: (text, part) => toText(text).toUpperCase().includes(toText(part).toUpperCase()),
  endsWith: (text, part) => toText(text).endsWith(toText(part)),
  escapeXml: (text) => markup(escapeXml(toText(text))),
  indexOf: (text, part) => toText(text).indexOf(toText(part)),
  join: (items, separator) => join(itemsOf(items), separator),
  length,
  replace: (text, before, after) => (toText(before) === '' ? join([text], '') : replaceValue(text, before, after)),
  split,
  startsWith: (text, part) => toText(text).startsWith(toText(part)),
  substring,
  substringAfter,
  substringBefore: (text, part) => derive(text, toText(text).slice(0, Math.max(0, toText(text).indexOf(toText(part))))),
  toLowerCase: (text) => derive(text, toText(text).toLowerCase()),
  toUpperCase: (text) => derive(text, toText(text).toUpperCase()),
  trim: (text) => trimValue(text),
};

function itemsOf(value: unknown): readonly unknown[] {
  const items = value === null ? [] : iterate(value);
  if (items === null) throw cannotConvert(value, 'an array for fn:join');
  return items.map((item) => item ?? 'null');
}

function length(value: unknown): number {
  const plain = unbox(value);
  if (plain === null) return 0;
  if (typeof plain === 'string' || plain instanceof Uint8Array) return plain.length;
  if (plain instanceof Map || plain instanceof Set) return plain.size;
  const items = iterate(plain);
  if (items === null) throw cannotConvert(value, 'a string or a collection for fn:length');
  return items.length;
}

/** Each character of `delimiters` is a delimiter, and empty parts are dropped, as by Java's `StringTokenizer`. */
function split(value: unknown, delimiters: unknown): Text[] {
  const text = toText(value);
  if (text === '') return [''];
  const separators = new Set(toText(delimiters));
  const parts = [];
  let part = '';
  for (const character of text) {
    if (!separators.has(character)) part += character;
    else if (part !== '') {
      parts.push(part);
      part = '';
    }
  }
  return (part === '' ? parts : [...parts, part]).map((each) => derive(value, each));
}

/** A negative end stands for the end of the text. No index is an error. */
function substring(value: unknown, from: unknown, to: unknown): Text {
  const end = toInteger(to);
  return derive(value, toText(value).slice(Math.max(0, toInteger(from)), end < 0 ? undefined : end));
}

function substringAfter(value: unknown, part: unknown): Text {
  const index = toText(value).indexOf(toText(part));
  return index < 0 ? '' : derive(value, toText(value).slice(index + toText(part).length));
}
