import type * as XmlDom from '@xmldom/xmldom';
import { groupPairs, parseForm } from '../wire/name-values.ts';
import { type Separator, splitValue } from './parameter-style.ts';
import { childElements, loadXmlParser, ownText, parseXml } from './xml.ts';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/**
 * MockServer's JSON matchers also match a form or XML, which they convert first.
 * Returns the conversion for a body as a function that gives JSON text, or `null` if the body is not to be converted.
 */
export function conversionToJson(
  text: string,
  contentType: string,
  separators: ReadonlyMap<string, Separator | undefined>,
): (() => string) | null {
  // A client such as curl labels JSON as a form unless it is told otherwise.
  if (/^\s*[[{]/.test(text)) return null;
  if (/^application\/x-www-form-urlencoded/i.test(contentType)) return () => formToJson(text, separators);
  if (!/^(?:application|text)\/xml/i.test(contentType)) return null;
  loadXmlParser();
  return () => elementToJson(parseXml(text).documentElement as XmlDom.Element);
}

function formToJson(text: string, separators: ReadonlyMap<string, Separator | undefined>): string {
  const split = parseForm(text).flatMap(([name, value]) =>
    splitValue(value, separators.get(name)).map((part) => [name, valueToJson(part)] as const),
  );
  return membersToJson(split);
}

function elementToJson(element: XmlDom.Element): string {
  const children = childElements(element).filter((child) => child.hasChildNodes());
  if (children.length === 0) return valueToJson(ownText(element));
  return membersToJson(children.map((child) => [child.nodeName, elementToJson(child)]));
}

/** A name that is repeated becomes an array. */
function membersToJson(members: readonly (readonly [name: string, json: string])[]): string {
  const written = Object.entries(groupPairs(members)).map(
    ([name, values]) => `${JSON.stringify(name)}:${values.length === 1 ? values.join() : `[${values.join()}]`}`,
  );
  return `{${written.join()}}`;
}

function valueToJson(value: string): string {
  const text = value.trim();
  if (/^(?:true|false|null)$/i.test(text)) return text.toLowerCase();
  if (/^-?[1-9]\d*$/.test(text)) return text;
  return JSON.stringify(NUMBER.test(text) ? Number(text) : text);
}
