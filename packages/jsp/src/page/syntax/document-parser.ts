import { escapeXml } from '../../el/index.ts';
import { completeElement } from './element.ts';
import { type Attribute, isBlank, type PageNode, type Position, type TextNode } from './nodes.ts';
import type { ParseContext } from './parse-context.ts';
import { splitEl } from './template-text.ts';
import { parseXml, textOf, type XmlElement } from './xml.ts';

export const JSP_NAMESPACE = 'http://java.sun.com/JSP/Page';

/** The URI of the tag library for each prefix in scope. `null` stands for the standard actions. */
type Prefixes = ReadonlyMap<string, string | null>;

/** Parses a JSP document: a page or tag file in XML (Jakarta Pages §6). */
export function parseDocument(text: string, path: string, context: ParseContext): PageNode[] {
  return context.problems.attempt(() => convertElement(parseXml(text, path), new Map(), context)) ?? [];
}

function convertElement(element: XmlElement, outer: Prefixes, context: ParseContext): PageNode[] {
  const { at } = element;
  const { prefixes, attributes } = bindNamespaces(element, outer, context);
  const [, prefix = '', name = ''] = /^(?:(.*):)?(.*)$/.exec(element.name) ?? [];
  const uri = prefixes.get(prefix);
  if (uri === undefined)
    return convertMarkup(element, attributes, convertChildren(element, prefixes, context), context);
  const own = attributes.filter(([key]) => !/^(?:xmlns\b|xsi:)/.test(key));
  if (uri === null) {
    if (name.startsWith('directive.') || name === 'output')
      return context.apply({ name: name.replace('directive.', ''), attributes: new Map(own), at });
    if (name === 'scriptlet' || name === 'expression' || name === 'declaration')
      return [{ kind: name, code: textOf(element), at }];
    if (name === 'root')
      return [...context.apply({ name, attributes: new Map(own), at }), ...convertChildren(element, prefixes, context)];
  }
  const body: PageNode[] =
    uri !== null && context.isTagDependent(uri, name)
      ? [{ kind: 'text', text: textOf(element), at }]
      : convertChildren(element, prefixes, context, uri === null && (name === 'text' || name === 'attribute'));
  const converted = own.map(([key, value]) => convertAttribute(key, value, at, context));
  return [completeElement({ kind: 'element', prefix, name, uri, attributes: converted, body, at }, context.problems)];
}

/** Returns the prefixes inside an element, and its attributes without those that declare a tag library. */
function bindNamespaces(
  element: XmlElement,
  outer: Prefixes,
  context: ParseContext,
): { prefixes: Prefixes; attributes: [string, string][] } {
  const prefixes = new Map(outer);
  const [namespaces, others]: [[string, string][], [string, string][]] = [[], []];
  for (const [name, value] of Object.entries(element.attributes)) {
    if (!/^xmlns(?::|$)/.test(name)) {
      others.push([name, value]);
      continue;
    }
    const prefix = name.slice('xmlns:'.length);
    const uri = value === JSP_NAMESPACE ? null : context.bindNamespace(prefix, value, element);
    if (uri === undefined) {
      prefixes.delete(prefix);
      namespaces.push([name, value]);
    } else prefixes.set(prefix, uri);
  }
  // Jasper writes attributes in reverse order.
  return { prefixes, attributes: [...namespaces.reverse(), ...others.reverse()] };
}

function convertChildren(
  element: XmlElement,
  prefixes: Prefixes,
  context: ParseContext,
  keepsBlanks = false,
): PageNode[] {
  return element.children.flatMap((child) => {
    if ('name' in child) return convertElement(child, prefixes, context);
    if (!keepsBlanks && isBlank({ kind: 'text', ...child })) return [];
    return splitEl(child.text, child.at, context.syntax);
  });
}

function convertAttribute(name: string, value: string, at: Position, context: ParseContext): Attribute {
  const code = /^%=(.*)%$/s.exec(value)?.[1];
  return {
    name,
    value: code === undefined ? splitEl(value, at, context.syntax) : [{ kind: 'expression', code, at }],
    at,
  };
}

/** An element that is no action is written to the output, with its EL evaluated. */
function convertMarkup(
  element: XmlElement,
  attributes: [string, string][],
  body: PageNode[],
  context: ParseContext,
): PageNode[] {
  const { name, at } = element;
  const text = (content: string): TextNode => ({ kind: 'text', text: content, at });
  const written = attributes.flatMap(([key, value]) => [
    text(` ${key}="`),
    ...splitMarkupValue(value, at, context),
    text('"'),
  ]);
  return [
    text(`<${name}`),
    ...written,
    ...(body.length === 0 ? [text('/>')] : [text('>'), ...body, text(`</${name}>`)]),
  ];
}

/** Jasper escapes the text of a value again. It writes quotes by their names only in a value without EL. */
function splitMarkupValue(value: string, at: Position, context: ParseContext): PageNode[] {
  const parts = splitEl(value, at, context.syntax);
  const byName = (text: string): string =>
    escapeXml(text).replaceAll('&#034;', '&quot;').replaceAll('&#039;', '&apos;');
  const escape = parts.some(({ kind }) => kind === 'el') ? escapeXml : byName;
  return parts.map((part) => (part.kind === 'el' ? part : { ...part, text: escape(part.text) }));
}
