import { setterOf } from '../../tags/handlers.ts';
import type { TagFile } from '../../tags/tag-file.ts';
import type { AttributeInfo, TagSignature, VariableInfo } from '../../tags/tag-library.ts';
import { BodyTagSupport, TagSupport } from '../../tags/tag-support.ts';
import { type Attribute, attributeOf, type ElementNode, findScript, literalOf, tagOf } from '../syntax/nodes.ts';
import { TranslationError } from '../syntax/problems.ts';
import type { TagFileSignature } from '../unit/tag-file-signature.ts';
import { literal } from './code.ts';
import { coerce } from './expressions.ts';
import type { FunctionWriter, Unescaped } from './function-writer.ts';

interface Handler {
  readonly type: { readonly prototype: object };
  readonly signature: TagSignature;
  /** Whether the handler is one of ours. It then never waits, and gets EL's values as they are. */
  readonly isStandard: boolean;
}

function infoOf(signature: TagSignature, { name }: Attribute): AttributeInfo | undefined {
  return Object.hasOwn(signature.attributes, name) ? signature.attributes[name] : undefined;
}

function hasBody(element: ElementNode, signature: TagSignature): boolean {
  return element.body.length > 0 && signature.body !== 'empty';
}

/** Source for an attribute's value, as its declaration asks for it. */
function valueOf(
  writer: FunctionWriter,
  attribute: Attribute,
  info: AttributeInfo | undefined,
  parent: string,
  unescaped?: Unescaped,
): string {
  if (info?.isFragment) return writer.fragment(attribute.at, attribute.value, parent);
  const outer = writer.surroundings;
  writer.surroundings = { ...outer, parent };
  const value = writer.value(attribute, unescaped);
  writer.surroundings = outer;
  const coerced = coerce(writer.program, value, info?.type);
  // A `<%= %>` that gives null stays null, where EL would make it "" or 0.
  return !attribute.element && findScript(attribute.value) ? `(${value} === null ? null : ${coerced})` : coerced;
}

/** The name that a variable has in the page, or `undefined` if the attribute which names it is missing. */
function outerName(element: ElementNode, { name, isNamedByAttribute }: VariableInfo): string | undefined {
  return isNamedByAttribute ? literalOf(attributeOf(element, name)) : name;
}

function expose(
  writer: FunctionWriter,
  element: ElementNode,
  { variables = [] }: TagSignature,
  except: VariableInfo['scope'],
): void {
  for (const variable of variables.filter(({ scope }) => scope !== except))
    writer.expose(outerName(element, variable) ?? '');
}

export function writeTagFileCall(
  writer: FunctionWriter,
  element: ElementNode,
  file: TagFile,
  signature: TagFileSignature,
): void {
  const {
    program,
    surroundings: { parent },
  } = writer;
  const { at } = element;
  const variables = signature.variables.map((each) => ({
    inner: each.alias,
    outer: outerName(element, each) ?? each.alias,
    scope: each.scope,
  }));
  const call = writer.variable(at, `new $.TagFileCall($s, ${program.constant(variables)})`);
  const { dynamicName } = signature;
  const dynamic =
    dynamicName === undefined ? '' : writer.variable(at, `${call}.cell(${literal(dynamicName)}).value = new Map()`);
  for (const attribute of element.attributes) {
    const info = infoOf(signature, attribute);
    const [name, value] = [literal(attribute.name), valueOf(writer, attribute, info, parent, 'references')];
    writer.statement(at, info ? `${call}.cell(${name}).value = ${value};` : `${dynamic}.set(${name}, ${value});`);
  }
  if (hasBody(element, signature)) writer.line(`${call}.body = ${writer.fragment(at, element.body, parent)};`);
  writer.wait(at, `${call}.start(${program.constant(file)}, ${parent})`);
  expose(writer, element, signature, 'NESTED');
}

export function writeHandlerTag(writer: FunctionWriter, element: ElementNode, handler: Handler): void {
  const { prototype } = handler.type;
  const isSimple = 'doTag' in prototype;
  if (!isSimple && !('doStartTag' in prototype))
    throw new TranslationError(
      element.at,
      `The class of ${tagOf(element)} must extend SimpleTagSupport, TagSupport or BodyTagSupport`,
    );
  const tag = writer.variable(element.at, `new ${writer.program.constant(handler.type)}()`);
  const setContext = isSimple ? 'setJspContext' : 'setPageContext';
  writer.statement(element.at, `${tag}.${setContext}($s.context); ${tag}.setParent(${writer.surroundings.parent});`);
  for (const attribute of element.attributes) writeAttribute(writer, attribute, tag, handler);
  if (isSimple) writeSimpleTag(writer, element, tag, handler);
  else writeClassicTag(writer, element, tag, handler);
  expose(writer, element, handler.signature, 'NESTED');
}

function writeAttribute(
  writer: FunctionWriter,
  attribute: Attribute,
  tag: string,
  { type, signature, isStandard }: Handler,
): void {
  const { name, at } = attribute;
  const info = infoOf(signature, attribute);
  const value = valueOf(writer, attribute, info, tag, info?.keepsPageText ? 'text' : 'nothing');
  if (!info)
    writer.statement(at, `${tag}.setDynamicAttribute(null, ${literal(name)}, $.toHandlerValue($r, ${value}));`);
  else if (!isStandard) writer.statement(at, `$.setHandlerProperty($r, ${tag}, ${literal(name)}, ${value});`);
  else {
    const given = info.type === undefined ? value : `$el.toJavaScript(${value})`;
    writer.statement(
      at,
      setterOf(name) in type.prototype ? `${tag}.${setterOf(name)}(${given});` : `${tag}.${name} = ${given};`,
    );
  }
}

function writeSimpleTag(writer: FunctionWriter, element: ElementNode, tag: string, { signature }: Handler): void {
  const script = findScript(element.body);
  if (script)
    throw new TranslationError(script.at, `The body of ${tagOf(element)} cannot hold scriptlets. Use EL and tags`);
  if (hasBody(element, signature)) writer.line(`${tag}.setJspBody(${writer.fragment(element.at, element.body, tag)});`);
  writer.wait(element.at, `$.runSimpleTag($r, ${tag}, ${literal(tagOf(element))})`);
}

/** Jakarta Pages §7.1, with the methods of `TryCatchFinally` if the handler has them. */
function writeClassicTag(writer: FunctionWriter, element: ElementNode, tag: string, handler: Handler): void {
  const { at } = element;
  const {
    type: { prototype },
    signature,
    isStandard,
  } = handler;
  const call = (method: string, args = ''): string =>
    isStandard ? `${tag}.${method}(${args})` : writer.awaited(`${tag}.${method}(${args})`);
  const codeOf = (method: string): string =>
    `$.toTagCode(${call(method)}, ${literal(`${method} of ${tagOf(element)}`)})`;
  const out = writer.variable(at, '$o');
  const restore = writer.useWriter(`$r.out = ${out}`);
  writer.line('try {');
  const start = writer.variable(at, codeOf('doStartTag'));
  if (hasBody(element, signature)) {
    writer.line(`if (${start} !== ${TagSupport.SKIP_BODY}) {`);
    if ('setBodyContent' in prototype) {
      const buffer = `${writer.useWriter('$r.pushBody()')} ${tag}.setBodyContent($o); ${call('doInitBody')};`;
      writer.statement(at, `if (${start} === ${BodyTagSupport.EVAL_BODY_BUFFERED}) { ${buffer} }`);
    }
    writer.line('do { $o.checkSize();');
    expose(writer, element, signature, 'AT_END');
    writer.line('{');
    writer.nodes(element.body, { parent: tag });
    writer.line('}');
    writer.statement(at, `} while (${codeOf('doAfterBody')} === ${TagSupport.EVAL_BODY_AGAIN}); ${restore} }`);
  }
  writer.statement(at, `if (${codeOf('doEndTag')} === ${TagSupport.SKIP_PAGE}) ${writer.endPage}`);
  if (isStandard) writer.saveSession(element);
  else writer.wait(at, '$r.session?.save()');
  if ('doCatch' in prototype)
    writer.line(
      `} catch ($e) { if ($e instanceof $.SkipPageException) throw $e; ${restore} ${call('doCatch', '$e')};`,
      at,
    );
  writer.line(
    `} finally { ${restore} ${'doFinally' in prototype ? `${call('doFinally')};` : ''} ${tag}.release(); }`,
    at,
  );
}
