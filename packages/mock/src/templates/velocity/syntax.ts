/** The nodes that velocityjs parses a template to, as far as they are used here. */
export type ParsedNode = string | Directive | Reference | ParsedBlock;
export type ParsedBlock = readonly [Directive, ...ParsedNode[]];

export interface Reference {
  readonly type: 'references';
  readonly id: string;
  readonly leader: '$' | '$!';
  readonly path?: readonly Step[];
}

export type Step =
  | { readonly type: 'property'; readonly id: string }
  | { readonly type: 'method'; readonly id: string; readonly args: readonly Expression[] | false }
  | { readonly type: 'index'; readonly id: Expression };

export type Expression =
  | Reference
  | { readonly type: 'string' | 'integer' | 'decimal' | 'bool' | 'runt' | 'content'; readonly value: string | number }
  | { readonly type: 'array'; readonly isRange?: false; readonly value: readonly Expression[] }
  | { readonly type: 'array'; readonly isRange: true; readonly value: readonly (Reference | string | number)[] }
  | { readonly type: 'map'; readonly value?: Readonly<Record<string, Expression>> }
  | { readonly type: 'math'; readonly operator: string; readonly expression: readonly [Expression, Expression] };

export type Directive =
  | { readonly type: 'if' | 'elseif'; readonly condition: Expression }
  | { readonly type: 'set'; readonly equal: readonly [Reference, Expression] }
  | { readonly type: 'foreach'; readonly to: string; readonly from: Expression }
  | { readonly type: 'macro'; readonly id: string; readonly args?: readonly Reference[] }
  | {
      readonly type: 'macro_call' | 'macro_body' | 'ifnull';
      readonly id: string;
      readonly args?: readonly Expression[];
    }
  | { readonly type: 'define'; readonly id: string }
  | { readonly type: 'raw'; readonly value: string }
  | { readonly type: 'else' | 'break' | 'stop' | 'comment' | 'noescape' };

/** A directive with the parts of its block. An `#if` has a part for each `#elseif` and `#else`. */
export interface Block {
  readonly type: 'block';
  readonly parts: readonly [Part, ...Part[]];
}

export interface Part {
  readonly head: Directive;
  readonly body: Node[];
}

export type Node = string | Reference | Directive | Block;

/** What a masked string in a parsed template stands for. */
export type Constant =
  | { readonly kind: 'text'; readonly source: string; readonly text: string }
  | { readonly kind: 'template'; readonly source: string; readonly nodes: readonly Node[] }
  | { readonly kind: 'expression'; readonly source: string; readonly expression: Expression };

export interface Template {
  readonly nodes: readonly Node[];
  readonly constants: readonly Constant[];
  readonly macros: ReadonlyMap<string, Part>;
}
