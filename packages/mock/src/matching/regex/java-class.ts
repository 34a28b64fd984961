import type { Scanner } from '../scanner.ts';
import { type Characters, complementOf, readCodePoint, readEscape } from './java-escapes.ts';
import { InvalidPatternError } from './pattern-errors.ts';

/** What the reader of a class needs from the reader of the pattern around it. */
export interface ClassContext {
  readonly scanner: Scanner;
  /** Moves past white space and comments if the flag `x` is on. */
  skipComments(): void;
  /** Writes a range of code points as it stands between brackets. */
  writeRange(first: number, last: number): string;
}

/** Translates a character class, with its nested classes and intersections. The scanner is past the `[`. */
export function readClass(context: ClassContext): string {
  const { scanner } = context;
  const isNegated = scanner.skip('^');
  const operands = [readUnion(context, true)];
  while (scanner.skip('&&')) operands.push(readUnion(context, false));
  if (!scanner.skip(']')) throw new InvalidPatternError('a [ is not closed');
  const [first = '[]', ...others] = operands.filter((operand) => operand !== '[]');
  if (others.length === 0 && first.startsWith('[')) return isNegated ? `[^${first.slice(1)}` : first;
  const set = `(?:${others.map((other) => `(?=${other})`).join('')}${first})`;
  return isNegated ? complementOf(set) : set;
}

function readUnion(context: ClassContext, isFirst: boolean): string {
  const { scanner } = context;
  const sets = [];
  let ranges = '';
  context.skipComments();
  // A `]` at the start of a class stands for itself.
  for (let mayClose = !isFirst; !scanner.isAtEnd && !scanner.sees('&&'); mayClose = true) {
    if (mayClose && scanner.sees(']')) break;
    const item = scanner.skip('[') ? readClass(context) : readMember(scanner);
    if (typeof item === 'number') ranges += context.writeRange(item, readRangeEnd(scanner, item));
    else if (/^\\[dw]$/.test(item)) ranges += item;
    else sets.push(item);
    context.skipComments();
  }
  // The lookahead keeps sets that overlap from matching one character in several ways.
  return sets.length === 0 ? `[${ranges}]` : `(?:(?=[${ranges}]|${sets.join('|')})[^])`;
}

function readMember(scanner: Scanner): Characters {
  return scanner.skip('\\') ? readEscape(scanner) : readCodePoint(scanner);
}

function readRangeEnd(scanner: Scanner, first: number): number {
  if (!scanner.take(/-(?![[\]])/y)) return first;
  const last = readMember(scanner);
  if (typeof last !== 'number' || last < first) throw new InvalidPatternError('a range is not valid');
  return last;
}
