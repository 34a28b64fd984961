import type { Scanner } from '../scanner.ts';
import { InvalidPatternError, UnsupportedPatternError } from './pattern-errors.ts';

/** One character as its code point, or a set of characters as a JavaScript expression. */
export type Characters = number | string;

const SPACE = ' \\t-\\r';
const SETS = new Map([
  ['d', '\\d'],
  ['w', '\\w'],
  ['s', `[${SPACE}]`],
  ['h', '[ \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000]'],
  ['v', '[\\n-\\r\\x85\\u2028\\u2029]'],
]);
const CONTROLS = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }));
const PROPERTIES = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '\\d',
    Alnum: 'a-zA-Z\\d',
    Punct: '!-\\/:-@\\[-`{-~',
    Graph: '!-~',
    Print: ' -~',
    Blank: ' \\t',
    Cntrl: '\\0-\\x1f\\x7f',
    XDigit: '\\da-fA-F',
    Space: SPACE,
    LD: '\\p{L}\\p{Nd}',
    IsDigit: '\\p{Nd}',
    IsAlnum: '\\p{Alpha}\\p{Nd}',
    IsPunct: '\\p{P}',
    IsWhiteSpace: '\\p{White_Space}',
    javaDigit: '\\p{Nd}',
    javaLetter: '\\p{L}',
    javaLetterOrDigit: '\\p{L}\\p{Nd}',
    javaLowerCase: '\\p{Lowercase}',
    javaUpperCase: '\\p{Uppercase}',
  }),
);

export function complementOf(set: string): string {
  return `(?:(?!${set})[^])`;
}

export function readCodePoint(scanner: Scanner): number {
  const next = scanner.take(/[^]/uy)?.[0].codePointAt(0);
  if (next === undefined) throw new InvalidPatternError('it ends too early');
  return next;
}

/** Reads an escape that stands for characters. The scanner is past the backslash. */
export function readEscape(scanner: Scanner): Characters {
  const number = readNumericEscape(scanner);
  if (number !== undefined) return number;
  const [, sign, braced, letter] = scanner.take(/([pP])(?:\{([^}]+)\}|([LMNPSZC]))/y) ?? [];
  if (sign !== undefined) {
    const set = propertySet(braced ?? String(letter));
    return sign === 'p' ? set : complementOf(set);
  }
  const unsupported = scanner.take(/X|N\{[^}]*\}/y);
  if (unsupported) throw new UnsupportedPatternError(`\\${unsupported[0]}`);
  const name = scanner.take(/[a-z\d]/iy)?.[0];
  if (name === undefined) return readCodePoint(scanner);
  const known = CONTROLS.get(name) ?? SETS.get(name);
  if (known !== undefined) return known;
  const opposite = SETS.get(name.toLowerCase());
  if (opposite === undefined) throw new InvalidPatternError(`\\${name} is not an escape`);
  return complementOf(opposite);
}

function readNumericEscape(scanner: Scanner): number | undefined {
  const units = scanner.take(/u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u[\da-fA-F]{4}/y);
  if (units) return (JSON.parse(`"\\${units[0]}"`) as string).codePointAt(0);
  const hex = scanner.take(/x(?:([\da-fA-F]{2})|\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\})/y);
  if (hex) return parseInt(hex[1] ?? String(hex[2]), 16);
  const octal = scanner.take(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return parseInt(octal[0], 8);
  return scanner.skip('c') ? readCodePoint(scanner) ^ 64 : undefined;
}

function propertySet(name: string): string {
  const listed = PROPERTIES.get(name);
  if (listed !== undefined) return `[${listed}]`;
  const bare = name.replace(/^(?:Is|(?:sc|script|gc|general_category)=)/, '');
  const capitalized = bare.toLowerCase().replace(/(?<=^|_)./g, (first) => first.toUpperCase());
  const set = [bare, capitalized, `Script=${capitalized}`].map((spelling) => `\\p{${spelling}}`).find(isValid);
  if (set === undefined) throw new UnsupportedPatternError(`\\p{${name}}`);
  return set;
}

function isValid(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}
