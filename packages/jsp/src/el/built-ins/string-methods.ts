import { stringHash } from '../../java/hash.ts';
import { matches, replaceMatches, split } from '../../java/regex.ts';
import { formatString } from '../../java/string-format.ts';
import { compareStrings } from '../../java/strings.ts';
import { checkIndex, isNumeric, toInteger } from '../coerce.ts';
import { ELException } from '../errors.ts';
import type { Markup } from '../markup.ts';
import { concat, toText } from '../print.ts';
import { derive, replaceValue, trimValue } from './markup-operations.ts';
import { methodTable } from './method-table.ts';

/** The longest text that `repeat` makes, since its count may be a client's. */
const MAX_REPEATED_LENGTH = 1_000_000;

const lower = (value: unknown): string => toText(value).toLowerCase();

export const STRING_METHODS = methodTable<string | Markup>({
  length: (self) => toText(self).length,
  isEmpty: (self) => toText(self) === '',
  isBlank: (self) => toText(self).trim() === '',
  charAt: (self, index) => toText(self).charAt(checkIndex(index, toText(self).length)),
  codePointAt: (self, index) => toText(self).codePointAt(checkIndex(index, toText(self).length)),
  toCharArray: (self) => toText(self).split(''),
  hashCode: (self) => stringHash(toText(self)),
  toString: (self: unknown) => self,
  intern: (self) => self,
  // A string often stands for the constant of an enum.
  name: (self) => self,

  contains: (self, part) => toText(self).includes(toText(part)),
  contentEquals: (self, other) => toText(self) === toText(other),
  equalsIgnoreCase: (self, other) => lower(self) === lower(other),
  compareTo: (self, other) => compareStrings(toText(self), toText(other)),
  compareToIgnoreCase: (self, other) => compareStrings(lower(self), lower(other)),
  startsWith: (self, part, from = 0) => toInteger(from) >= 0 && toText(self).startsWith(toText(part), toInteger(from)),
  endsWith: (self, part) => toText(self).endsWith(toText(part)),
  indexOf: (self, part, from = 0) => toText(self).indexOf(toSought(part), toInteger(from)),
  lastIndexOf: (self, part, from = Infinity) =>
    toInteger(from) < 0 ? -1 : toText(self).lastIndexOf(toSought(part), toInteger(from)),
  matches: (self, regex) => matches(toText(self), toText(regex)),

  concat,
  substring,
  subSequence: substring,
  trim: (self) => trimValue(self),
  strip: (self) => trimValue(self, (text) => text.trim()),
  stripLeading: (self) => trimValue(self, (text) => text.trimStart()),
  stripTrailing: (self) => trimValue(self, (text) => text.trimEnd()),
  toLowerCase: (self) => derive(self, lower(self)),
  toUpperCase: (self) => derive(self, toText(self).toUpperCase()),
  replace: replaceValue,
  replaceAll: (self, regex, by) => derive(self, replaceMatches(toText(self), toText(regex), toText(by), 'all')),
  replaceFirst: (self, regex, by) => derive(self, replaceMatches(toText(self), toText(regex), toText(by), 'first')),
  split: (self, regex, limit = 0) =>
    split(toText(self), toText(regex), toInteger(limit)).map((part) => derive(self, part)),
  repeat,
  formatted: (self, ...args) => formatString(toText(self), args, toText),
  // Java lets a static method be called on an instance, which pages use as `''.format(…)`.
  format: (_, pattern, ...args) => formatString(toText(pattern), args, toText),
});

/** A number stands for the character with that code. */
function toSought(part: unknown): string {
  return isNumeric(part) ? String.fromCharCode(toInteger(part)) : toText(part);
}

function substring(self: string | Markup, from: unknown, to: unknown = toText(self).length): string | Markup {
  const text = toText(self);
  const start = toInteger(from);
  const end = toInteger(to);
  if (start >= 0 && start <= end && end <= text.length) return derive(self, text.slice(start, end));
  throw new ELException(
    `substring(${start}, ${end}) is out of bounds for length ${text.length}: fn:substring allows it`,
  );
}

function repeat(self: string | Markup, times: unknown): string | Markup {
  const count = toInteger(times);
  if (count >= 0 && count * toText(self).length <= MAX_REPEATED_LENGTH) return derive(self, toText(self).repeat(count));
  throw new ELException(`repeat(${count}) needs a count that gives 0 to ${MAX_REPEATED_LENGTH} characters`);
}
