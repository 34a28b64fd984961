import type * as XmlDom from '@xmldom/xmldom';
import { loadLibrary } from '../wire/library.ts';
import { loadXmlParser, parseXml } from './xml.ts';

interface XPathLibrary {
  parse(expression: string): {
    evaluateBoolean(options: { node: XmlDom.Node; namespaces: (prefix: string) => string | undefined }): boolean;
  };
}

/** The words of XPath 1.0 that may stand before a parenthesis. */
const CALLABLE = new Set(
  `and or div mod comment node text processing-instruction last position count id local-name namespace-uri name string
  concat starts-with contains substring-before substring-after substring string-length normalize-space translate
  boolean not true false lang number sum floor ceiling round`.split(/\s+/),
);

/**
 * Compiles an XPath expression to a test of XML text.
 * A prefix is looked up in `prefixes`, and then in the document. An expression that says nothing of namespaces ignores
 * them, as Java's parser does by default: `/Envelope` then finds `soap:Envelope`.
 */
export function compileXPath(expression: string, prefixes: ReadonlyMap<string, string>): (xml: string) => boolean {
  const parsed = (loadLibrary('xpath') as XPathLibrary).parse(expression);
  const code = expression.replace(/"[^"]*"|'[^']*'/g, '""');
  const unknown = code.match(/\$[\w.-]+|[a-z][\w.-]*(?=\s*\()/gi)?.find((word) => !CALLABLE.has(word));
  if (unknown !== undefined) throw new Error(`XPath 1.0 has no ${unknown}`);
  const ignoresNamespaces = prefixes.size === 0 && !/namespace-uri|\w:[\w*]/.test(code);
  loadXmlParser();
  return (xml) => {
    const node = parseXml(xml);
    const elements = [...node.getElementsByTagName('*')];
    if (ignoresNamespaces) for (const element of elements) Object.assign(element, { namespaceURI: null });
    const namespaces = (prefix: string): string | undefined =>
      prefixes.get(prefix) ??
      elements.find((element) => element.lookupNamespaceURI(prefix))?.lookupNamespaceURI(prefix) ??
      undefined;
    return parsed.evaluateBoolean({ node, namespaces });
  };
}
