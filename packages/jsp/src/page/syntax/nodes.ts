/** A place in a page, or in a file that the page uses. */
export interface Position {
  readonly path: string;
  readonly line: number;
}

export interface TextNode {
  readonly kind: 'text';
  readonly text: string;
  readonly at: Position;
}

export interface ElNode {
  readonly kind: 'el';
  /** What stands between `${` and `}`. */
  readonly source: string;
  readonly at: Position;
}

export interface ScriptNode {
  readonly kind: 'scriptlet' | 'expression' | 'declaration';
  readonly code: string;
  readonly at: Position;
}

/** An action: a standard one such as `jsp:include`, or a tag of a library. */
export interface ElementNode {
  readonly kind: 'element';
  readonly prefix: string;
  readonly name: string;
  /** The URI of the tag's library, or `null` for a standard action. */
  readonly uri: string | null;
  readonly attributes: readonly Attribute[];
  readonly body: readonly PageNode[];
  readonly at: Position;
}

export type PageNode = TextNode | ElNode | ScriptNode | ElementNode;

export interface Attribute {
  readonly name: string;
  /** Text and EL, one `<%= %>`, or the body of a `jsp:attribute`. */
  readonly value: readonly PageNode[];
  /** The `jsp:attribute` that gives the value, if one does. */
  readonly element?: ElementNode;
  readonly at: Position;
}

export interface Directive {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly at: Position;
}

export function tagOf({ prefix, name }: Pick<ElementNode, 'prefix' | 'name'>): string {
  return `<${prefix}:${name}>`;
}

export function isAction(node: PageNode, name: string): node is ElementNode & { readonly uri: null } {
  return node.kind === 'element' && node.uri === null && node.name === name;
}

export function attributeOf(element: ElementNode, name: string): Attribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name);
}

/** The text of an attribute that is not computed, or `undefined`. */
export function literalOf(attribute: Attribute | undefined): string | undefined {
  if (!attribute?.value.every((node) => node.kind === 'text')) return undefined;
  return attribute.value.map(({ text }) => text).join('');
}

/** Whether a node is text of nothing but what Java counts as white space. */
export function isBlank(node: PageNode): boolean {
  return (
    node.kind === 'text' && !/[^\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/.test(node.text)
  );
}

/** The first scriptlet, expression or declaration among the nodes or inside them. */
export function findScript(nodes: readonly PageNode[]): ScriptNode | undefined {
  for (const node of nodes) {
    if ('code' in node) return node;
    const found =
      node.kind === 'element' && findScript([...node.attributes.flatMap(({ value }) => value), ...node.body]);
    if (found) return found;
  }
  return undefined;
}
