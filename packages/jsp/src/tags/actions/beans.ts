import { findMethod, hasMember, toAccessorSuffix } from '../../el/access.ts';
import { getProperty, setProperty, toNumber } from '../../el/index.ts';
import { JspException } from '../../runtime/exceptions.ts';
import type { PageState } from '../../runtime/page-state.ts';

const BEANS_BY_NAME = {
  Date: [Date],
  'ArrayList LinkedList Vector': [Array],
  'HashMap LinkedHashMap Hashtable Properties': [Map],
  'HashSet LinkedHashSet': [Set],
};

/** The classes of Java's that a page can name in `jsp:useBean`. */
export const JAVA_BEANS: ReadonlyMap<string, unknown> = new Map([
  ['java.lang.String', () => ''],
  ...Object.entries(BEANS_BY_NAME).flatMap(([names, [type]]) =>
    names.split(' ').map((name): [string, unknown] => [`java.util.${name}`, type]),
  ),
]);

/** `type` is a class, a function of `JAVA_BEANS`, or `null` if the page names no class. */
export function createBean(id: string, type: (new () => unknown) | (() => unknown) | null): unknown {
  if (type === null)
    throw new JspException(`The bean ${id} is not in its scope, and jsp:useBean names no class to make one`);
  return type.prototype ? new (type as new () => unknown)() : (type as () => unknown)();
}

function findBean(state: PageState, name: string): object {
  const bean = state.find(name);
  if (typeof bean !== 'object' || bean === null) throw new JspException(`There is no bean ${name} in any scope`);
  return bean;
}

export function getBeanProperty(state: PageState, name: string, property: string): unknown {
  return getProperty(findBean(state, name), property) ?? 'null';
}

export function setBeanProperty(state: PageState, name: string, property: string, value: unknown): void {
  const bean = findBean(state, name);
  if (bean instanceof Date && property === 'time') bean.setTime(toNumber(value));
  else setProperty(bean, property, value);
}

/** Sets a property from a parameter. A parameter that is missing or empty changes nothing. */
export function copyParameter(state: PageState, name: string, property: string, parameter: string): void {
  const values = state.run.request.getParameterValues(parameter) ?? [];
  const [first = ''] = values;
  const current = getProperty(findBean(state, name), property);
  if (first === '' && !(Array.isArray(current) && values.length > 1)) return;
  setBeanProperty(state, name, property, Array.isArray(current) ? values : first);
}

/** Sets each property for which the request has a parameter. A client can add no property, and replace no method. */
export function copyParameters(state: PageState, name: string): void {
  const bean = findBean(state, name);
  for (const property of state.run.request.getParameterNames())
    if (isWritable(bean, property)) copyParameter(state, name, property, property);
}

function isWritable(bean: object, property: string): boolean {
  if (!/^\p{L}/u.test(property)) return false;
  const suffix = toAccessorSuffix(property);
  if (findMethod(bean, `set${suffix}`)) return true;
  // A field behind a getter without a setter is read-only in Java, where the field is private.
  if (!hasMember(bean, property) || findMethod(bean, `get${suffix}`) || findMethod(bean, `is${suffix}`)) return false;
  let descriptor;
  for (let owner: unknown = bean; owner && !descriptor; owner = Object.getPrototypeOf(owner))
    descriptor = Object.getOwnPropertyDescriptor(owner, property);
  const value: unknown = descriptor?.value;
  const holdsData = typeof value === 'object' ? value === null || Array.isArray(value) : typeof value !== 'function';
  return descriptor?.set !== undefined || (descriptor?.writable === true && holdsData);
}
