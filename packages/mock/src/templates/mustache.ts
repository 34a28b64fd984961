import type Mustache from 'mustache';
import { parseXml } from '../matching/xml.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { loadLibrary } from '../wire/library.ts';
import { compileJsonQuery, compileXmlQuery } from './body-queries.ts';
import { withLimits } from './limits.ts';
import { callMethod, getProperty, toList } from './members.ts';
import { Output } from './output.ts';
import { DYNAMIC_VARIABLES, type RequestModel, toRequestValue } from './request-model.ts';
import type { Renderer } from './renderer.ts';
import { fromJson, isNumber, toJson, toText, type Value, type ValueMap } from './value.ts';

type Token = readonly [kind: string, value: string, start: number, end: number, children: Token[]];

/** One level of the stack of sections. */
interface Scope {
  readonly value: Value;
  readonly parent: Scope | null;
  /** The position in the nearest list, from 1. It is 0 outside lists. */
  readonly index: number;
  readonly count: number;
}

/** What JMustache escapes in `{{name}}`. */
const ENTITIES = new Map(
  Object.entries({ '&': 'amp', "'": '#39', '"': 'quot', '<': 'lt', '>': 'gt', '`': '#x60', '=': '#x3D' }),
);
/** The lists in the results of `jsonPath`. */
const JSON_LISTS = new WeakSet<Value[]>();
const METHODS = ['size', 'length', 'isEmpty', 'isBlank', 'trim', 'toUpperCase', 'toLowerCase', 'toString', 'hashCode'];

/** Compiles a template with mustache.js. It is rendered here, because JMustache finds names by other rules. */
export function compileMustache(template: string): Renderer {
  const { Writer } = loadLibrary('mustache') as typeof Mustache;
  const tokens = withLimits(() => check(new Writer().parse(template) as Token[]));
  return (model, output, log) => {
    const variables: ValueMap = new Map([['request', toRequestValue(model)]]);
    new Rendering(model, variables, log).render(tokens, { value: variables, parent: null, index: 0, count: 0 }, output);
  };
}

function check(tokens: Token[]): Token[] {
  for (const [kind, name, , , children] of tokens) {
    if (kind === '>') throw new Error(`the partial ${name} is not supported, as in MockServer`);
    if (kind !== '#' && kind !== '^') continue;
    const [only, second] = check(children);
    if (only?.[0] !== 'text' || second) continue;
    if (name === 'jsonPath') compileJsonQuery(only[1].trim());
    if (name === 'xPath') compileXmlQuery(only[1]);
  }
  return tokens;
}

class Rendering {
  readonly #model: RequestModel;
  readonly #variables: ValueMap;
  readonly #log: (message: string) => void;

  constructor(model: RequestModel, variables: ValueMap, log: (message: string) => void) {
    this.#model = model;
    this.#variables = variables;
    this.#log = log;
  }

  render(tokens: readonly Token[], scope: Scope, output: Output): void {
    for (const [kind, name, , , children] of tokens) {
      if (kind === 'text') output.write(name);
      else if (kind === 'name' || kind === '&') insert(lookUp(name, scope), kind === 'name', output);
      else if (kind === '^' && isFalse(lookUp(name, scope))) this.render(children, scope, output);
      else if (kind === '#' && (name === 'jsonPath' || name === 'xPath')) this.#query(name, children, scope, output);
      else if (kind === '#') this.#renderSection(lookUp(name, scope), children, scope, output);
    }
  }

  #renderSection(value: Value, tokens: readonly Token[], parent: Scope, output: Output): void {
    if (Array.isArray(value)) {
      for (const [at, item] of value.entries())
        this.render(tokens, { value: item, parent, index: at + 1, count: value.length }, output);
    } else if (!isFalse(value)) {
      this.render(tokens, value === true ? parent : { ...parent, value, parent }, output);
    }
  }

  #query(kind: 'jsonPath' | 'xPath', tokens: readonly Token[], scope: Scope, output: Output): void {
    const expression = new Output();
    this.render(tokens, scope, expression);
    const { body } = this.#model;
    let found = '';
    this.#variables.delete(`${kind}Result`);
    try {
      if (kind === 'xPath') found = compileXmlQuery(expression.text)(parseXml(body)).stringValue();
      else this.#variables.set('jsonPathResult', markLists(fromJson(compileJsonQuery(expression.text.trim())(body))));
    } catch (error) {
      // As in MockServer, the rest of the template is still rendered.
      this.#log(`The ${kind} ${expression.text} cannot be applied to the body: ${messageOf(error)}`);
    }
    output.insert(found, found);
  }
}

function markLists(value: Value): Value {
  if (Array.isArray(value)) JSON_LISTS.add(value);
  toList(value).forEach(markLists);
  return value;
}

function insert(value: Value, isEscaped: boolean, output: Output): void {
  if (value === null) return;
  // The lists that Jayway returns print as JSON.
  const text = Array.isArray(value) && JSON_LISTS.has(value) ? toJson(value) : toText(value);
  output.insert(isEscaped ? text.replace(/[&'"<>`=]/g, (found) => `&${ENTITIES.get(found)};`) : text, value);
}

function isFalse(value: Value): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return isNumber(value) ? Math.trunc(Number(value)) === 0 : !value;
}

function lookUp(name: string, scope: Scope): Value {
  if (name === '-index') return BigInt(scope.index);
  if (name === '-first') return scope.index === 1;
  if (name === '-last') return scope.index > 0 && scope.index === scope.count;
  for (let level: Scope | null = scope; level; level = level.parent) {
    if (level.value instanceof Map && level.value.has(name)) return level.value.get(name) as Value;
    const value = memberOf(level.value, name);
    if (value !== null) return value;
  }
  const [first = '', ...rest] = name.split('.');
  return rest.length === 0 ? (DYNAMIC_VARIABLES.get(name)?.() ?? null) : rest.reduce(memberOf, lookUp(first, scope));
}

function memberOf(value: Value, name: string): Value {
  if (name === 'this' || name === '.') return value;
  if (Array.isArray(value) && /^\d+$/.test(name)) return value[Number(name)] ?? null;
  return METHODS.includes(name) && !(value instanceof Map) ? callMethod(value, name, []) : getProperty(value, name);
}
