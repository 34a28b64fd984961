import { IllegalArgumentException } from 'tureen';

const ESCAPES = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f' }));

/** Reads the syntax of `java.util.Properties` exactly: white space after a value is part of it, as messages need. */
export function parsePropertiesFile(text: string, path: string): Map<string, string> {
  const properties = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t\f]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    const place = `${path}:${index + 1}`;
    let entry = lines[index] as string;
    if (entry === '' || entry.startsWith('#') || entry.startsWith('!')) continue;
    while (isContinued(entry)) entry = entry.slice(0, -1) + (lines[++index] ?? '');
    const [head, key = ''] = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*/s.exec(entry) as RegExpExecArray;
    properties.set(unescape(key, place), unescape(entry.slice(head.length), place));
  }
  return properties;
}

function isContinued(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

function unescape(text: string, place: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex: string | undefined, character: string) => {
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    if (character !== 'u') return ESCAPES.get(character) ?? character;
    throw new IllegalArgumentException(`${place}: \\u needs four hexadecimal digits. For a backslash, write \\\\`);
  });
}
