import type { AnyNode } from 'acorn';
import { SyntaxTree } from './syntax-tree.ts';

/**
 * Whether compiled code has a class or function with a name of the kind that esbuild makes up: `_Cart`, `Cart2` or
 * `cart_default`. Other files are spared `keepNames`, which slows the making of each closure and changes what
 * `toString` gives.
 */
export function hasRenamedDefinition(code: string): boolean {
  const tree = SyntaxTree.tryParse(code);
  return tree === undefined || tree.nodes.some((node) => isDefinition(node) && isMadeUp(nameOf(node, tree)));
}

type Definition = Extract<AnyNode, { type: `${'Class' | 'Function'}${'Declaration' | 'Expression'}` }>;

function isDefinition(node: AnyNode): node is Definition {
  return ['ClassDeclaration', 'ClassExpression', 'FunctionDeclaration', 'FunctionExpression'].includes(node.type);
}

/** A definition's own name, or else that of the variable which it is assigned to. */
function nameOf(node: Definition, tree: SyntaxTree): string {
  const parent = tree.parentOf(node);
  const variable =
    parent?.type === 'VariableDeclarator' ? parent.id : parent?.type === 'AssignmentExpression' ? parent.left : null;
  return node.id?.name ?? (variable?.type === 'Identifier' ? variable.name : '');
}

function isMadeUp(name: string): boolean {
  return /^_|(?:\d|_default)$/.test(name);
}
