import type { AttributeInfo, TagSignature } from '../tag-library.ts';

const OPTIONAL: AttributeInfo = {};
const REQUIRED: AttributeInfo = { isRequired: true };
const NAME: AttributeInfo = { isLiteral: true };
const VARIABLE = { var: NAME, scope: NAME };
const LOOP = { begin: OPTIONAL, end: OPTIONAL, step: OPTIONAL, var: NAME, varStatus: NAME };

/** The tags of JSTL's core library. They have no handlers: the compiler writes their code into the page. */
export const CORE_TAGS = {
  catch: { body: 'JSP', attributes: { var: NAME } },
  choose: { body: 'JSP', attributes: {} },
  forEach: { body: 'JSP', attributes: { items: OPTIONAL, ...LOOP } },
  forTokens: { body: 'JSP', attributes: { items: REQUIRED, delims: REQUIRED, ...LOOP } },
  if: { body: 'JSP', attributes: { test: REQUIRED, ...VARIABLE } },
  import: {
    body: 'JSP',
    attributes: { url: REQUIRED, context: OPTIONAL, charEncoding: OPTIONAL, varReader: NAME, ...VARIABLE },
  },
  otherwise: { body: 'JSP', attributes: {} },
  out: { body: 'JSP', attributes: { value: REQUIRED, default: OPTIONAL, escapeXml: OPTIONAL } },
  param: { body: 'JSP', attributes: { name: REQUIRED, value: OPTIONAL } },
  redirect: { body: 'JSP', attributes: { url: REQUIRED, context: OPTIONAL } },
  remove: { body: 'empty', attributes: { var: { ...NAME, ...REQUIRED }, scope: NAME } },
  set: { body: 'JSP', attributes: { value: OPTIONAL, target: OPTIONAL, property: OPTIONAL, ...VARIABLE } },
  url: { body: 'JSP', attributes: { value: REQUIRED, context: OPTIONAL, ...VARIABLE } },
  when: { body: 'JSP', attributes: { test: REQUIRED } },
} as const satisfies Record<string, TagSignature>;

export type CoreTagName = keyof typeof CORE_TAGS;
