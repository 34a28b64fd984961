import type * as Jsonc from 'jsonc-parser';
import { bodyTypeOf, inferBodyType } from './body-type.ts';
import { ExpectationError, type FieldPath } from './expectation-error.ts';
import { Field, isRecord } from './field.ts';
import { type StrictJson, toStrictJson } from './lenient-json.ts';
import { loadLibrary } from './library.ts';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g;
/** Any number that JavaScript would write in another way has one of these parts. */
const MAYBE_INEXACT = /\d[.eE]|\d{16}|-0/;
const jsonc = (): typeof Jsonc => loadLibrary('jsonc-parser') as typeof Jsonc;

/** Rewrites each number in JSON text. */
export function replaceNumbers(text: string, replace: (number: string) => string): string {
  return text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : replace(token)));
}

/** A text in the lenient JSON that MockServer reads. It finds the line of a syntax error or of a field. */
export class JsonDocument {
  readonly #text: string;
  readonly #name: string;
  #parsed: { strict: StrictJson; tree: Jsonc.Node | undefined; errors: Jsonc.ParseError[] } | undefined;

  constructor(text: string, name: string) {
    this.#text = text;
    this.#name = name;
  }

  /** Returns the document's value. Throws at the first syntax error. */
  parse(): unknown {
    const plain = parsePlain(this.#text);
    if (plain !== undefined) return plain;
    const [error] = this.syntaxErrors();
    if (error !== undefined) throw new ExpectationError(error);
    const { tree, strict } = this.#parse();
    return withExactBodies(tree as Jsonc.Node, strict.text);
  }

  /** The first syntax error, and the later ones as long as only separators are missing, which mislead no parser. */
  syntaxErrors(): string[] {
    const { errors } = this.#parse();
    const problems = errors.map(({ error }) => jsonc().printParseErrorCode(error));
    const last = problems.findIndex((problem) => problem !== 'CommaExpected');
    return errors.slice(0, last < 0 ? undefined : last + 1).map(({ offset }, index) => {
      const problem = String(problems[index]).replace(/\B[A-Z]/g, ' $&');
      return `${this.#locateInStrict(offset)}: this is not JSON: ${problem.toLowerCase()}`;
    });
  }

  /** The value as the parser guesses it if only commas are missing. Otherwise `undefined`. */
  recover(): unknown {
    const { tree, errors, strict } = this.#parse();
    const isClear = errors.every(({ error }) => jsonc().printParseErrorCode(error) === 'CommaExpected');
    return isClear && tree ? withExactBodies(tree, strict.text) : undefined;
  }

  /** A warning for each backslash that escapes nothing. Call this after `parse`. */
  strayBackslashes(): string[] {
    return (this.#parsed?.strict.strayBackslashes.slice(0, 10) ?? []).map((offset) => {
      const escape = this.#text.slice(offset, offset + 2);
      return `${this.#locateOffset(offset)}: the backslash of ${escape} is dropped, as in MockServer. Write \\${escape} to keep it`;
    });
  }

  /** Returns `name:line:column` of a field, or of the nearest field around it. */
  locate(path: FieldPath): string {
    const tree = this.#parse().tree as Jsonc.Node;
    let node: Jsonc.Node | undefined;
    for (let depth = path.length; !node; depth--) node = jsonc().findNodeAtLocation(tree, path.slice(0, depth));
    return this.#locateInStrict(node.offset);
  }

  #parse(): { strict: StrictJson; tree: Jsonc.Node | undefined; errors: Jsonc.ParseError[] } {
    if (this.#parsed) return this.#parsed;
    const strict = toStrictJson(this.#text);
    const errors: Jsonc.ParseError[] = [];
    return (this.#parsed = { strict, tree: jsonc().parseTree(strict.text, errors), errors });
  }

  #locateInStrict(offset: number): string {
    return this.#locateOffset(this.#parse().strict.originalOffset(offset));
  }

  #locateOffset(offset: number): string {
    const lines = this.#text.slice(0, offset).split(/\r\n?|\n/);
    return `${this.#name}:${lines.length}:${(lines.at(-1) ?? '').length + 1}`;
  }
}

/**
 * Parses lenient JSON and passes the result to `read`.
 * A syntax error, or an `ExpectationError` from `read`, is reported with its line.
 */
export function readDocument<Result>(
  text: string,
  name: string,
  read: (root: Field) => Result,
  warn?: (message: string) => void,
): Result {
  const document = new JsonDocument(text, name);
  const value = document.parse();
  for (const warning of document.strayBackslashes()) warn?.(warning);
  try {
    return read(new Field(value));
  } catch (error) {
    if (!(error instanceof ExpectationError)) throw error;
    throw new ExpectationError(`${document.locate(error.path)}: ${error.message}`, error.path);
  }
}

function parsePlain(text: string): unknown {
  try {
    return hasInexactNumber(text) ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

function hasInexactNumber(text: string): boolean {
  return MAYBE_INEXACT.test(text) && replaceNumbers(text, (number) => String(Number(number))) !== text;
}

/** A JSON body with a number that JavaScript would change, such as a 64-bit id or `1.0`, is kept as text. */
function withExactBodies(tree: Jsonc.Node, text: string): unknown {
  const convert = (node: Jsonc.Node): unknown => {
    const children = node.children ?? [];
    if (node.type === 'array') return children.map(convert);
    if (node.type !== 'object') return node.value;
    return Object.fromEntries(
      children.map((property) => {
        const [key, value] = property.children as [Jsonc.Node, Jsonc.Node];
        return [key.value as string, key.value === 'body' ? convertBody(value) : convert(value)];
      }),
    );
  };
  const source = (node: Jsonc.Node): string => {
    const parts = node.children?.map(source) ?? [];
    if (node.type === 'object') return `{${parts.join(',')}}`;
    if (node.type === 'array') return `[${parts.join(',')}]`;
    return node.type === 'property' ? parts.join(':') : text.slice(node.offset, node.offset + node.length);
  };
  const convertBody = (node: Jsonc.Node): unknown => {
    const body: unknown = JSON.parse(source(node));
    if (!node.children || !hasInexactNumber(source(node))) return body;
    if (bodyTypeOf(body) === null && inferBodyType(body) === undefined) return { type: 'JSON', json: source(node) };
    const json = jsonc().findNodeAtLocation(node, ['json']);
    return json && isRecord(body) ? { ...body, json: source(json) } : body;
  };
  return convert(tree);
}
