import { ITEM_COST, spend } from '../limits.ts';
import { callMethod, getProperty, put } from '../members.ts';
import { type Output, PUNCTUATION } from '../output.ts';
import { DYNAMIC_VARIABLES } from '../request-model.ts';
import { isNumber, toInt, toText, type Value, type ValueMap } from '../value.ts';
import { ALTERNATE, CONSTANT } from './mask.ts';
import { isTrue, operate } from './operators.ts';
import { library } from './parse.ts';
import type { Constant, Directive, Expression, Node, Reference, Step } from './syntax.ts';

const JSON_SYNTAX = /["'\\,:{}[\]]/;
const ESCAPING_METHODS = ['java', 'javascript', 'unicode'];

/** Computes the expressions of one run of a template. */
export class Evaluator {
  readonly variables: ValueMap;
  /** The texts that the template has escaped, or has written with JSON's punctuation. They are not escaped again. */
  readonly prepared = new Set<string>();
  readonly #constants: readonly Constant[];
  readonly #renderText: (nodes: readonly Node[]) => Output;

  constructor(variables: ValueMap, constants: readonly Constant[], renderText: (nodes: readonly Node[]) => Output) {
    this.variables = variables;
    this.#constants = constants;
    this.#renderText = renderText;
  }

  evaluate(expression: Expression): Value {
    switch (expression.type) {
      case 'references':
        return this.#resolve(expression, expression.path ?? []);
      case 'string':
        return this.#constant(expression.value);
      case 'integer':
        return BigInt(expression.value);
      case 'decimal':
        return Number(expression.value);
      case 'bool':
        return expression.value === 'null' ? null : expression.value === 'true';
      case 'array':
        if (expression.isRange) return this.#range(expression.value);
        spend((expression.value.length + 1) * ITEM_COST);
        return expression.value.map((item) => this.evaluate(item));
      case 'map':
        return this.#map(expression.value ?? {});
      case 'math':
        return this.#calculate(expression.operator, ...expression.expression);
      default:
        return null;
    }
  }

  assign(target: Reference, value: Value): void {
    const steps = target.path ?? [];
    const last = steps.at(-1);
    if (!last) return void this.variables.set(target.id, value);
    const owner = this.#resolve(target, steps.slice(0, -1));
    const key = last.type === 'index' ? this.evaluate(last.id) : last.id;
    if (owner instanceof Map) put(owner, key, value);
    else callMethod(owner, 'set', [key, value]);
  }

  /** The text of a reference or a macro call, which Velocity prints if it has no value. */
  sourceOf(node: Reference | Directive): string {
    const unmask = (text: string): string =>
      text.replace(/'(\d+)'/g, (_all, number: string) => {
        const { kind, source } = this.#constants[Number(number)] as Constant;
        return kind === 'expression' ? unmask(source) : source;
      });
    return unmask(library().Helper.getRefText(node));
  }

  /** Renders nodes to a string. It counts as prepared if the template gave it any of JSON's punctuation. */
  interpolate(nodes: readonly Node[]): string {
    const { text, hasPrepared } = this.#renderText(nodes);
    return this.#prepare(text, hasPrepared);
  }

  #prepare(text: string, isPrepared: boolean): string {
    if (isPrepared && JSON_SYNTAX.test(text)) this.prepared.add(text);
    return text;
  }

  #constant(number: string | number): Value {
    const constant = this.#constants[Number(number)] as Constant;
    if (constant.kind === 'expression') return this.evaluate(constant.expression);
    return constant.kind === 'text' ? this.#prepare(constant.text, true) : this.interpolate(constant.nodes);
  }

  #resolve({ id }: Reference, steps: readonly Step[]): Value {
    if (id.startsWith(CONSTANT)) return this.#constant(id.slice(CONSTANT.length));
    const root = this.variables.has(id) ? this.variables.get(id) : DYNAMIC_VARIABLES.get(id)?.();
    const value = steps.reduce<Value>((self, step) => this.#follow(self, step), root ?? null);
    // The escape tool has properties such as `$esc.q` for single characters.
    return id === 'esc' && typeof value === 'string' && steps[0]?.type === 'property'
      ? this.#prepare(value, true)
      : value;
  }

  #follow(self: Value, step: Step): Value {
    if (step.type === 'method') return this.#call(self, step.id, step.args || []);
    if (self === null) return null;
    if (step.type === 'property') return getProperty(self, step.id);
    const key = this.evaluate(step.id);
    if (!Array.isArray(self)) return callMethod(self, 'get', [key]);
    return isNumber(key) ? (self.at(Number(key)) ?? null) : null;
  }

  #call(self: Value, name: string, given: readonly Expression[]): Value {
    const args = given.map((argument) => this.evaluate(argument));
    if (name === ALTERNATE) return isTrue(self) ? self : (args[0] as Value);
    const result = callMethod(self, name, args);
    if (typeof result !== 'string') return result;
    const escapes = ESCAPING_METHODS.includes(name) || (name.startsWith('replace') && toText(args[1]).includes('\\'));
    return this.#prepare(result, escapes || this.prepared.has(self as string));
  }

  #range(ends: readonly (Reference | string | number)[]): Value {
    const [first, last] = ends.map((end) => toInt(typeof end === 'object' ? this.evaluate(end) : end)) as [
      number,
      number,
    ];
    const length = Math.abs(last - first) + 1;
    spend(length * ITEM_COST);
    return Array.from({ length }, (_, at) => BigInt(first <= last ? first + at : first - at));
  }

  #map(entries: Readonly<Record<string, Expression>>): Value {
    const map: ValueMap = new Map();
    spend(8 * ITEM_COST);
    // The keys are numbers of masked strings, which rise in the order of the template.
    for (const [key, item] of Object.entries(entries)) put(map, this.#constant(key), this.evaluate(item));
    return map;
  }

  #calculate(operator: string, first: Expression, second: Expression): Value {
    const left = this.evaluate(first);
    if (operator === 'parenthesis') return left;
    if (operator === 'not') return !isTrue(left);
    if (operator === 'minus') return operate('*', left, -1n);
    if (operator === '&&') return isTrue(left) && isTrue(this.evaluate(second));
    if (operator === '||') return isTrue(left) || isTrue(this.evaluate(second));
    const right = this.evaluate(second);
    const result = operate(operator, left, right);
    if (typeof result !== 'string') return result;
    const isWritten = (part: Value): boolean => this.prepared.has(part as string) && PUNCTUATION.test(part as string);
    return this.#prepare(result, isWritten(left) || isWritten(right));
  }
}
