import { PageContext } from '../../runtime/page-context.ts';
import { JAVA_BEANS } from '../../tags/actions/beans.ts';
import type { ActionName } from '../../tags/actions/signatures.ts';
import { attributeOf, type ElementNode, isAction, isBlank, tagOf } from '../syntax/nodes.ts';
import { TranslationError } from '../syntax/problems.ts';
import { literal } from './code.ts';
import { type ElementWriter, nameOf } from './core-tags.ts';
import { type FunctionWriter, scopeOf } from './function-writer.ts';

export const ACTION_WRITERS: Readonly<Record<ActionName, ElementWriter>> = {
  doBody: (writer, element) => writeInvocation(writer, element, '$s.body'),
  element: writeMarkupElement,
  forward: writeForward,
  getProperty: (writer, element) =>
    writer.statement(element.at, `$o.writeValue($.getBeanProperty(${beanArguments(element)}));`),
  include: writeInclude,
  invoke: writeInvoke,
  param: writeParam,
  setProperty: writeSetProperty,
  text: (writer, element) => writer.nodes(element.body),
  useBean: writeUseBean,
};

/** Source for the path of an include or a forward, with the query that its `jsp:param`s give. */
function pathOf(writer: FunctionWriter, element: ElementNode): string {
  const page = writer.variable(element.at, writer.option(element, 'page', 'toText'));
  const body = element.body.filter((node) => !isBlank(node));
  const other = body.find((node) => !isAction(node, 'param'));
  if (other) throw new TranslationError(other.at, `${tagOf(element)} takes only <jsp:param> in its body`);
  if (body.length === 0) return page;
  const parameters = writer.variable(element.at, '[]');
  writer.nodes(body, { actionParameters: parameters });
  return `${page} + (${page}.includes('?') ? '&' : '?') + $.queryOf(${parameters})`;
}

function writeParam(writer: FunctionWriter, element: ElementNode): void {
  const { actionParameters } = writer.surroundings;
  if (actionParameters === undefined)
    throw new TranslationError(element.at, `${tagOf(element)} must be inside <jsp:include> or <jsp:forward>`);
  writer.statement(
    element.at,
    `${actionParameters}.push([${writer.option(element, 'name')}, ${writer.option(element, 'value')}]);`,
  );
}

function writeInclude(writer: FunctionWriter, element: ElementNode): void {
  const flush = nameOf(element, 'flush')?.toLowerCase() === 'true';
  writer.wait(element.at, `$.include($r, ${pathOf(writer, element)}, ${String(flush)})`);
}

function writeForward(writer: FunctionWriter, element: ElementNode): void {
  writer.wait(element.at, `$.forward($r, ${pathOf(writer, element)})`);
  writer.line(writer.endPage);
}

function writeUseBean(writer: FunctionWriter, element: ElementNode): void {
  const { program } = writer;
  const { at } = element;
  const id = nameOf(element, 'id') as string;
  const className = nameOf(element, 'class') ?? nameOf(element, 'beanName');
  if (className === undefined && !nameOf(element, 'type'))
    throw new TranslationError(at, `${tagOf(element)} needs a class or a type`);
  const scope = scopeOf(element) ?? PageContext.PAGE_SCOPE;
  if (scope === PageContext.SESSION_SCOPE && program.unit.attributes.flag('session') === false)
    throw new TranslationError(at, `${tagOf(element)} cannot use the session scope in a page with session="false"`);
  const load = async (name: string): Promise<unknown> =>
    JAVA_BEANS.get(name) ?? program.linker.classes.loadClass(name, program.unit.attributes.imports);
  const type = className === undefined ? 'null' : program.link(at, () => load(className));
  writer.statement(at, `if ($s.get(${literal(id)}, ${scope}) === null) {`);
  writer.store(element, id, `$.createBean(${literal(id)}, ${type})`);
  writer.expose(id, scope);
  writer.nodes(element.body);
  writer.line('}');
  writer.expose(id, scope);
}

function beanArguments(element: ElementNode): string {
  return `$s, ${literal(nameOf(element, 'name'))}, ${literal(nameOf(element, 'property'))}`;
}

function writeSetProperty(writer: FunctionWriter, element: ElementNode): void {
  const { at } = element;
  const [property, parameter, value] = [
    nameOf(element, 'property'),
    nameOf(element, 'param'),
    attributeOf(element, 'value'),
  ];
  if (value && (parameter !== undefined || property === '*'))
    throw new TranslationError(at, `${tagOf(element)} cannot have a value together with param or property="*"`);
  if (property === '*') writer.statement(at, `$.copyParameters($s, ${literal(nameOf(element, 'name'))});`);
  else if (value) writer.statement(at, `$.setBeanProperty(${beanArguments(element)}, ${writer.value(value)});`);
  else writer.statement(at, `$.copyParameter(${beanArguments(element)}, ${literal(parameter ?? property)});`);
}

function writeInvoke(writer: FunctionWriter, element: ElementNode): void {
  const { unit } = writer.program;
  const name = nameOf(element, 'fragment') as string;
  if (unit.isTagFile && !unit.signature.attributes[name]?.isFragment)
    throw new TranslationError(element.at, `${name} is not declared as an attribute with fragment="true"`);
  writeInvocation(writer, element, writer.program.cell(name));
}

function writeInvocation(writer: FunctionWriter, element: ElementNode, fragment: string): void {
  const { at } = element;
  if (!writer.program.unit.isTagFile)
    throw new TranslationError(at, `${tagOf(element)} can be used only in a tag file`);
  const [name, reader] = [nameOf(element, 'var'), nameOf(element, 'varReader')];
  const invoke = (): void => writer.wait(at, `$s.invoke(${fragment})`);
  if (name !== undefined) writer.store(element, name, writer.capture(at, false, invoke));
  else if (reader !== undefined) writer.store(element, reader, `$.toReader(${writer.capture(at, false, invoke)})`);
  else invoke();
}

function writeMarkupElement(writer: FunctionWriter, element: ElementNode): void {
  const { at, body } = element;
  const name = writer.variable(at, `$.toElementName(${writer.option(element, 'name')})`);
  writer.line(`$o.text += '<' + ${name};`);
  for (const attribute of element.attributes.filter((each) => each.name !== 'name')) {
    const omit = attribute.element && attributeOf(attribute.element, 'omit');
    writer.statement(attribute.at, `if (!${omit ? writer.condition(omit) : 'false'}) {`);
    const value = writer.value(attribute);
    writer.statement(
      attribute.at,
      `$o.text += ${literal(` ${attribute.name}="`)}; $o.writeValue(${value}); $o.text += '"'; }`,
    );
  }
  writer.line(`$o.text += '${body.length === 0 ? '/>' : '>'}';`);
  writer.nodes(body);
  if (body.length > 0) writer.line(`$o.text += '</' + ${name} + '>';`);
}
