import type * as Yaml from 'yaml';
import { withTimeLimit } from '../matching/time-limit.ts';
import { parseExactJson } from '../wire/exact-json.ts';
import { toStrictJson } from '../wire/lenient-json.ts';
import { loadLibrary } from '../wire/library.ts';

/** Aliases let a short YAML text stand for a huge or an endless document. */
const MAX_VALUES = 5_000_000;

/** Parses JSON, which may have comments, or YAML. An integer that a number would round becomes a bigint. */
export function parseDocument(text: string): unknown {
  try {
    return parseExactJson(/^\s*[{/]/.test(text) ? toStrictJson(text).text : text);
  } catch {
    // JSON is also YAML, whose parser names the line of an error.
    return parseYaml(text);
  }
}

function parseYaml(text: string): unknown {
  const options = { merge: true, intAsBigInt: true, logLevel: 'error' } as const;
  const yaml = loadLibrary('yaml') as typeof Yaml;
  const document = yaml.parseDocument(text.replace(/\r(?!\n)/g, '\n'), options);
  if (document.errors[0]) throw document.errors[0];
  keepStringsAsWritten(yaml, document);
  const convert = (): unknown => document.toJS({ maxAliasCount: -1 });
  let count = 0;
  const copy = (value: unknown, depth: number): unknown => {
    if (++count > MAX_VALUES || depth > 500)
      throw new Error('it is too large or too deep once its aliases are expanded');
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
    if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  };
  // The library expands merge keys itself, and nested ones take exponential time.
  return copy(text.includes('<<') ? withTimeLimit('Merging its keys', text.length, convert) : convert(), 0);
}

/** Authors leave values such as 01234 or 1.10 unquoted in a string's schema, where YAML would read another number. */
function keepStringsAsWritten(yaml: typeof Yaml, document: Yaml.Document): void {
  yaml.visit(document, {
    Map(_key, schema) {
      if (schema.get('type') !== 'string') return;
      const nodes = ['example', 'examples', 'default', 'const', 'enum'].map((key) => schema.get(key, true));
      for (const node of nodes.flatMap((one): unknown[] => (yaml.isSeq(one) ? one.items : [one])))
        if (yaml.isScalar(node) && ['number', 'bigint'].includes(typeof node.value)) node.value = node.source;
    },
  });
}
