import { ELSyntaxError, quote } from './errors.ts';

export interface Token {
  /** Reserved words are symbols, and an operator that has a word is given as its sign: `and` as `&&`. */
  readonly type: 'symbol' | 'name' | 'string' | 'integer' | 'double' | 'end';
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

// prettier-ignore
const RESERVED = new Map(Object.entries({
  and: '&&', or: '||', not: '!', eq: '==', ne: '!=', lt: '<', gt: '>', le: '<=', ge: '>=', div: '/', mod: '%',
  true: 'true', false: 'false', null: 'null', empty: 'empty', instanceof: 'instanceof',
}));

const SPACE = /[ \t\r\n]*/y;
const PATTERNS = [
  ['name', /[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*/uy],
  ['double', /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+/y],
  ['integer', /\d+/y],
  ['symbol', /->|\+=|[=!<>]=|&&|\|\||[-+*/%<>!=?:;,.()[\]{}]/y],
] as const;

/** Reads the token at or after `offset`. */
export function readToken(text: string, offset: number): Token {
  SPACE.lastIndex = offset;
  const start = offset + (SPACE.exec(text)?.[0].length ?? 0);
  const first = text.charAt(start);
  if (first === '') return { type: 'end', value: '', start, end: start };
  if (first === '"' || first === "'") return readString(text, start);
  for (const [type, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const value = pattern.exec(text)?.[0];
    if (value === undefined) continue;
    const sign = RESERVED.get(value);
    return { type: sign === undefined ? type : 'symbol', value: sign ?? value, start, end: start + value.length };
  }
  const code = text.charCodeAt(start).toString(16).toUpperCase().padStart(4, '0');
  const hint = first === '`' ? ". If this is a script's template literal, write \\${ to keep it" : '';
  throw new ELSyntaxError(`An expression cannot hold the character ${quote(first)} (U+${code})${hint}`, start);
}

function readString(text: string, start: number): Token {
  let value = '';
  for (let at = start + 1; at < text.length; at++) {
    let character = text.charAt(at);
    if (character === text[start]) return { type: 'string', value, start, end: at + 1 };
    if (character === '\\') {
      character = text.charAt(++at);
      if (!`\\'"`.includes(character)) {
        throw new ELSyntaxError(
          `In a string, a backslash escapes only \\, ' and ": write \\\\ for a backslash`,
          at - 1,
        );
      }
    }
    value += character;
  }
  throw new ELSyntaxError('The string has no closing quote', start);
}
