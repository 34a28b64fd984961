import { ELSyntaxError, quote } from './errors.ts';
import type { BinaryOperator, Expression } from './syntax.ts';
import { readToken, type Token } from './tokenizer.ts';

/** How deep brackets, lambdas and conditionals may nest. */
const MAX_DEPTH = 100;
/** How many operators, properties and calls may follow one another. Each nests the generated code one level deeper. */
const MAX_CHAIN = 400;

/** The binary operators, from the loosest to the tightest. */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+='], ['+', '-'], ['*', '/', '%']];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));

const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));

/**
 * Parses the `${…}` or `#{…}` whose first character is at `offset`. `end` is the offset after its closing brace.
 * Throws an `ELSyntaxError`.
 */
export function parseExpression(text: string, offset: number): { expression: Expression; end: number } {
  return new Parser(text, offset).parse();
}

class Parser {
  readonly #text: string;
  readonly #start: number;
  #token: Token;
  #depth = 0;
  /** The height of the tree below each node that is no leaf. */
  readonly #heights = new Map<Expression, number>();

  constructor(text: string, start: number) {
    this.#text = text;
    this.#start = start;
    this.#token = readToken(text, start + 2);
  }

  parse(): { expression: Expression; end: number } {
    const expression = this.#sequence();
    // What follows the brace is the page's text, and must not be read as a token.
    if (!this.#isAt('}')) throw this.#unexpected('an operator or }');
    return { expression, end: this.#token.end };
  }

  #sequence(): Expression {
    let left = this.#assignment();
    while (this.#accept(';')) left = this.#operation(';', left, this.#assignment());
    return left;
  }

  #assignment(): Expression {
    return this.#nested(() => {
      const parameters = this.#lambdaParameters();
      if (parameters) {
        const body = this.#assignment();
        return this.#node({ type: 'lambda', parameters, body }, [body]);
      }
      const target = this.#conditional();
      if (!this.#isAt('=')) return target;
      if (target.type !== 'identifier' && target.type !== 'member') {
        throw new ELSyntaxError(
          'Only a variable or a property can be set with =. To compare, use ==',
          this.#token.start,
        );
      }
      this.#advance();
      const value = this.#assignment();
      return this.#node({ type: 'assignment', target, value }, [target, value]);
    });
  }

  /** Reads `x ->` or `(x, y) ->`. Reads nothing and returns null if neither comes next. */
  #lambdaParameters(): string[] | null {
    const first = this.#token;
    const names = [];
    if (first.type === 'name') names.push(this.#advance().value);
    else if (this.#accept('(')) {
      while (this.#token.type === 'name') {
        names.push(this.#advance().value);
        if (!this.#accept(',')) break;
      }
      if (!this.#accept(')')) this.#token = first;
    }
    if (this.#token !== first && this.#accept('->')) return names;
    this.#token = first;
    return null;
  }

  #conditional(): Expression {
    const test = this.#binary(0);
    if (!this.#accept('?')) return test;
    const yes = this.#nested(() => this.#conditional());
    this.#expect(':');
    const no = this.#nested(() => this.#conditional());
    return this.#node({ type: 'conditional', test, yes, no }, [test, yes, no]);
  }

  #binary(lowest: number): Expression {
    let left = this.#unary();
    while (true) {
      const level = this.#token.type === 'symbol' ? PRECEDENCE.get(this.#token.value) : undefined;
      if (level === undefined || level < lowest) return left;
      left = this.#operation(this.#advance().value as BinaryOperator, left, this.#binary(level + 1));
    }
  }

  #operation(operator: BinaryOperator, left: Expression, right: Expression): Expression {
    return this.#node({ type: 'binary', operator, left, right }, [left, right]);
  }

  #unary(): Expression {
    const operator = (['-', '!', 'empty'] as const).find((sign) => this.#accept(sign));
    if (operator === undefined) return this.#suffixes(this.#primary());
    const operand = this.#nested(() => this.#unary());
    return this.#node({ type: 'unary', operator, operand }, [operand]);
  }

  #suffixes(first: Expression): Expression {
    let base = first;
    while (true) {
      const key = this.#key();
      const args = this.#accept('(') ? this.#list(')') : null;
      if (key && args) base = this.#node({ type: 'method', base, key, args }, [base, key, ...args]);
      else if (key) base = this.#node({ type: 'member', base, key }, [base, key]);
      else if (args) base = this.#node({ type: 'call', callee: base, args }, [base, ...args]);
      else return base;
    }
  }

  #key(): Expression | null {
    if (this.#accept('[')) return this.#enclosed(']');
    if (!this.#accept('.')) return null;
    // Jasper refuses a reserved word here, as in `cart.empty`. It can mean only one thing, so it is accepted.
    const word = this.#text.slice(this.#token.start, this.#token.end);
    if (this.#token.type !== 'name' && !/^[a-z]+$/.test(word)) throw this.#unexpected('the name of a property');
    this.#advance();
    return { type: 'literal', value: word };
  }

  #primary(): Expression {
    const { type, value } = this.#token;
    if (type === 'name') return this.#name();
    if (this.#accept('(')) return this.#enclosed(')');
    if (this.#accept('{')) return this.#setOrMap();
    if (this.#accept('[')) {
      const items = this.#list(']');
      return this.#node({ type: 'list', items }, items);
    }
    const constant = type === 'string' ? value : CONSTANTS.get(value);
    if (constant === undefined && type !== 'integer' && type !== 'double') throw this.#unexpected('a value');
    this.#advance();
    if (constant !== undefined) return { type: 'literal', value: constant };
    return type === 'integer' ? { type, value: BigInt(value) } : { type: 'double', value: Number(value) };
  }

  /** An identifier, or the call of a tag library's function. */
  #name(): Expression {
    const first = this.#advance();
    const second = this.#token;
    if (this.#accept(':') && this.#token.type === 'name') {
      const name = this.#advance().value;
      if (this.#accept('(')) {
        const args = this.#list(')');
        return this.#node({ type: 'function', prefix: first.value, name, args, offset: first.start }, args);
      }
    }
    this.#token = second;
    return { type: 'identifier', name: first.value };
  }

  #setOrMap(): Expression {
    const items: Expression[] = [];
    const entries: [Expression, Expression][] = [];
    if (this.#accept('}')) return { type: 'set', items };
    do {
      const key = this.#sequence();
      if (items.length === 0 && this.#accept(':')) entries.push([key, this.#sequence()]);
      else if (entries.length === 0) items.push(key);
      else throw this.#unexpected(':');
    } while (this.#accept(','));
    this.#expect('}');
    if (items.length > 0) return this.#node({ type: 'set', items }, items);
    return this.#node({ type: 'map', entries }, entries.flat());
  }

  #enclosed(close: string): Expression {
    const expression = this.#sequence();
    this.#expect(close);
    return expression;
  }

  #list(close: string): Expression[] {
    const items: Expression[] = [];
    if (this.#accept(close)) return items;
    do items.push(this.#sequence());
    while (this.#accept(','));
    this.#expect(close);
    return items;
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > MAX_DEPTH) {
      throw new ELSyntaxError(
        `The expression nests more than ${MAX_DEPTH} deep: split it with c:set`,
        this.#token.start,
      );
    }
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #node(node: Expression, children: readonly Expression[]): Expression {
    const height = 1 + children.reduce((highest, child) => Math.max(highest, this.#heights.get(child) ?? 0), 0);
    if (height > MAX_CHAIN) {
      const message = `The expression chains more than ${MAX_CHAIN} operations: split it with c:set`;
      throw new ELSyntaxError(message, this.#token.start);
    }
    this.#heights.set(node, height);
    return node;
  }

  #isAt(symbol: string): boolean {
    return this.#token.type === 'symbol' && this.#token.value === symbol;
  }

  #advance(): Token {
    const token = this.#token;
    this.#token = readToken(this.#text, token.end);
    return token;
  }

  #accept(symbol: string): boolean {
    if (!this.#isAt(symbol)) return false;
    this.#advance();
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) throw this.#unexpected(symbol);
  }

  #unexpected(expected: string): ELSyntaxError {
    const { type, start, end } = this.#token;
    if (type === 'end') return new ELSyntaxError('The expression has no closing }', this.#start);
    return new ELSyntaxError(
      `Expected ${expected} in the expression, not ${quote(this.#text.slice(start, end))}`,
      start,
    );
  }
}
