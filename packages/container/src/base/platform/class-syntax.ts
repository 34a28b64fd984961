import { createRequire } from 'node:module';
import type { AnyNode, ClassBody } from 'acorn';

/** The source text of a class or function. Its own `toString`, if it has one, is not called. */
export function sourceOf(type: unknown): string {
  return typeof type === 'function' ? Function.prototype.toString.call(type) : '';
}

/** Whether a handler is the one that `await`, `Promise.all` or `Promise.race` attaches. */
export function isResolver(handler: { readonly name: string } | null | undefined): boolean {
  return handler?.name === '' && sourceOf(handler).endsWith('[native code] }');
}

/** The members of a class, or `null` if `source` is not a class that the parser can read. Loads the parser. */
export function parseMembers(source: string): ClassBody['body'] | null {
  const { parseExpressionAt } = createRequire(import.meta.url)('acorn') as typeof import('acorn');
  try {
    const options = { ecmaVersion: 'latest', sourceType: 'module', checkPrivateFields: false } as const;
    const node = parseExpressionAt(source, 0, options);
    return node.type === 'ClassExpression' ? node.body.body : null;
  } catch {
    return null;
  }
}

/** A node and all nodes inside it, apart from those of nested classes. */
export function* nodesIn(node: AnyNode): Generator<AnyNode> {
  yield node;
  for (const child of Object.values(node).flat() as (AnyNode | null | undefined)[]) {
    if (typeof child?.type === 'string' && child.type !== 'ClassBody') yield* nodesIn(child);
  }
}

/** An object and its prototypes, without `Object.prototype` and `Function.prototype`. */
export function prototypeChain(object: object): object[] {
  const chain = [];
  for (let link: object | null = object; link !== null; link = Reflect.getPrototypeOf(link)) {
    if (link !== Object.prototype && link !== Function.prototype) chain.push(link);
  }
  return chain;
}

/** The class that a prototype belongs to, or `undefined` for another object. */
export function classOf(prototype: object): { readonly name: string } | undefined {
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' ? type : undefined;
}
