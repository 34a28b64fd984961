import { elRuntime, generate, generateOutput, parseExpression, type Scope } from '../../packages/jsp/src/el/index.ts';
import { FUNCTIONS } from '../../packages/jsp/src/tags/fn.ts';

/** Compiles the text between `${` and `}` to a function of its variables. Any prefix names JSTL's functions. */
export function compileEl(source: string, generator = generate): (variables?: object) => unknown {
  const constants = [];
  const scope: Scope = {
    identifier: (name) => `variables.get(${JSON.stringify(name)})`,
    assign: (name, value) => `variables.set(${JSON.stringify(name)}, ${value})`,
    call: (_prefix, name, args) => `functions[${JSON.stringify(name)}](${args.join()})`,
    hoist: (constant) => `c${constants.push(constant) - 1}`,
  };
  const body = generator(parseExpression(`\${${source}}`, 0).expression, scope);
  const declarations = constants.map((constant, index) => `const c${index} = ${constant};`).join('');
  const run = new Function('el', 'functions', `'use strict'; ${declarations} return (variables) => ${body};`);
  const evaluate = run(elRuntime, FUNCTIONS);
  return (variables = {}) => evaluate(new Map(Object.entries(variables)));
}

/** What `${source}` prints in a page that does not escape. */
export const textOf = (source: string, variables?: object) => elRuntime.toText(compileEl(source)(variables));

/** What `${source}` prints in an HTML page. */
export const htmlOf = (source: string, variables?: object) =>
  elRuntime.toHtml(compileEl(source, generateOutput)(variables));
