import { isHiddenName, toAccessorSuffix } from './access.ts';
import { isStaticClass } from './built-ins/statics.ts';
import type { Expression, Identifier, Member, MethodCall } from './syntax.ts';

/** How the names of an expression resolve. Each method returns JavaScript source for an expression, without `await`. */
export interface Scope {
  /**
   * Reads a variable or an implicit object, giving `null` or `undefined` if there is none. `property` is the constant
   * name that is read or called on it next, if there is one: `session` for `pageContext.session`, and `getSession` for
   * `pageContext.getSession()`. The generator turns `pageContext.request.session` into the first of these.
   */
  identifier(name: string, property: string | null): string;
  /** Sets a variable, for `${name = value}`. What the source evaluates to is not used. */
  assign(name: string, value: string): string;
  /**
   * Calls `prefix:name(…)`, or throws if there is no such function. A function of the application's is called through
   * `el.callFunction(theFunction, [args])`. JSTL's take EL's values directly.
   */
  call(prefix: string, name: string, args: readonly string[], offset: number): string;
  /** Declares a constant that is evaluated once for the page, where `el` is in scope, and returns its name. */
  hoist(source: string): string;
}

// prettier-ignore
const OPERATIONS = {
  '==': 'equals', '<': 'less', '>': 'greater', '<=': 'lessOrEqual', '>=': 'greaterOrEqual', '+=': 'concat',
  '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder',
} as const;

const BOOLEAN_OPERATORS = new Set(['||', '&&', '==', '!=', '<', '>', '<=', '>=', '!', 'empty']);

/** Whole HTML attributes with quoted values, as in `${active ? 'class="active"' : ''}`. */
const ATTRIBUTES = /^(?:\s*[\w:-]+=(?:"[^"<>]*"|'[^'<>]*')|\s+[\w-]+(?=\s|$))+\s*$/;

/** Text in which only character references are special, as in `${empty note ? '&mdash;' : note}`. */
const REFERENCES = /^(?:[^&<>"']|&#?\w+;)*$/;

/** Source for the value of an expression. */
export function generate(expression: Expression, scope: Scope): string {
  return new Generator(scope, []).value(expression);
}

/** Source for the value of an expression as a boolean. */
export function generateCondition(expression: Expression, scope: Scope): string {
  return new Generator(scope, []).condition(expression);
}

/** Source for an expression in template text. A literal branch of whole attributes or of references is `Markup`. */
export function generateOutput(expression: Expression, scope: Scope): string {
  if (expression.type !== 'conditional') return generate(expression, scope);
  const branch = (node: Expression): string => {
    const text = constantName(node);
    if (text === null || !(ATTRIBUTES.test(text) || REFERENCES.test(text))) return generateOutput(node, scope);
    return scope.hoist(`el.markup(${JSON.stringify(text)})`);
  };
  return `(${generateCondition(expression.test, scope)} ? ${branch(expression.yes)} : ${branch(expression.no)})`;
}

class Generator {
  readonly #scope: Scope;
  /** The parameters of the lambdas around the current node, outermost first. */
  readonly #parameters: readonly string[];

  constructor(scope: Scope, parameters: readonly string[]) {
    this.#scope = scope;
    this.#parameters = parameters;
  }

  condition(node: Expression): string {
    const source = this.value(node);
    return 'operator' in node && BOOLEAN_OPERATORS.has(node.operator) ? source : `el.toBoolean(${source})`;
  }

  value(node: Expression): string {
    switch (node.type) {
      case 'literal':
        return JSON.stringify(node.value);
      case 'integer':
        return node.value > Number.MAX_SAFE_INTEGER ? `${node.value}n` : `(${node.value})`;
      case 'double':
        return this.#scope.hoist(`el.double(${node.value})`);
      case 'identifier':
        return this.#identifier(node, null);
      case 'member':
      case 'method':
        return this.#access(node);
      case 'function':
        return `(${this.#scope.call(node.prefix, node.name, this.#values(node.args), node.offset)})`;
      case 'call':
        return this.#call(node.callee, node.args);
      case 'unary':
        if (node.operator === '!') return `(!${this.condition(node.operand)})`;
        return `el.${node.operator === '-' ? 'negate' : 'isEmpty'}(${this.value(node.operand)})`;
      case 'binary':
        return this.#binary(node);
      case 'conditional':
        return `(${this.condition(node.test)} ? ${this.value(node.yes)} : ${this.value(node.no)})`;
      case 'assignment':
        return this.#assignment(node.target, this.value(node.value));
      case 'lambda':
        return this.#lambda(node.parameters, node.body);
      case 'list':
        return this.#array(node.items);
      case 'set':
        return `el.newSet(${this.#array(node.items)})`;
      case 'map':
        return `el.newMap([${node.entries.map((entry) => this.#array(entry)).join(', ')}])`;
    }
  }

  #values(nodes: readonly Expression[]): string[] {
    return nodes.map((node) => this.value(node));
  }

  #array(nodes: readonly Expression[]): string {
    return `[${this.#values(nodes).join(', ')}]`;
  }

  #identifier({ name }: Identifier, property: string | null): string {
    const index = this.#parameters.lastIndexOf(name);
    if (index >= 0) return `el$${index}`;
    const source = `el.checked(${this.#scope.identifier(name, property)}, ${JSON.stringify(name)})`;
    return property !== null && isStaticClass(name) ? `(${source} ?? el.staticClass("${name}"))` : source;
  }

  #access(node: Member | MethodCall): string {
    const name = constantName(node.key);
    if (isRequestSession(node)) return this.#access({ type: 'member', base: PAGE_CONTEXT, key: SESSION });
    const base = node.base.type === 'identifier' ? this.#identifier(node.base, name) : this.value(node.base);
    if (node.type === 'method') {
      // Java does not evaluate the arguments of a call on null.
      const call = `el.callMethod(el$base, ${this.value(node.key)}, ${this.#array(node.args)})`;
      return `((el$base) => el$base === null ? null : ${call})(${base})`;
    }
    if (name !== null && /^[A-Za-z]\w*$/.test(name) && !isHiddenName(name)) {
      return `${this.#scope.hoist(generateReader(name))}(${base})`;
    }
    return `el.getProperty(${base}, ${this.value(node.key)})`;
  }

  #call(callee: Expression, args: readonly Expression[]): string {
    if (callee.type !== 'identifier') return `el.callLambda(${this.value(callee)}, ${this.#array(args)}, "The value")`;
    return `el.callLambda(${this.#identifier(callee, null)}, ${this.#array(args)}, ${JSON.stringify(callee.name)})`;
  }

  #binary({ operator, left, right }: Extract<Expression, { type: 'binary' }>): string {
    if (operator === '&&' || operator === '||') return `(${this.condition(left)} ${operator} ${this.condition(right)})`;
    const operands = `(${this.value(left)}, ${this.value(right)})`;
    if (operator === ';') return operands;
    return operator === '!=' ? `(!el.equals${operands})` : `el.${OPERATIONS[operator]}${operands}`;
  }

  #assignment(target: Identifier | Member, value: string): string {
    if (target.type === 'member') {
      return `el.setProperty(${this.value(target.base)}, ${this.value(target.key)}, ${value})`;
    }
    return `((el$value) => (${this.#scope.assign(target.name, 'el$value')}, el$value))(${value})`;
  }

  #lambda(parameters: readonly string[], body: Expression): string {
    const names = parameters.map((_, index) => `el$${this.#parameters.length + index}`);
    const inner = new Generator(this.#scope, [...this.#parameters, ...parameters]);
    return `el.lambda((${names.join(', ')}) => ${inner.value(body)})`;
  }
}

/** A function for one `a.name` of a page. Each has code of its own, so that V8 specializes it for the objects there. */
function generateReader(name: string): string {
  return (
    `((site) => (o) => { if (o === null || o === undefined) return null; const type = o.constructor; ` +
    `if (type === site.fieldOwner) { const v = o.${name}; ` +
    `return typeof v === 'string' || typeof v === 'number' || typeof v === 'boolean' ? v : site.afterField(o, v); } ` +
    `return type === site.getterOwner ? el.checked(o.get${toAccessorSuffix(name)}(), "${name}") : site.read(o); })` +
    `(el.propertySite("${name}"))`
  );
}

function constantName(node: Expression): string | null {
  return node.type === 'literal' && typeof node.value === 'string' ? node.value : null;
}

const PAGE_CONTEXT: Expression = { type: 'identifier', name: 'pageContext' };
const SESSION: Expression = { type: 'literal', value: 'session' };

/** Whether a node is `pageContext.request.session`, which the request itself could give only as a promise. */
function isRequestSession(node: Expression): boolean {
  const root = baseOf(baseOf(node, 'session'), 'request');
  return root?.type === 'identifier' && root.name === 'pageContext';
}

/** The `a` of `a.property` or `a.getProperty()`. Null for any other node. */
function baseOf(node: Expression | null, property: string): Expression | null {
  if (node?.type !== 'member' && node?.type !== 'method') return null;
  const name = node.type === 'member' ? property : `get${toAccessorSuffix(property)}`;
  return constantName(node.key) === name ? node.base : null;
}
