import { createRequire } from 'node:module';
import { DEPTH_MESSAGE, MAX_ELEMENT_DEPTH } from './element.ts';
import type { Position } from './nodes.ts';
import { TranslationError } from './problems.ts';

export interface XmlText {
  readonly text: string;
  readonly at: Position;
}

export interface XmlElement {
  /** The name with its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: (XmlElement | XmlText)[];
  readonly at: Position;
}

/** Parses a `.tld` or a JSP document, and returns its root. No DTD or external entity is ever read. */
export function parseXml(text: string, path: string): XmlElement {
  const { SaxesParser } = createRequire(import.meta.url)('saxes') as typeof import('saxes');
  const parser = new SaxesParser();
  let at = { path, line: 1 };
  const document: XmlElement = { name: '', attributes: {}, children: [], at };
  const open = [document];
  const markLine = (): void => void (at = { path, line: parser.line - Number(parser.column === 0) });
  const add = (child: XmlElement | XmlText): void => {
    if ('name' in child || open.length > 1) open.at(-1)?.children.push(child);
    markLine();
  };
  parser.on('opentagstart', markLine);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_ELEMENT_DEPTH) throw new TranslationError(at, DEPTH_MESSAGE);
    const element = { name, attributes, children: [], at };
    add(element);
    open.push(element);
  });
  parser.on('closetag', () => {
    open.pop();
    markLine();
  });
  parser.on('text', (more) => add({ text: more, at }));
  parser.on('cdata', (more) => add({ text: more, at }));
  parser.on('error', ({ message }) => {
    markLine();
    throw new TranslationError(at, `The XML is not well-formed: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  // Editors leave blank lines before the XML declaration, which the parser would reject.
  parser.write(text.replace(/^\s*<\?xml\s[^>]*>/, (all) => all.replace(/[^\r\n]/g, ''))).close();
  return document.children[0] as XmlElement;
}

export function textOf(element: XmlElement): string {
  return element.children.map((child) => ('text' in child ? child.text : '')).join('');
}
