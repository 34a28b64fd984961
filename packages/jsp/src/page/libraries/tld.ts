import type { AttributeInfo, TagSignature, VariableInfo } from '../../tags/tag-library.ts';
import { type Problems, TranslationError } from '../syntax/problems.ts';
import { parseXml, textOf, type XmlElement } from '../syntax/xml.ts';
import type { ElFunction, Tag, TagLibrary } from './library.ts';
import { findStandardLibrary } from './standard-libraries.ts';

export interface Tld {
  readonly library: TagLibrary;
  /** What its `<uri>` says. */
  readonly declaredUri: string | undefined;
}

/** Reads a tag library descriptor. A copy of one of JSTL's stands for the built-in library. */
export function readTld(text: string, path: string, problems: Problems): Tld {
  const root = parseXml(text, path);
  if (root.name !== 'taglib')
    throw new TranslationError(root.at, `The root of a .tld must be <taglib>, not <${root.name}>`);
  const declaredUri = valueOf(root, 'uri');
  const standard = findStandardLibrary(declaredUri ?? '');
  if (standard) return { library: standard, declaredUri };
  const named = <T>(name: string, read: (element: XmlElement) => T): [string, T][] =>
    childrenOf(root, name).flatMap(
      (element) => problems.attempt((): [string, T][] => [[required(element, 'name'), read(element)]]) ?? [],
    );
  for (const { at } of childrenOf(root, 'listener'))
    problems.add(at, 'A <listener> in a .tld is not supported. Declare it in web.xml');
  for (const { at } of childrenOf(root, 'validator')) problems.add(at, 'A <validator> is not supported. Remove it');
  const tagFiles = named<Tag>('tag-file', (element) => ({ kind: 'file', path: required(element, 'path') }));
  const tags = new Map([...named('tag', readTag), ...tagFiles]);
  return { library: { uri: path, tags, functions: new Map(named('function', readFunction)) }, declaredUri };
}

function readTag(element: XmlElement): Tag {
  if (valueOf(element, 'tei-class'))
    return {
      kind: 'refused',
      reason: `<tei-class> in ${element.at.path} is not supported. Declare each <variable> there`,
    };
  const signature: TagSignature = {
    body: toBodyContent(valueOf(element, 'body-content') ?? 'JSP', element),
    attributes: Object.fromEntries(
      childrenOf(element, 'attribute').map((each) => [required(each, 'name'), readAttribute(each)]),
    ),
    hasDynamicAttributes: isTrue(valueOf(element, 'dynamic-attributes')),
    variables: childrenOf(element, 'variable').map(readVariable),
  };
  return { kind: 'class', className: required(element, 'tag-class'), signature };
}

function readAttribute(element: XmlElement): AttributeInfo {
  const isFragment = isTrue(valueOf(element, 'fragment'));
  return {
    isRequired: isTrue(valueOf(element, 'required')),
    isLiteral: !isFragment && !isTrue(valueOf(element, 'rtexprvalue')),
    type: valueOf(element, 'type'),
    isFragment,
  };
}

function readVariable(element: XmlElement): VariableInfo {
  const attribute = valueOf(element, 'name-from-attribute');
  const scope = toVariableScope(valueOf(element, 'scope'), element);
  return { name: attribute ?? required(element, 'name-given'), isNamedByAttribute: attribute !== undefined, scope };
}

function readFunction(element: XmlElement): ElFunction {
  const [, method, list = ''] = /([\w$]+)\s*\(([^()]*)\)$/.exec(required(element, 'function-signature')) ?? [];
  if (method === undefined)
    throw new TranslationError(
      element.at,
      'A <function-signature> looks like "java.lang.String shout(java.lang.String)"',
    );
  const types = list
    .replace(/<[^()]*?>+/g, '')
    .split(',')
    .map((type) => type.trim().replace(/\s.*/s, ''))
    .filter((type) => type !== '');
  return { kind: 'class', className: required(element, 'function-class'), method, types };
}

export function toBodyContent(text: string, { at }: Pick<XmlElement, 'at'>): TagSignature['body'] {
  const body = (['empty', 'JSP', 'scriptless', 'tagdependent'] as const).find(
    (each) => each.toLowerCase() === text.toLowerCase(),
  );
  if (!body)
    throw new TranslationError(at, `body-content is "${text}". It takes empty, JSP, scriptless or tagdependent`);
  return body;
}

export function toVariableScope(text: string | undefined, { at }: Pick<XmlElement, 'at'>): VariableInfo['scope'] {
  if (text === undefined || text === 'NESTED' || text === 'AT_BEGIN' || text === 'AT_END') return text ?? 'NESTED';
  throw new TranslationError(at, `A variable's scope is "${text}". It takes NESTED, AT_BEGIN or AT_END`);
}

export function isTrue(text: string | undefined): boolean {
  return /^(?:true|yes)$/i.test(text ?? '');
}

/** JSP 1.1 spells the names without hyphens, as in `<tagclass>`. */
function childrenOf(element: XmlElement, name: string): XmlElement[] {
  const names = [name, name.replace('-', '')];
  return element.children.filter((child): child is XmlElement => 'name' in child && names.includes(child.name));
}

function valueOf(element: XmlElement, name: string): string | undefined {
  const [child] = childrenOf(element, name);
  return child && textOf(child).trim();
}

function required(element: XmlElement, name: string): string {
  const value = valueOf(element, name);
  if (!value) throw new TranslationError(element.at, `<${element.name}> needs a <${name}>`);
  return value;
}
