import { withLimits } from '../limits.ts';
import { toList } from '../members.ts';
import { Output } from '../output.ts';
import type { Renderer } from '../renderer.ts';
import { toRequestValue } from '../request-model.ts';
import { Bean, Properties, toText, type Value, type ValueMap } from '../value.ts';
import { Evaluator } from './evaluator.ts';
import { isTrue } from './operators.ts';
import { library, parseVelocity } from './parse.ts';
import type { Block, Directive, Node, Reference, Template } from './syntax.ts';
import { createTools } from './tools.ts';

/** Velocity's limit. */
const MAX_MACRO_DEPTH = 20;

/** Why rendering ended early, or `undefined` if it did not. */
type Exit = 'break' | 'stop' | undefined;
type MacroCall = Extract<Directive, { type: 'macro_call' | 'macro_body' | 'ifnull' }>;

/**
 * Compiles a template with the parser of velocityjs. It is rendered here, because that library gives values JavaScript's
 * meaning and JavaScript's methods, through which a template could run code.
 */
export function compileVelocity(source: string): Renderer {
  library();
  const template = withLimits(() => parseVelocity(source));
  return (request, output) => {
    new Rendering(template, createTools().set('request', toRequestValue(request))).render(template.nodes, output);
  };
}

/** The block of a `#define`, or the `$bodyContent` of a macro. It is rendered each time that it is used. */
class Fragment extends Bean {
  readonly nodes: readonly Node[];
  readonly #evaluator: Evaluator;

  constructor(nodes: readonly Node[], evaluator: Evaluator) {
    super();
    this.nodes = nodes;
    this.#evaluator = evaluator;
  }

  call(): undefined {
    return undefined;
  }

  get(): null {
    return null;
  }

  toString(): string {
    return this.#evaluator.interpolate(this.nodes);
  }
}

class Rendering {
  readonly #template: Template;
  readonly #evaluator: Evaluator;
  #depth = 0;

  constructor(template: Template, variables: ValueMap) {
    this.#template = template;
    this.#evaluator = new Evaluator(variables, template.constants, (nodes) => {
      const output = new Output();
      this.render(nodes, output);
      return output;
    });
  }

  render(nodes: readonly Node[], output: Output): Exit {
    for (const node of nodes) {
      const exit = this.#renderNode(node, output);
      if (exit) return exit;
    }
    return undefined;
  }

  #renderNode(node: Node, output: Output): Exit {
    if (typeof node === 'string') output.write(node);
    else if (node.type === 'raw') output.write(node.value);
    else if (node.type === 'set') this.#evaluator.assign(node.equal[0], this.#evaluator.evaluate(node.equal[1]));
    else if (node.type === 'references') return this.#print(node, output);
    else if (node.type === 'block') return this.#renderBlock(node, output);
    else if (node.type === 'macro_call') return this.#callMacro(node, null, output);
    else if (node.type === 'break' || node.type === 'stop') return node.type;
    return undefined;
  }

  #print(reference: Reference, output: Output): Exit {
    const value = this.#evaluator.evaluate(reference);
    if (value instanceof Fragment) return this.render(value.nodes, output);
    if (value === null && reference.leader === '$!') return undefined;
    const text = value === null ? this.#evaluator.sourceOf(reference) : toText(value);
    output.insert(text, value, this.#evaluator.prepared.has(text));
    return undefined;
  }

  #renderBlock({ parts }: Block, output: Output): Exit {
    const evaluator = this.#evaluator;
    const [{ head, body }, otherwise] = parts;
    if (head.type === 'if') {
      const chosen = parts.find(
        (part) => !('condition' in part.head) || isTrue(evaluator.evaluate(part.head.condition)),
      );
      return chosen && this.render(chosen.body, output);
    }
    if (head.type === 'foreach') {
      const items = toList(evaluator.evaluate(head.from));
      return items.length > 0
        ? this.#loop(head.to, items, body, output)
        : otherwise && this.render(otherwise.body, output);
    }
    if (head.type === 'macro_body') return this.#callMacro(head, new Fragment(body, evaluator), output);
    if (head.type === 'define') evaluator.variables.set(head.id, new Fragment(body, evaluator));
    const isNull =
      head.type === 'ifnull' && (head.args ?? []).every((argument) => evaluator.evaluate(argument) === null);
    return isNull ? this.render(body, output) : undefined;
  }

  #loop(name: string, items: readonly Value[], body: readonly Node[], output: Output): Exit {
    const parent = this.#evaluator.variables.get('foreach') ?? null;
    const { length } = items;
    for (let index = 0; index < length; index++) {
      const last = index === length - 1;
      const position = { index: BigInt(index), count: BigInt(index + 1), first: index === 0, last, hasNext: !last };
      const foreach = new Properties({ ...position, parent });
      const exit = this.#renderWith(
        [
          [name, items[index] ?? null],
          ['foreach', foreach],
        ],
        body,
        output,
      );
      if (exit) return exit === 'stop' ? exit : undefined;
    }
    return undefined;
  }

  #callMacro(call: MacroCall, bodyContent: Value, output: Output): Exit {
    const macro = this.#template.macros.get(call.id);
    if (macro?.head.type !== 'macro') {
      output.write(this.#evaluator.sourceOf({ ...call, type: 'macro_call' }));
      return undefined;
    }
    if (++this.#depth > MAX_MACRO_DEPTH) throw new Error(`its macros are nested more than ${MAX_MACRO_DEPTH} deep`);
    const args = (call.args ?? []).map((argument) => this.#evaluator.evaluate(argument));
    const locals = (macro.head.args ?? []).map(({ id }, at): [string, Value] => [id, args[at] ?? null]);
    const exit = this.#renderWith([...locals, ['bodyContent', bodyContent]], macro.body, output);
    this.#depth--;
    return exit === 'stop' ? exit : undefined;
  }

  /** Renders with some variables set, and gives them their old values afterwards. */
  #renderWith(locals: readonly [string, Value][], nodes: readonly Node[], output: Output): Exit {
    const { variables } = this.#evaluator;
    const old = locals.map(([name]) => [name, variables.get(name)] as const);
    for (const [name, value] of locals) variables.set(name, value);
    const exit = this.render(nodes, output);
    for (const [name, value] of old) {
      if (value === undefined) variables.delete(name);
      else variables.set(name, value);
    }
    return exit;
  }
}
