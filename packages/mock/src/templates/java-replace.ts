import { translateJavaPattern } from '../matching/regex/java-translator.ts';
import { checkLength } from './limits.ts';

const REFERENCE = /\\(.)|\$(\d)|\$\{(\w+)\}/gs;

/** Compiles one of Java's regular expressions. */
export function javaRegex(pattern: string, flags = ''): RegExp {
  const { source, ignoresCase } = translateJavaPattern(pattern, '');
  return new RegExp(source, flags + (ignoresCase ? 'iu' : 'u'));
}

/** Compiles Java's `text.replaceAll(pattern, replacement)`, or without the flag `g` its `replaceFirst`. */
export function javaReplacer(pattern: string, replacement: string, flags = 'g'): (text: string) => string {
  const regex = javaRegex(pattern, flags);
  return (text) => {
    let result = '';
    let end = 0;
    for (const match of regex.global ? text.matchAll(regex) : [regex.exec(text)]) {
      if (!match) break;
      let length = result.length;
      const expand = (_all: string, literal?: string, number?: string, name?: string): string => {
        const part = literal ?? (number === undefined ? match.groups?.[name as string] : match[Number(number)]) ?? '';
        checkLength((length += part.length));
        return part;
      };
      result += text.slice(end, match.index) + replacement.replace(REFERENCE, expand);
      checkLength(result.length);
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  };
}
