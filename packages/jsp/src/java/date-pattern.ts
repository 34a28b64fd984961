import { IllegalArgumentException } from 'tureen';
import { BoundedCache } from './bounded-cache.ts';

/** A run of one letter in a `SimpleDateFormat` pattern. */
export interface DateField {
  readonly letter: string;
  readonly count: number;
}

/** Fields, and the literal text between them. */
export type DatePattern = readonly (DateField | string)[];

const LETTERS = 'GyYMLwWDdFEuaHkKhmsSzZX';

const patterns = new BoundedCache<DatePattern>();

export function parseDatePattern(text: string): DatePattern {
  return patterns.get(text, (pattern) =>
    Array.from(
      pattern.matchAll(/''|'((?:[^']|'')*)('?)|([a-zA-Z])\3*|[^a-zA-Z']+/g),
      ([piece, quoted, close, letter]) => {
        if (close === '') throw invalid(pattern, 'a quote is not closed');
        if (letter === undefined) return (quoted ?? piece).replaceAll("''", "'");
        if (!LETTERS.includes(letter)) throw invalid(pattern, `${letter} is no pattern letter, so write '${letter}'`);
        if (letter === 'X' && piece.length > 3) throw invalid(pattern, 'X may be there three times at most');
        return { letter, count: piece.length };
      },
    ),
  );
}

function invalid(pattern: string, reason: string): IllegalArgumentException {
  return new IllegalArgumentException(`The date pattern ${JSON.stringify(pattern)} is not valid: ${reason}`);
}
