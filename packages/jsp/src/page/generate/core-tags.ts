import type { CoreTagName } from '../../tags/core/signatures.ts';
import { describeForeignImport } from '../../tags/core/urls.ts';
import { type Attribute, attributeOf, type ElementNode, isBlank, literalOf, tagOf } from '../syntax/nodes.ts';
import { TranslationError } from '../syntax/problems.ts';
import { literal } from './code.ts';
import { type FunctionWriter, scopeOf } from './function-writer.ts';

export type ElementWriter = (writer: FunctionWriter, element: ElementNode) => void;

export const CORE_WRITERS: Readonly<Record<CoreTagName, ElementWriter>> = {
  catch: writeCatch,
  choose: writeChoose,
  forEach: writeLoop,
  forTokens: writeLoop,
  if: writeIf,
  import: writeImport,
  otherwise: writeWhen,
  out: writeOut,
  param: writeParam,
  redirect: writeRedirect,
  remove: writeRemove,
  set: writeSet,
  url: writeUrl,
  when: writeWhen,
};

/** The text of an attribute that names something, or `undefined` if the element lacks it. */
export function nameOf(element: ElementNode, attribute: string): string | undefined {
  const name = literalOf(attributeOf(element, attribute));
  if (name === '') throw new TranslationError(element.at, `${attribute} of ${tagOf(element)} is empty`);
  return name;
}

/** Source for the value of an element's body, trimmed as JSTL does. */
function bodyOf(writer: FunctionWriter, { body, at }: ElementNode): string {
  return body.length === 0 ? '""' : writer.capture(at, true, () => writer.nodes(body));
}

function writeOut(writer: FunctionWriter, element: ElementNode): void {
  const { at } = element;
  const value = writer.variable(at, writer.option(element, 'value'));
  if (attributeOf(element, 'default')) writer.statement(at, `${value} ??= ${writer.option(element, 'default')};`);
  if (element.body.length > 0) {
    writer.line(`if (${value} === null) {`);
    writer.line(`${value} = ${bodyOf(writer, element)}; }`);
  }
  const escapeXml = attributeOf(element, 'escapeXml');
  writer.statement(at, `$.writeOut($o, ${value}, ${escapeXml ? writer.condition(escapeXml) : 'true'});`);
}

function writeSet(writer: FunctionWriter, element: ElementNode): void {
  const { at } = element;
  const [name, given] = [nameOf(element, 'var'), attributeOf(element, 'value')];
  if (name === undefined && !(attributeOf(element, 'target') && attributeOf(element, 'property')))
    throw new TranslationError(at, `${tagOf(element)} needs a var, or a target and a property`);
  if (given && !element.body.every(isBlank))
    throw new TranslationError(at, `${tagOf(element)} has both a value and a body`);
  const value = writer.variable(at, given ? writer.value(given, 'references') : bodyOf(writer, element));
  if (name === undefined) {
    writer.statement(
      at,
      `$.setTarget(${writer.option(element, 'target')}, ${writer.option(element, 'property')}, ${value});`,
    );
    if (literalOf(attributeOf(element, 'property')) === 'contentType') writer.line('$r.chooseEscaping();');
    return;
  }
  if (scopeOf(element) === undefined) writer.statement(at, `if (${value} === null) $s.remove(${literal(name)});`);
  writer.store(element, name, value);
}

function writeRemove(writer: FunctionWriter, element: ElementNode): void {
  writer.statement(element.at, `$s.remove(${literal(nameOf(element, 'var'))}, ${String(scopeOf(element))});`);
}

function writeCatch(writer: FunctionWriter, element: ElementNode): void {
  const name = nameOf(element, 'var');
  const [out, caught] = [writer.variable(element.at, '$o'), writer.variable(element.at, 'null')];
  writer.line('try {');
  writer.nodes(element.body);
  writer.line(`} catch ($e) { if ($e instanceof $.SkipPageException) throw $e; ${caught} = $fail($e, $l);`);
  writer.line(`${writer.useWriter(`$r.out = ${out}`)} }`);
  if (name !== undefined) writer.store(element, name, caught);
}

function writeIf(writer: FunctionWriter, element: ElementNode): void {
  const name = nameOf(element, 'var');
  const test = writer.variable(element.at, writer.condition(attributeOf(element, 'test') as Attribute));
  if (name !== undefined) writer.store(element, name, test);
  writer.line(`if (${test}) {`);
  writer.nodes(element.body);
  writer.line('}');
}

/** The white space between the branches is written, as in JSTL. */
function writeChoose(writer: FunctionWriter, element: ElementNode): void {
  const { problems } = writer.program.unit;
  let hasOtherwise = false;
  for (const node of element.body.filter((each) => !isBlank(each))) {
    const name = node.kind === 'element' && node.uri === element.uri ? node.name : '';
    if (name !== 'when' && name !== 'otherwise')
      problems.add(node.at, `${tagOf(element)} takes only when and otherwise tags`);
    else if (hasOtherwise) problems.add(node.at, `Nothing may follow the otherwise tag of ${tagOf(element)}`);
    hasOtherwise ||= name === 'otherwise';
  }
  writer.nodes(element.body, { chosen: writer.variable(element.at, 'false') });
}

function writeWhen(writer: FunctionWriter, element: ElementNode): void {
  const { chosen } = writer.surroundings;
  if (chosen === undefined)
    throw new TranslationError(element.at, `${tagOf(element)} must be directly inside a choose tag`);
  const test = attributeOf(element, 'test');
  writer.line(`if (!${chosen}) {`);
  writer.statement(element.at, `if (${test ? writer.condition(test) : 'true'}) { ${chosen} = true;`);
  writer.nodes(element.body, { chosen: undefined });
  writer.line('} }');
}

function writeLoop(writer: FunctionWriter, element: ElementNode): void {
  const { program } = writer;
  const { at } = element;
  const hasItems = attributeOf(element, 'items') !== undefined;
  if (!hasItems && !(attributeOf(element, 'begin') && attributeOf(element, 'end')))
    throw new TranslationError(at, `${tagOf(element)} needs items, or both begin and end`);
  const [item, status] = ['var', 'varStatus']
    .map((key) => nameOf(element, key))
    .map((name) => name && program.cell(name));
  const given = writer.option(element, 'items');
  const items =
    element.name === 'forTokens' ? `$.tokensOf(${given}, ${writer.option(element, 'delims')})` : `$.itemsOf(${given})`;
  const bounds = ['begin', 'end', 'step'].map((key) => writer.option(element, key, 'toInteger'));
  const loop = writer.variable(at, `new $.Loop($r, ${hasItems ? items : 'null'}, ${bounds.join(', ')})`);
  const setStatus = status ? `${status} = ${writer.variable(at, `new $.LoopStatus(${loop})`)};` : '';
  writer.line(`try { while (${loop}.next()) { ${item ? `${item} = ${loop}.current;` : ''} ${setStatus} {`);
  writer.nodes(element.body);
  writer.line('}');
  writer.statement(
    at,
    `$o.checkSize(); } } finally { ${[item, status].map((cell) => (cell ? `${cell} = null;` : '')).join(' ')} }`,
  );
}

/** Runs the body for its `c:param`s, and returns source for the arguments that the functions of URLs share. */
function urlArguments(writer: FunctionWriter, element: ElementNode, attribute: string): string {
  const { at, body } = element;
  const url = writer.variable(at, writer.option(element, attribute, 'toText'));
  const parameters = writer.variable(at, '[]');
  if (body.length > 0) writer.capture(at, false, () => writer.nodes(body, { parameters }));
  return `$r, ${url}, ${writer.option(element, 'context', 'toText')}, ${parameters}`;
}

function writeParam(writer: FunctionWriter, element: ElementNode): void {
  const { parameters } = writer.surroundings;
  if (parameters === undefined)
    throw new TranslationError(element.at, `${tagOf(element)} must be inside a url, import or redirect tag`);
  const value = attributeOf(element, 'value') ? writer.option(element, 'value') : bodyOf(writer, element);
  writer.statement(element.at, `${parameters}.push([${writer.option(element, 'name')}, ${value}]);`);
}

function writeUrl(writer: FunctionWriter, element: ElementNode): void {
  const name = nameOf(element, 'var');
  const url = writer.variable(element.at, `$.buildUrl(${urlArguments(writer, element, 'value')})`);
  const isComputed = element.attributes.some((attribute) => literalOf(attribute) === undefined);
  if (name !== undefined) writer.store(element, name, url);
  else writer.line(`$o.text += ${isComputed ? `$o.escapes ? $.encodeMarkupInUrl(${url}) : ` : ''}${url};`);
}

function writeRedirect(writer: FunctionWriter, element: ElementNode): void {
  writer.statement(element.at, `$.redirect(${urlArguments(writer, element, 'url')}); ${writer.endPage}`);
}

function writeImport(writer: FunctionWriter, element: ElementNode): void {
  const { at } = element;
  const [start] = (attributeOf(element, 'url') as Attribute).value;
  const refusal = start?.kind === 'text' ? describeForeignImport(start.text) : null;
  if (refusal !== null) throw new TranslationError(at, refusal);
  const [name, reader] = [nameOf(element, 'var'), nameOf(element, 'varReader')];
  // With a reader, the body is what reads it, and gives no parameters.
  const args = urlArguments(writer, reader === undefined ? element : { ...element, body: [] }, 'url');
  const content = writer.variable(
    at,
    writer.awaited(`$.importUrl(${args}, ${writer.option(element, 'charEncoding', 'toText')})`),
  );
  if (reader !== undefined) {
    writer.store(element, reader, `$.toReader(${content})`);
    writer.nodes(element.body);
    writer.store(element, reader, 'null');
  } else if (name !== undefined) writer.store(element, name, content);
  else writer.statement(at, `$o.writeValue(${content}); $o.checkSize();`);
}
