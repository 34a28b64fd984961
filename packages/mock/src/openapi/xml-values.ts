import type * as XmlDom from '@xmldom/xmldom';
import { escapeHtml } from 'tureen';
import { childElements } from '../matching/xml.ts';
import { isRecord } from '../wire/field.ts';
import { asNode, type Node } from './documents.ts';
import { toText } from './media-types.ts';
import { fromText } from './parameter-values.ts';
import type { SchemaSet } from './schema-set.ts';
import { itemSchemas, propertyNamesOf, propertySchemas, type Schema, typesOf } from './schema.ts';

/** The `xml` object of a schema, which says how a value is written. */
function settingsOf(set: SchemaSet, parts: readonly Schema[]): Node {
  return asNode(parts.map((part) => set.originOf(part).xml).find(isRecord));
}

const nameIn = (settings: Node, fallback: string): string =>
  typeof settings.name === 'string' ? settings.name : fallback;

/** Writes a value as an XML document. The root is named by its `xml` object, else after its component. */
export function toXml(set: SchemaSet, schema: Schema, value: unknown): string {
  const { $ref } = set.originOf(schema);
  const name = typeof $ref === 'string' ? $ref.replace(/.*\//, '') : 'root';
  return `<?xml version="1.0" encoding="UTF-8"?>${toElements(set, [schema], value, name, true)}`;
}

function toElements(
  set: SchemaSet,
  schemas: readonly Schema[],
  value: unknown,
  fallback: string,
  isRoot = false,
): string {
  const parts = set.expand(schemas);
  const settings = settingsOf(set, parts);
  const prefix = typeof settings.prefix === 'string' ? settings.prefix : '';
  const name = (prefix && `${prefix}:`) + nameIn(settings, fallback);
  let attributes =
    typeof settings.namespace === 'string' ? ` xmlns${prefix && `:${prefix}`}="${escapeHtml(settings.namespace)}"` : '';
  let content = '';
  if (Array.isArray(value)) {
    const isWrapped = isRoot || settings.wrapped === true;
    content = value
      .map((item, at) => toElements(set, itemSchemas(parts, at), item, isWrapped ? name : fallback))
      .join('');
    if (!isWrapped) return content;
  } else if (isRecord(value)) {
    for (const [key, item] of Object.entries(value)) {
      const inner = propertySchemas(parts, key);
      const own = settingsOf(set, set.expand(inner));
      if (own.attribute === true) attributes += ` ${nameIn(own, key)}="${escapeHtml(String(item))}"`;
      else content += toElements(set, inner, item, key);
    }
  } else if (value !== null) {
    content = escapeHtml(toText(value));
  }
  return `<${name}${attributes}>${content}</${name}>`;
}

/** Reads an element as the value that its schema describes. */
export function fromXml(set: SchemaSet, schemas: readonly Schema[], element: XmlDom.Element): unknown {
  const parts = set.expand(schemas);
  const children = childElements(element);
  const types = parts.flatMap((part) => typesOf([part]));
  if (types.includes('array')) return children.map((child, at) => fromXml(set, itemSchemas(parts, at), child));
  if (!types.includes('object')) return fromText(set, schemas, String(element.textContent).trim());
  const entries = propertyNamesOf(parts).map(
    (key) => [key, readProperty(set, propertySchemas(parts, key), key, element)] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function readProperty(set: SchemaSet, schemas: readonly Schema[], key: string, parent: XmlDom.Element): unknown {
  const parts = set.expand(schemas);
  const settings = settingsOf(set, parts);
  const named = (name: string): XmlDom.Element[] => childElements(parent).filter(({ localName }) => localName === name);
  if (settings.attribute === true) {
    const attribute = [...parent.attributes].find(({ localName }) => localName === nameIn(settings, key));
    return attribute && fromText(set, schemas, attribute.value);
  }
  if (settings.wrapped === true || !typesOf(parts).includes('array')) {
    const [element] = named(nameIn(settings, key));
    return element && fromXml(set, schemas, element);
  }
  const items = itemSchemas(parts, 0);
  const elements = named(nameIn(settingsOf(set, set.expand(items)), key));
  return elements.length > 0 ? elements.map((element) => fromXml(set, items, element)) : undefined;
}
