// prettier-ignore
export type BinaryOperator =
  | '||' | '&&' | '==' | '!=' | '<' | '>' | '<=' | '>=' | '+=' | '+' | '-' | '*' | '/' | '%' | ';';

export type UnaryOperator = '-' | '!' | 'empty';

export interface Identifier {
  readonly type: 'identifier';
  readonly name: string;
}

/** `a.b` and `a[b]`. In the first form, `key` is a string literal. */
export interface Member {
  readonly type: 'member';
  readonly base: Expression;
  readonly key: Expression;
}

/** `a.b(c)` and `a[b](c)`. */
export interface MethodCall {
  readonly type: 'method';
  readonly base: Expression;
  readonly key: Expression;
  readonly args: readonly Expression[];
}

/** `prefix:name(a)`. */
export interface FunctionCall {
  readonly type: 'function';
  readonly prefix: string;
  readonly name: string;
  readonly args: readonly Expression[];
  readonly offset: number;
}

/** A node of the syntax tree. */
export type Expression =
  | Identifier
  | Member
  | MethodCall
  | FunctionCall
  | { readonly type: 'literal'; readonly value: string | boolean | null }
  | { readonly type: 'integer'; readonly value: bigint }
  | { readonly type: 'double'; readonly value: number }
  | { readonly type: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
  | { readonly type: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly type: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly type: 'assignment'; readonly target: Identifier | Member; readonly value: Expression }
  | { readonly type: 'lambda'; readonly parameters: readonly string[]; readonly body: Expression }
  | { readonly type: 'list' | 'set'; readonly items: readonly Expression[] }
  | { readonly type: 'map'; readonly entries: readonly (readonly [Expression, Expression])[] };
