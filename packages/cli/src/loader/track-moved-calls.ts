import type { AnyNode, Identifier } from 'acorn';
import { SyntaxTree } from './syntax-tree.ts';

/** The helpers through which esbuild calls a private method that it has moved out of its class. */
const HELPERS = ['__privateMethod', '__privateGet'];

/**
 * Lets a request wait for the moved private methods of a servlet or filter (see `moved-members.ts`), which the container
 * cannot see. Each call that is not awaited passes its function through a hook that the container's `trackHandlers`
 * gives the object. The new names are as long as the old ones and their functions come last, so the source map stays
 * exact.
 */
export function trackMovedCalls(code: string): string {
  const tree = HELPERS.some((name) => code.includes(name)) ? SyntaxTree.tryParse(code) : undefined;
  const definitions = new Map<string, string>();
  let changed = code;
  for (const node of tree?.nodes ?? []) {
    const helper = helperOf(node);
    const use = tree?.parentOf(node);
    if (!helper || use?.type === 'AwaitExpression' || use?.type === 'ReturnStatement') continue;
    const isBackground = use?.type === 'UnaryExpression' && use.operator === 'void';
    const name = helper.name.replace('private', isBackground ? 'ignored' : 'tracked');
    definitions.set(
      name,
      `function ${name}(owner, ...rest) { const method = ${helper.name}(owner, ...rest); ` +
        `return owner[Symbol.for('tureen.trackMethod')]?.(method, ${isBackground}) ?? method; }\n`,
    );
    changed = changed.slice(0, helper.start) + name + changed.slice(helper.end);
  }
  return changed + [...definitions.values()].join('');
}

/** The helper's name in `__privateMethod(…).call(…)`, or `undefined` for any other node. */
function helperOf(node: AnyNode): Identifier | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property } = node.callee;
  if (property.type !== 'Identifier' || property.name !== 'call' || object.type !== 'CallExpression') return undefined;
  return object.callee.type === 'Identifier' && HELPERS.includes(object.callee.name) ? object.callee : undefined;
}
