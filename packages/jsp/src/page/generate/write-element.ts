import { type ActionName, ACTIONS } from '../../tags/actions/signatures.ts';
import type { TagSignature } from '../../tags/tag-library.ts';
import { attributeOf, type ElementNode, findScript, isBlank, literalOf, tagOf } from '../syntax/nodes.ts';
import { listChoices, type Problems, TranslationError } from '../syntax/problems.ts';
import { TagFileSignature } from '../unit/tag-file-signature.ts';
import { MISSING_LIBRARY } from '../unit/translation-unit.ts';
import { ACTION_WRITERS } from './actions.ts';
import { CORE_WRITERS } from './core-tags.ts';
import { writeHandlerTag, writeTagFileCall } from './custom-tags.ts';
import { type FunctionWriter, scopeOf } from './function-writer.ts';

export function writeElement(writer: FunctionWriter, element: ElementNode): void {
  const isWritten = writer.program.unit.problems.attempt(() =>
    element.uri === null ? writeAction(writer, element) : writeTag(writer, element, element.uri),
  );
  if (isWritten) return;
  // The code will not run, but what is inside the element may have errors of its own.
  const inside = [...element.attributes.flatMap(({ value }) => value), ...element.body];
  writer.nodes(inside, { parameters: '$w', actionParameters: '$w', chosen: '$w' });
}

function writeAction(writer: FunctionWriter, element: ElementNode): boolean {
  if (!Object.hasOwn(ACTIONS, element.name)) {
    const isPart = element.name === 'attribute' || element.name === 'body';
    const reason = isPart
      ? 'must be directly inside an action or a tag'
      : `is not supported. The actions are ${listChoices(Object.keys(ACTIONS))}`;
    throw new TranslationError(element.at, `${tagOf(element)} ${reason}`);
  }
  const name = element.name as ActionName;
  if (!checkUse(element, ACTIONS[name], writer.program.unit.problems)) return false;
  ACTION_WRITERS[name](writer, element);
  return true;
}

function writeTag(writer: FunctionWriter, element: ElementNode, uri: string): boolean {
  const { unit, linker } = writer.program;
  const library = unit.libraryOf(uri);
  if (library === MISSING_LIBRARY) return false;
  const tag = library.tags.get(element.name);
  if (!tag || tag.kind === 'refused') {
    const reason =
      tag?.reason ?? library.refusal ?? `${uri} has no such tag. It has ${listChoices(library.tags.keys()) || 'none'}`;
    throw new TranslationError(element.at, `${tagOf(element)}: ${reason}`);
  }
  const signature = unit.signatureOf(tag);
  if (!signature)
    throw new TranslationError(element.at, `The tag file of ${tagOf(element)} is missing. Check its <path> in ${uri}`);
  if (!checkUse(element, signature, unit.problems)) return false;
  if (tag.kind === 'core' || tag.kind === 'standard') scopeOf(element);
  if (tag.kind === 'core') CORE_WRITERS[tag.name](writer, element);
  else if (tag.kind === 'file') {
    if (signature instanceof TagFileSignature) writeTagFileCall(writer, element, linker.tagFile(tag.path), signature);
  } else {
    const type = tag.kind === 'standard' ? tag.signature.handler : linker.handlers.get(tag.className);
    if (!type) return false;
    writeHandlerTag(writer, element, { type, signature, isStandard: tag.kind === 'standard' });
  }
  return true;
}

/** Reports where an element does not fit its signature. Returns whether it fits. */
function checkUse(element: ElementNode, signature: TagSignature, problems: Problems): boolean {
  const tag = tagOf(element);
  const errors: [{ at: ElementNode['at'] }, string][] = [];
  const names = Object.keys(signature.attributes);
  for (const attribute of element.attributes) {
    const { name, value } = attribute;
    const info = names.includes(name) ? signature.attributes[name] : undefined;
    const script = info?.isFragment ? findScript(value) : undefined;
    if (!info && !signature.hasDynamicAttributes)
      errors.push([attribute, `${tag} has no attribute ${name}. It takes ${listChoices(names) || 'none'}`]);
    else if (info?.isLiteral && literalOf(attribute) === undefined)
      errors.push([attribute, `${name} of ${tag} must be plain text`]);
    else if (script) errors.push([script, `The fragment ${name} of ${tag} cannot hold scriptlets. Use EL and tags`]);
  }
  for (const name of names.filter((each) => signature.attributes[each]?.isRequired && !attributeOf(element, each)))
    errors.push([element, `${tag} needs the attribute ${name}`]);
  const { bodyAttribute } = signature;
  if (bodyAttribute !== undefined && !attributeOf(element, bodyAttribute) && element.body.length === 0)
    errors.push([element, `${tag} needs the attribute ${bodyAttribute} or a body`]);
  if (signature.body === 'empty' && !element.body.every(isBlank)) errors.push([element, `${tag} takes no body`]);
  const script = signature.body === 'scriptless' ? findScript(element.body) : undefined;
  if (script) errors.push([script, `The body of ${tag} cannot hold scriptlets. Use EL and tags`]);
  for (const [{ at }, message] of errors) problems.add(at, message);
  return errors.length === 0;
}
