import type { AttributeInfo, TagSignature } from '../tag-library.ts';

const NAME: AttributeInfo = { isLiteral: true };
const REQUIRED_NAME: AttributeInfo = { isLiteral: true, isRequired: true };
const RESULT = { var: NAME, varReader: NAME, scope: NAME };

/** The standard actions, apart from those that the parser deals with. */
export const ACTIONS = {
  doBody: { body: 'empty', attributes: RESULT },
  element: { body: 'JSP', attributes: { name: { isRequired: true } }, hasDynamicAttributes: true },
  forward: { body: 'JSP', attributes: { page: { isRequired: true } } },
  getProperty: { body: 'empty', attributes: { name: REQUIRED_NAME, property: REQUIRED_NAME } },
  include: { body: 'JSP', attributes: { page: { isRequired: true }, flush: NAME } },
  invoke: { body: 'empty', attributes: { fragment: REQUIRED_NAME, ...RESULT } },
  param: { body: 'empty', attributes: { name: { isRequired: true }, value: { isRequired: true } } },
  setProperty: { body: 'empty', attributes: { name: REQUIRED_NAME, property: REQUIRED_NAME, param: NAME, value: {} } },
  text: { body: 'JSP', attributes: {} },
  useBean: { body: 'JSP', attributes: { id: REQUIRED_NAME, scope: NAME, class: NAME, type: NAME, beanName: NAME } },
} as const satisfies Record<string, TagSignature>;

export type ActionName = keyof typeof ACTIONS;
