import { parseLenientJson } from '../../wire/lenient-json.ts';
import { JavaRegex } from '../regex/java-regex.ts';
import { Scanner } from '../scanner.ts';
import { OPERATORS } from './operators.ts';
import * as steps from './steps.ts';

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/y;
const NAME = /[^\s.[\]()]+/y;
const NAME_IN_FILTER = /[^\s.[\]()<>=~!&|]+/y;

type Test = (value: unknown, root: unknown) => boolean;
type Operand = (value: unknown, root: unknown) => unknown;

export interface Path {
  readonly select: steps.Step;
  /** Whether the path names one place. Any other path stands for the list of what it selects. */
  readonly isDefinite: boolean;
}

/** Compiles a path in the syntax of Jayway's JsonPath, which MockServer uses. Throws if the path is not in it. */
export function parseJaywayPath(text: string): Path {
  const path = text.trim();
  return new Parser(/^[$@]/.test(path) ? path : `$.${path}`).readWhole();
}

class Parser {
  readonly #scanner: Scanner;

  constructor(text: string) {
    this.#scanner = new Scanner(text);
  }

  readWhole(): Path {
    const path = this.#readPath(NAME);
    return this.#scanner.isAtEnd ? path : this.#fail('the end');
  }

  #readPath(names: RegExp): Path {
    const scanner = this.#scanner;
    const isFromRoot = scanner.take(/[$@]/y)?.[0] === '$';
    const parts: Path[] = [];
    for (let dots; (dots = scanner.take(/\.\.?|(?=\[)/y));) {
      if (dots[0] === '..') parts.push({ select: steps.descendantsOf, isDefinite: false });
      parts.push(scanner.skip('[') ? this.#readBrackets() : this.#readName(names));
    }
    return {
      isDefinite: parts.every(({ isDefinite }) => isDefinite),
      select: (value, root) =>
        parts.reduce((found, { select }) => found.flatMap((one) => select(one, root)), [isFromRoot ? root : value]),
    };
  }

  #readName(names: RegExp): Path {
    const name = this.#scanner.take(names)?.[0] ?? this.#fail('a name');
    if (name === '*') return { select: steps.childrenOf, isDefinite: false };
    if (!this.#scanner.skip('(')) return { select: steps.membersNamed([name]), isDefinite: true };
    const select = steps.FUNCTIONS.get(name);
    if (select && this.#skip(')')) return { select, isDefinite: true };
    throw new Error(`${name}(…) is not supported. The functions are ${[...steps.FUNCTIONS.keys()].join('(), ')}()`);
  }

  #readBrackets(): Path {
    const path = this.#readSelector();
    this.#expect(']');
    return path;
  }

  #readSelector(): Path {
    if (this.#skip('*')) return { select: steps.childrenOf, isDefinite: false };
    if (this.#skip('?')) {
      this.#expect('(');
      return { select: steps.filteredBy(this.#readGroup()), isDefinite: false };
    }
    const slice = this.#take(/(-?\d+)?\s*:\s*(-?\d+)?/y);
    if (slice) {
      const [start, end] = [slice[1], slice[2]].map((bound) => (bound === undefined ? undefined : Number(bound)));
      return { select: steps.itemsBetween(start, end), isDefinite: false };
    }
    const indexes = this.#take(/-?\d+(?:\s*,\s*-?\d+)*/y)?.[0].split(',');
    if (indexes) return { select: steps.itemsAt(indexes.map(Number)), isDefinite: indexes.length === 1 };
    const names: string[] = [];
    do names.push(parseLenientJson(this.#take(STRING)?.[0] ?? this.#fail('a name in quotes')) as string);
    while (this.#skip(','));
    return { select: steps.membersNamed(names), isDefinite: names.length === 1 };
  }

  /** Reads conditions up to a closing parenthesis. */
  #readGroup(): Test {
    const alternatives: Test[][] = [];
    do {
      const conditions = [this.#readCondition()];
      while (this.#skip('&&')) conditions.push(this.#readCondition());
      alternatives.push(conditions);
    } while (this.#skip('||'));
    this.#expect(')');
    return (value, root) => alternatives.some((conditions) => conditions.every((test) => test(value, root)));
  }

  #readCondition(): Test {
    if (this.#skip('!')) {
      const test = this.#readCondition();
      return (value, root) => !test(value, root);
    }
    if (this.#skip('(')) return this.#readGroup();
    const path = this.#readOptionalPath();
    const left = path ? valueAt(path) : this.#readLiteral();
    const word = this.#take(/[<>=!~]+|[a-z]+/iy)?.[0];
    if (word === undefined && path) return (value, root) => path.select(value, root).length > 0;
    const operator = OPERATORS.get(String(word).toLowerCase());
    if (!operator) return this.#fail(`one of the operators ${[...OPERATORS.keys()].join(' ')}`);
    const other = this.#readOptionalPath();
    const right = other ? valueAt(other) : this.#readLiteral();
    return (value, root) => operator(left(value, root), right(value, root));
  }

  #readOptionalPath(): Path | null {
    return this.#take(/(?=[$@])/y) ? this.#readPath(NAME_IN_FILTER) : null;
  }

  #readLiteral(): Operand {
    const [, pattern, flags] = this.#take(/\/((?:[^/\\]|\\.)*)\/([a-zA-Z]*)/y) ?? [];
    const literal =
      pattern === undefined
        ? parseLenientJson(this.#readJson())
        : new JavaRegex(`(?${flags})${pattern}`.replace(/^\(\?\)/, ''), { flags: '' });
    return () => literal;
  }

  #readJson(): string {
    const scanner = this.#scanner;
    const start = scanner.at;
    let depth = 0;
    do {
      const token = this.#take(STRING) ?? this.#take(depth === 0 ? /[[{]|-?\d[\d.eE+-]*|true|false|null/y : /[^]/y);
      if (!token) this.#fail('a value');
      if ('[{'.includes(token[0])) depth++;
      else if (']}'.includes(token[0])) depth--;
    } while (depth > 0);
    return scanner.text.slice(start, scanner.at);
  }

  #take(sticky: RegExp): RegExpExecArray | null {
    this.#scanner.take(/\s*/y);
    return this.#scanner.take(sticky);
  }

  #skip(expected: string): boolean {
    this.#scanner.take(/\s*/y);
    return this.#scanner.skip(expected);
  }

  #expect(expected: string): void {
    if (!this.#skip(expected)) this.#fail(expected);
  }

  #fail(expected: string): never {
    throw new Error(`expected ${expected} after ${this.#scanner.text.slice(0, this.#scanner.at)}`);
  }
}

function valueAt({ select, isDefinite }: Path): Operand {
  return isDefinite ? (value, root) => select(value, root)[0] : select;
}
