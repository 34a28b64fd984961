import { escapeRegex } from '../matching/regex/java-regex.ts';
import type { Pairs } from '../wire/name-values.ts';
import { asList, asNode } from './documents.ts';

/** The path of an operation, below any of its servers' base paths or without one. */
export class Route {
  readonly template: string;
  /** The template with each base path in front, and alone. */
  readonly spellings: readonly string[];
  /** Sorts a literal segment before a segment with a parameter. */
  readonly rank: string;
  readonly #names: readonly string[];
  readonly #regex: RegExp;

  constructor(template: string, servers: unknown) {
    this.template = template;
    // Some descriptions tell operations on one path apart by a query or a fragment.
    const path = template.replace(/[?#].*/s, '').replace(/(?<=.)\/$/, '');
    const bases = [...new Set([...asList(servers).flatMap(basePathsOf), ''])];
    this.spellings = bases.map((base) => base + path);
    this.rank = path
      .split('/')
      .map((segment) => (/^\{[^}]*\}$/.test(segment) ? 2 : Number(segment.includes('{'))))
      .join('');
    const pieces = path.split(/\{([^}]*)\}/);
    this.#names = pieces.filter((_, at) => at % 2 === 1).map((name) => name.replace(/^[.;]|\*$/g, ''));
    const source = pieces
      .map((piece, at) => (at % 2 === 0 ? escapeRegex(piece) : parameterPattern(pieces, at)))
      .join('');
    this.#regex = new RegExp(`^(?:${bases.map(escapeRegex).join('|')})${source === '/' ? '' : source}/?$`);
  }

  /** Returns the values of the path's parameters, or `null` if the path is another. */
  match(path: string): Pairs | null {
    const found = this.#regex.exec(path);
    return found && this.#names.map((name, at) => [name, found[at + 1] as string]);
  }
}

/** A parameter that has another after it in its segment ends at the text between them, so that no match is slow. */
function parameterPattern(pieces: readonly string[], at: number): string {
  const next = pieces[at + 1] as string;
  if (at + 2 === pieces.length || next.includes('/')) return '([^/]+)';
  return next === '' ? '([^/])' : `((?:(?!${escapeRegex(next)})[^/])+)`;
}

function basePathsOf(server: unknown): string[] {
  const { url, variables } = asNode(server);
  let urls = [typeof url === 'string' ? url : ''];
  for (const [name, variable] of Object.entries(asNode(variables))) {
    const values = [asNode(variable).default, ...asList(asNode(variable).enum)].map(String);
    urls = [...new Set(urls.flatMap((one) => values.map((value) => one.replaceAll(`{${name}}`, value))))].slice(0, 100);
  }
  return urls.map((one) =>
    one
      .replace(/^(?:[^/]*\/\/[^/]*|[^/]*[.:{][^/]*)/, '')
      .replace(/^(?=[^/])/, '/')
      .replace(/\/+$/, ''),
  );
}
