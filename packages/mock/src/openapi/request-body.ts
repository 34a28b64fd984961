import type * as XmlDom from '@xmldom/xmldom';
import type { MockRequest } from '../journal/mock-request.ts';
import { MatchTimeoutError } from '../matching/time-limit.ts';
import { parseXml } from '../matching/xml.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { type Pairs, parseForm } from '../wire/name-values.ts';
import { asNode, type Node } from './documents.ts';
import { essenceOf, findRange, isJsonType, isXmlType } from './media-types.ts';
import { fromText, toObject } from './parameter-values.ts';
import { serializationOf } from './request-parameters.ts';
import type { SchemaSet } from './schema-set.ts';
import { type Schema, typesOf } from './schema.ts';
import { validate, type Violation, violation } from './violations.ts';
import { fromXml } from './xml-values.ts';

const MAX_PARTS = 10_000;

interface Media {
  readonly schema: Schema;
  readonly encoding: Node;
}

/** Reads an operation's `requestBody`. Returns `null` if it describes no content. */
export function readRequestBody(node: Node, set: SchemaSet): ((request: MockRequest) => Violation[]) | null {
  const content = Object.entries(asNode(node.content)).map(
    ([type, media]) =>
      [type, { schema: set.read(asNode(media).schema), encoding: asNode(asNode(media).encoding) }] as const,
  );
  if (content.length === 0) return null;
  return (request) => {
    if (!request.isBodyWhole) return [violation('body', 'is larger than maxBodySize, or did not arrive whole', 413)];
    if (request.body.length === 0) return node.required === true ? [violation('body', 'is required')] : [];
    const type = request.getHeader('content-type');
    const media = findRange(content, type ?? 'application/octet-stream');
    if (media) return checkContent(request, type ?? '', media, set);
    const expected = content.map(([range]) => range).join(', ');
    return [violation('header.Content-Type', `must be one of ${expected}, but is ${type ?? 'missing'}`, 415)];
  };
}

function checkContent(request: MockRequest, type: string, media: Media, set: SchemaSet): Violation[] {
  let value;
  try {
    value = decode(request, type, media, set);
  } catch (error) {
    if (error instanceof MatchTimeoutError) throw error;
    return [violation('body', `is not ${essenceOf(type)}: ${messageOf(error)}`)];
  }
  return value === undefined ? [] : validate(set, media.schema, value, 'body', request.body.length);
}

/** Returns the value of a body, or `undefined` if a schema says nothing about a body of its type. */
function decode(request: MockRequest, type: string, { schema, encoding }: Media, set: SchemaSet): unknown {
  const parts = set.expand([schema]);
  const essence = essenceOf(type);
  const isText = typesOf(parts).join() === 'string';
  if (parts.some(({ format }) => format === 'binary')) return undefined;
  if (isJsonType(type)) return request.json();
  if (isXmlType(type) && !isText)
    return fromXml(set, [schema], parseXml(request.text).documentElement as XmlDom.Element);
  if (essence === 'multipart/form-data') return toObject(set, parts, parseMultipart(request.body, type));
  if (essence === 'application/x-www-form-urlencoded' && !isText) {
    const styleOf = (name: string): object =>
      Object.hasOwn(encoding, name) && ('style' in asNode(encoding[name]) || 'explode' in asNode(encoding[name]))
        ? serializationOf(asNode(encoding[name]), 'form')
        : {};
    return toObject(set, parts, parseForm(request.text), styleOf);
  }
  return essence === 'text/plain' ? fromText(set, [schema], request.text) : undefined;
}

/** Lists the fields of a form as texts. The body is already in the journal, so the container cannot parse it. */
function parseMultipart(body: Buffer, type: string): Pairs {
  const boundary = /;\s*boundary="?([^";]+)/i.exec(type)?.[1];
  if (boundary === undefined) throw new Error('its Content-Type has no boundary');
  const parts = `\r\n${body.toString()}`.split(`\r\n--${boundary}`, MAX_PARTS + 2).slice(1, -1);
  return parts.map((part) => {
    const end = part.indexOf('\r\n\r\n');
    const name = /;\s*name=(?:"([^"]*)"|([^\s;]+))/i.exec(part.slice(0, Math.max(end, 0)));
    if (!name) throw new Error('a part has no name');
    return [name[1] ?? (name[2] as string), part.slice(end + 4)];
  });
}
