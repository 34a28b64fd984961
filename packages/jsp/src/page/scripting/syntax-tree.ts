import type { AnyNode, Identifier } from 'acorn';

export interface ScriptFacts {
  /** The first use of each name that the code does not declare anywhere. */
  readonly freeNames: ReadonlyMap<string, Identifier>;
  /** The offset of each statement of the page's own function that is a call of `forward` or `include`. */
  readonly dispatches: readonly number[];
}

/** The keys under which a node holds a name that is no variable. */
const PLAIN_NAMES = new Set(['property', 'key', 'label', 'meta']);

/** `tree` is the function that holds the generated code, which has the page's function directly inside it. */
export function inspectScripts(tree: AnyNode): ScriptFacts {
  const used = new Map<string, Identifier>();
  const declared = new Set(['arguments']);
  const dispatches: number[] = [];
  const visit = (node: AnyNode, isBinding: boolean, depth: number): void => {
    if (node.type === 'Identifier') {
      if (isBinding) declared.add(node.name);
      else if (!used.has(node.name)) used.set(node.name, node);
    } else if (node.type === 'ExpressionStatement' && depth === 2 && isDispatch(node.expression))
      dispatches.push(node.start);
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

function isDispatch(node: AnyNode): boolean {
  const call = node.type === 'ChainExpression' ? node.expression : node;
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { property } = call.callee;
  return property.type === 'Identifier' && (property.name === 'forward' || property.name === 'include');
}
