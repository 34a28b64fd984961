import { createRequire } from 'node:module';
import { reportConfigFile } from '../base/config/config-files.ts';
import { ConfigurationError } from '../base/config/configuration-error.ts';
import { readTextFile } from '../base/config/read-text-file.ts';
import { findCharset } from '../base/http/charset.ts';
import { decodeText } from '../base/text/decode-text.ts';

/** An element, without its namespace prefix. */
export interface XmlElement {
  readonly name: string;
  readonly line: number;
  readonly children: XmlElement[];
  attributes?: Readonly<Record<string, string>>;
  text: string;
}

const MAX_ENTITY_LENGTH = 4096;

/** Reads an XML file in the encoding that it declares. No DTD or external entity is ever read. */
export function readXml(file: string): XmlElement {
  reportConfigFile(file);
  // Remove the XML declaration, which is not needed after decoding. Editors leave blank lines before the declaration,
  // and the parser would reject those lines.
  const text = readTextFile(file, 'the descriptor', decodeXml).replace(/^\s*<\?xml\s[^>]*>/, (all) =>
    all.replace(/[^\r\n]/g, ''),
  );
  // Unlike import(), require() works again after a failure, as when the process was out of file handles.
  const { SaxesParser } = createRequire(import.meta.url)('saxes') as typeof import('saxes');
  const parser = new SaxesParser();
  const document: XmlElement = { name: '', line: 0, children: [], text: '' };
  const open = [document];
  const addText = (more: string): void => {
    const element = open.at(-1);
    if (element) element.text += more;
  };
  parser.on('doctype', (doctype) => {
    for (const [, name = '', , value = ''] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^<&%]*?)\2\s*>/g)) {
      if (value.length <= MAX_ENTITY_LENGTH) parser.ENTITIES[name] = value;
    }
  });
  parser.on('opentagstart', ({ name }) => {
    const element = {
      name: name.replace(/^.*:/, ''),
      line: parser.line - Number(parser.column === 0),
      children: [],
      text: '',
    };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('opentag', ({ attributes }) => void ((open.at(-1) ?? document).attributes = attributes));
  let closed = document;
  parser.on('closetag', () => void (closed = open.pop() ?? document));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    throw new ConfigurationError([`${file}:${parser.line}: the XML is not well-formed: ${explain(message, closed)}`]);
  });
  parser.write(text).close();
  return document.children[0] ?? document;
}

function explain(message: string, closed: XmlElement): string {
  const reason = message.replace(/^\d+:\d+: /, '');
  if (reason.includes('unexpected close tag')) return `<${closed.name}> of line ${closed.line} is not closed.`;
  if (!reason.includes('entity')) return reason;
  return `${reason} Write & as &amp;. Of entities, only those declared in place as plain text are expanded.`;
}

/** A byte-order mark takes precedence over the declared encoding, because editors do not update the declaration. */
function decodeXml(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes);
  const name = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  if (name === undefined || /^(?:utf|ucs|us-ascii)/i.test(name)) return decodeText(bytes);
  const charset = findCharset(name);
  if (!charset) throw new Error(`it declares the encoding ${name}, which is unknown. Save it as UTF-8`);
  return charset.decode(buffer);
}
