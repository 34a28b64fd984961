import { javaRegex, javaReplacer } from './java-replace.ts';
import { checkLength, ITEM_COST, spend } from './limits.ts';
import { type Methods, toInt, toText, type Value } from './value.ts';

/** Returns an index, or throws as Java does if it is not from 0 to `last`. */
export function indexWithin(value: Value | undefined, last: number): number {
  const index = toInt(value);
  if (index < 0 || index > last) throw new Error(`the index ${index} is out of bounds`);
  return index;
}

function substring(self: string, start: Value, end: Value = self.length): string {
  const last = indexWithin(end, self.length);
  return self.slice(indexWithin(start, last), last);
}

export function split(self: string, pattern: Value, given: Value = 0n): string[] {
  const limit = toInt(given);
  const parts = [];
  let end = 0;
  for (const match of self.matchAll(javaRegex(toText(pattern), 'g'))) {
    if (parts.length + 1 === limit) break;
    if (match.index === 0 && match[0] === '') continue;
    spend(ITEM_COST);
    parts.push(self.slice(end, match.index));
    end = match.index + match[0].length;
  }
  parts.push(self.slice(end));
  while (limit === 0 && self !== '' && parts.at(-1) === '') parts.pop();
  return parts;
}

function replace(self: string, from: Value, to: Value): string {
  const replacement = toText(to);
  let length = self.length;
  return self.replaceAll(toText(from), (found) => {
    checkLength((length += replacement.length - found.length));
    return replacement;
  });
}

export function repeat(self: string, times: Value): string {
  checkLength(self.length * toInt(times));
  return self.repeat(toInt(times));
}

function compareTo(self: string, other: string): bigint {
  const length = Math.min(self.length, other.length);
  let at = 0;
  while (at < length && self[at] === other[at]) at++;
  return BigInt(at < length ? self.charCodeAt(at) - other.charCodeAt(at) : self.length - other.length);
}

function hashCode(self: string): bigint {
  let hash = 0;
  for (let at = 0; at < self.length; at++) hash = (Math.imul(hash, 31) + self.charCodeAt(at)) | 0;
  return BigInt(hash);
}

export const STRING_METHODS: Methods<string> = {
  length: (self) => BigInt(self.length),
  isEmpty: (self) => self === '',
  isBlank: (self) => self.trim() === '',
  charAt: (self, index) => self.charAt(indexWithin(index, self.length - 1)),
  substring,
  subSequence: substring,
  indexOf: (self, part, from = 0n) => BigInt(self.indexOf(toText(part), toInt(from))),
  lastIndexOf: (self, part, from = self.length) => BigInt(self.lastIndexOf(toText(part), toInt(from))),
  contains: (self, part) => self.includes(toText(part)),
  startsWith: (self, part, from = 0n) => self.startsWith(toText(part), toInt(from)),
  endsWith: (self, part) => self.endsWith(toText(part)),
  equals: (self, other) => self === other,
  contentEquals: (self, other) => self === toText(other),
  equalsIgnoreCase: (self, other) => other !== null && self.toLowerCase() === toText(other).toLowerCase(),
  compareTo: (self, other) => compareTo(self, toText(other)),
  compareToIgnoreCase: (self, other) => compareTo(self.toLowerCase(), toText(other).toLowerCase()),
  toUpperCase: (self) => self.toUpperCase(),
  toLowerCase: (self) => self.toLowerCase(),
  trim: (self) => self.trim(),
  strip: (self) => self.trim(),
  stripLeading: (self) => self.trimStart(),
  stripTrailing: (self) => self.trimEnd(),
  concat: (self, other) => self + toText(other),
  repeat,
  replace,
  replaceAll: (self, pattern, to) => javaReplacer(toText(pattern), toText(to))(self),
  replaceFirst: (self, pattern, to) => javaReplacer(toText(pattern), toText(to), '')(self),
  matches(self, pattern) {
    const { source, flags } = javaRegex(toText(pattern));
    return new RegExp(`(?:${source})(?![^])`, `${flags}y`).test(self);
  },
  split,
  toCharArray: (self) => split(self, ''),
  hashCode,
};
