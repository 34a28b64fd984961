import {
  type Attribute,
  attributeOf,
  type ElementNode,
  isAction,
  isBlank,
  literalOf,
  type PageNode,
  tagOf,
} from './nodes.ts';
import type { Problems } from './problems.ts';
import { trimEnd, trimStart } from './template-text.ts';

export const MAX_ELEMENT_DEPTH = 200;
export const DEPTH_MESSAGE = `Tags are nested more than ${MAX_ELEMENT_DEPTH} deep. Move the inner ones to a tag file`;

/** Moves an element's `jsp:attribute`s to its attributes, and makes the content of its `jsp:body` its body. */
export function completeElement(element: ElementNode, problems: Problems): ElementNode {
  const attributes = [...element.attributes];
  let { body } = element;
  if (body.some((node) => isAction(node, 'attribute') || isAction(node, 'body'))) {
    body = [];
    for (const node of element.body) {
      if (isAction(node, 'attribute')) attributes.push(...toAttribute(node, problems));
      else if (isAction(node, 'body')) body = [...body, ...node.body];
      else if (!isBlank(node))
        problems.add(
          node.at,
          `${tagOf(element)} has a <jsp:attribute> or <jsp:body>, so its content belongs in <jsp:body>`,
        );
    }
  }
  const names = new Set<string>();
  for (const { name, at } of attributes) {
    if (names.has(name)) problems.add(at, `${tagOf(element)} has the attribute ${name} twice`);
    names.add(name);
  }
  return { ...element, attributes, body };
}

function toAttribute(element: ElementNode, problems: Problems): Attribute[] {
  const { at } = element;
  const name = literalOf(attributeOf(element, 'name'));
  for (const other of element.attributes.filter((each) => !['name', 'trim', 'omit'].includes(each.name)))
    problems.add(at, `<jsp:attribute> has no attribute ${other.name}. It takes name, trim or omit`);
  if (!name) {
    problems.add(at, '<jsp:attribute> needs a name in plain text');
    return [];
  }
  const value = literalOf(attributeOf(element, 'trim')) === 'false' ? element.body : trim(element.body);
  return [{ name, value, element, at }];
}

function trim(nodes: readonly PageNode[]): PageNode[] {
  return nodes.flatMap((node, index): PageNode[] => {
    if (node.kind !== 'text') return [node];
    let { text } = node;
    if (index === 0) text = trimStart(text);
    if (index === nodes.length - 1) text = trimEnd(text);
    return text === '' ? [] : [{ ...node, text }];
  });
}
