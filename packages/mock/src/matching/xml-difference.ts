import type * as XmlDom from '@xmldom/xmldom';
import { show } from '../wire/field.ts';
import { findUnpaired } from './find-unpaired.ts';
import { JavaRegex } from './regex/java-regex.ts';
import { childElements, ownText, parseXml } from './xml.ts';

const NUMBER = /^[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/;
const DATE_TIME = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d(?::?\d\d)?)?)?$/;
const PLACEHOLDERS = new Map<string, (actual?: string) => boolean>([
  ['ignore', () => true],
  ['isNumber', (actual = '') => NUMBER.test(actual)],
  ['isDateTime', (actual = '') => DATE_TIME.test(actual)],
]);

/** An element without its layout, comments and namespace prefixes. */
interface Element {
  readonly name: string;
  /** The attributes under `/@name`, and any text under the empty string. */
  readonly values: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
}

interface ExpectedElement extends Element {
  readonly placeholders: ReadonlyMap<string, (actual?: string) => boolean>;
  readonly children: readonly ExpectedElement[];
}

/**
 * Compiles a document to a function that returns the first difference of another, or `null`.
 * As with MockServer's settings for XMLUnit, runs of white space and the order of siblings do not count.
 */
export function compileXml(xml: string): (actual: string) => string | null {
  const expected = withPlaceholders(rootOf(xml));
  return (actual) => differenceOf(expected, rootOf(actual), '');
}

function rootOf(xml: string): Element {
  return toElement(parseXml(xml).documentElement as XmlDom.Element);
}

function toElement(element: XmlDom.Element): Element {
  const nameOf = ({ namespaceURI, localName }: XmlDom.Node): string =>
    (namespaceURI ? `{${namespaceURI}}` : '') + String(localName);
  const normalize = (text: string): string => text.trim().replace(/\s+/g, ' ');
  const values = new Map(
    [...element.attributes]
      .filter(({ name }) => !/^xmlns(?::|$)|:(?:noNamespaceS|s)chemaLocation$/.test(name))
      .map((attribute) => [`/@${nameOf(attribute)}`, normalize(attribute.value)]),
  );
  const text = normalize(ownText(element));
  if (text !== '') values.set('', text);
  return { name: nameOf(element), values, children: childElements(element).map(toElement) };
}

function withPlaceholders(element: Element): ExpectedElement {
  const placeholders = [...element.values]
    .filter(([, value]) => value.includes('${xmlunit.'))
    .map(([key, value]) => [key, compilePlaceholder(value)] as const);
  return { ...element, placeholders: new Map(placeholders), children: element.children.map(withPlaceholders) };
}

function compilePlaceholder(text: string): (actual?: string) => boolean {
  const [, name = '', pattern] = /^\$\{xmlunit\.(?:(\w+)(?:\(\))?|matchesRegex\((.*)\))\}$/.exec(text) ?? [];
  if (pattern !== undefined) {
    const regex = new JavaRegex(pattern, { flags: '', isSearch: true });
    return (actual) => actual !== undefined && regex.test(actual);
  }
  const placeholder = PLACEHOLDERS.get(name);
  if (placeholder) return placeholder;
  throw new Error(
    `${show(text)} is not supported. A value may be one of XMLUnit's ignore, isNumber, isDateTime and matchesRegex(…)`,
  );
}

function differenceOf(expected: ExpectedElement, actual: Element, parent: string): string | null {
  const at = `${parent}/${expected.name}`;
  if (expected.name !== actual.name) return `expected ${at}, got ${parent}/${actual.name}`;
  for (const key of new Set([...expected.values.keys(), ...actual.values.keys()])) {
    const [one, other] = [expected.values.get(key), actual.values.get(key)];
    if (!(expected.placeholders.get(key)?.(other) ?? one === other))
      return `expected ${at}${key} = ${show(one)}, got ${at}${key} = ${show(other)}`;
  }
  const [wanted, sent] = [expected.children, actual.children];
  if (wanted.length !== sent.length) return `expected ${wanted.length} elements in ${at}, got ${sent.length}`;
  const differences = new Map<ExpectedElement, string>();
  const index = findUnpaired(wanted, sent, (one, other) => {
    if (one.name !== other.name) return false;
    const difference = differenceOf(one, other, at);
    if (difference !== null && !differences.has(one)) differences.set(one, difference);
    return difference === null;
  });
  const unpaired = wanted[index];
  return unpaired ? (differences.get(unpaired) ?? `expected ${at}/${unpaired.name}`) : null;
}
