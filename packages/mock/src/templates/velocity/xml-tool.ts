import type * as XmlDom from '@xmldom/xmldom';
import { loadXmlParser, parseXml } from '../../matching/xml.ts';
import { compileXmlQuery } from '../body-queries.ts';
import { ITEM_COST, spend } from '../limits.ts';
import { Bean, findMethod, isNumber, joinTexts, type Methods, toText, type Value } from '../value.ts';

const ELEMENT = 1;

/** `$xml`, and the lists of nodes that it finds. Like Velocity's tool, it keeps the document that it parsed last. */
export class XmlNodes extends Bean {
  nodes: readonly XmlDom.Node[];

  constructor(nodes: readonly XmlDom.Node[]) {
    super();
    this.nodes = nodes;
    spend(nodes.length * ITEM_COST);
  }

  call(name: string, args: readonly Value[]): Value | undefined {
    return findMethod(METHODS, name)?.(this, ...args);
  }

  /** An attribute of that name, or else the elements of that name. */
  get(name: string): Value {
    return attribute(this, name) ?? find(this, name);
  }

  override items(): Value[] {
    return this.nodes.map((node) => new XmlNodes([node]));
  }

  toString(): string {
    return joinTexts(
      this.nodes,
      (node) => node.nodeValue ?? new (loadXmlParser().XMLSerializer)().serializeToString(node),
      '',
    );
  }
}

const wrap = (nodes: readonly XmlDom.Node[]): Value => (nodes.length > 0 ? new XmlNodes(nodes) : null);
const attributesOf = ({ nodes }: XmlNodes): XmlDom.Attr[] => [
  ...((nodes[0] as Partial<XmlDom.Element> | undefined)?.attributes ?? []),
];

function attribute(self: XmlNodes, name: Value): Value {
  return attributesOf(self).find((other) => other.name === name)?.value ?? null;
}

function find({ nodes }: XmlNodes, given: Value): Value {
  const path = toText(given);
  const query = compileXmlQuery(path.includes('/') ? path : `//${path}`);
  return wrap([...new Set(nodes.flatMap((node) => query(node).toArray?.() ?? []))]);
}

function parse(self: XmlNodes, text: Value): Value {
  try {
    spend(toText(text).length * ITEM_COST);
    self.nodes = [parseXml(toText(text)).documentElement as XmlDom.Node];
  } catch {
    // Velocity's tool gives null for a text that is not XML.
    self.nodes = [];
  }
  return wrap(self.nodes);
}

const nameOf = ({ nodes }: XmlNodes): Value => nodes[0]?.nodeName ?? null;

const METHODS: Methods<XmlNodes> = {
  parse,
  find,
  attr: attribute,
  attributes: (self) => new Map(attributesOf(self).map(({ name, value }) => [name, value])),
  get: (self, key) => (isNumber(key) ? wrap(self.nodes.slice(Number(key), Number(key) + 1)) : self.get(toText(key))),
  getFirst: ({ nodes }) => wrap(nodes.slice(0, 1)),
  getLast: ({ nodes }) => wrap(nodes.slice(-1)),
  getName: (self) => self.get('name') ?? nameOf(self),
  getNodeName: nameOf,
  getText: ({ nodes }) => joinTexts(nodes, (node) => String(node.textContent), '').trim() || null,
  getParent: ({ nodes }) => wrap(nodes.slice(0, 1).flatMap((node) => node.parentNode ?? [])),
  children: ({ nodes }) =>
    wrap(nodes.flatMap((node) => [...node.childNodes].filter(({ nodeType }) => nodeType === ELEMENT))),
  size: ({ nodes }) => BigInt(nodes.length),
  isEmpty: ({ nodes }) => nodes.length === 0,
};

export const XML_METHOD_NAMES = Object.keys(METHODS);
