import type * as XmlDom from '@xmldom/xmldom';
import { parseJaywayPath } from '../matching/json-path/jayway-parser.ts';
import { loadXmlParser } from '../matching/xml.ts';
import { parseExactJson } from '../wire/exact-json.ts';
import { loadLibrary } from '../wire/library.ts';

export interface XPathResult {
  stringValue(): string;
  /** Only a set of nodes has this method. */
  toArray?(): XmlDom.Node[];
}

interface XPathLibrary {
  parse(expression: string): {
    evaluate(options: { node: XmlDom.Node; namespaces: Resolver }): XPathResult;
  };
}

type Resolver = (prefix: string) => string | undefined;

/** Loads the libraries that a template will need. Its time limit must not interrupt the loading of a module. */
export function loadQueryLibraries(template: string): void {
  if (!/xml|xPath/.test(template)) return;
  loadXmlParser();
  loadLibrary('xpath');
}

/** Compiles a JSONPath as Jayway reads it: a definite path gives its value, and any other path a list. */
export function compileJsonQuery(expression: string): (text: string) => unknown {
  const { select, isDefinite } = parseJaywayPath(expression);
  return (text) => {
    const document = parseExactJson(text);
    const values = select(document, document);
    return isDefinite ? values[0] : values;
  };
}

/** Compiles an XPath. A prefix means what it does in the document. An expression without prefixes ignores namespaces. */
export function compileXmlQuery(expression: string): (node: XmlDom.Node) => XPathResult {
  const parsed = (loadLibrary('xpath') as XPathLibrary).parse(expression);
  const ignoresNamespaces = !/namespace-uri|\w:[\w*]/.test(expression.replace(/"[^"]*"|'[^']*'/g, ''));
  return (node) => {
    const elements = [...((node.ownerDocument ?? node) as XmlDom.Document).getElementsByTagName('*')];
    const uris = elements.map(({ namespaceURI }) => namespaceURI);
    const namespaces: Resolver = (prefix) =>
      uris[elements.findIndex((element) => element.prefix === prefix)] ?? undefined;
    if (ignoresNamespaces) for (const element of elements) Object.assign(element, { namespaceURI: null });
    const result = parsed.evaluate({ node, namespaces });
    for (const [at, element] of elements.entries()) Object.assign(element, { namespaceURI: uris[at] });
    return result;
  };
}
