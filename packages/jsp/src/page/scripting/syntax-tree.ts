import type { AnyNode, Identifier } from 'acorn';

/** A statement that calls `forward` or `include`. */
export interface Dispatch {
  readonly start: number;
  readonly end: number;
  /** Whether it is a dispatcher's `forward`, which replaces the page's output. */
  readonly isForward: boolean;
}

export interface ScriptFacts {
  /** The first use of each name that the code does not declare anywhere. */
  readonly freeNames: ReadonlyMap<string, Identifier>;
  /** Those of the page's own function, in order. A function that the page declares may not be able to wait. */
  readonly dispatches: readonly Dispatch[];
}

/** The keys under which a node holds a name that is no variable. */
const PLAIN_NAMES = new Set(['property', 'key', 'label', 'meta']);

/** `tree` is the function that holds the generated code. The page's function is directly inside it, from `firstLine` on. */
export function inspectScripts(tree: AnyNode, firstLine: number): ScriptFacts {
  const used = new Map<string, Identifier>();
  const declared = new Set(['arguments']);
  const dispatches: Dispatch[] = [];
  const visit = (node: AnyNode, isBinding: boolean, depth: number): void => {
    if (node.type === 'Identifier') {
      if (isBinding) declared.add(node.name);
      else if (!used.has(node.name)) used.set(node.name, node);
    } else if (node.type === 'ExpressionStatement' && depth === 2 && Number(node.loc?.start.line) >= firstLine)
      dispatches.push(...dispatchesOf(node.expression));
    if (node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument.type === 'Identifier') return;
    for (const [key, child] of childrenOf(node)) {
      const isComputed = 'computed' in node && node.computed && PLAIN_NAMES.has(key);
      if (PLAIN_NAMES.has(key) && !isComputed) continue;
      const binds =
        key === 'id' || key === 'params' || key === 'param' || (isBinding && key !== 'right' && !isComputed);
      visit(child, binds, depth + Number('params' in node));
    }
  };
  visit(tree, false, 0);
  return { freeNames: new Map([...used].filter(([name]) => !declared.has(name))), dispatches };
}

function childrenOf(node: AnyNode): [string, AnyNode][] {
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) =>
    [value]
      .flat()
      .flatMap((child): [string, AnyNode][] =>
        (child as Partial<AnyNode> | null)?.type ? [[key, child as AnyNode]] : [],
      ),
  );
}

function dispatchesOf(expression: AnyNode): Dispatch[] {
  const awaited = expression.type === 'AwaitExpression' ? expression.argument : expression;
  const call = awaited.type === 'ChainExpression' ? awaited.expression : awaited;
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return [];
  const [method, first] = [call.callee.property, call.arguments[0]].map(
    (node) => node?.type === 'Identifier' && node.name,
  );
  if (method !== 'forward' && method !== 'include') return [];
  return [{ start: expression.start, end: expression.end, isForward: method === 'forward' && first === 'request' }];
}
