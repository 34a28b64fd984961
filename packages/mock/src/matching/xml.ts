import type * as XmlDom from '@xmldom/xmldom';
import { loadLibrary } from '../wire/library.ts';
import { checkParseSize } from '../wire/parse-limits.ts';

const ELEMENT = 1;
const TEXT = [3, 4];

let library: typeof XmlDom | undefined;

/** Loads the parser. A matcher calls this when it is compiled, since no library may be loaded under a time limit. */
export function loadXmlParser(): typeof XmlDom {
  return (library ??= loadLibrary('@xmldom/xmldom') as typeof XmlDom);
}

/** Parses XML. Entities that a document declares are neither fetched nor expanded. */
export function parseXml(text: string): XmlDom.Document {
  const onError = (_level: string, message: string): never => {
    throw new Error(message);
  };
  return new (loadXmlParser().DOMParser)({ onError }).parseFromString(checkParseSize(text, 'XML').trim(), 'text/xml');
}

export function childElements(node: XmlDom.Node): XmlDom.Element[] {
  return [...node.childNodes].filter((child): child is XmlDom.Element => child.nodeType === ELEMENT);
}

/** The text directly inside an element. */
export function ownText(element: XmlDom.Element): string {
  return [...element.childNodes].map((child) => (TEXT.includes(child.nodeType) ? child.nodeValue : '')).join('');
}
