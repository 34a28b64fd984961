import { checked, type Method, typeName } from './access.ts';
import { toJavaScript } from './coerce.ts';
import { ELException } from './errors.ts';

const lambdas = new WeakSet<object>();

/** Marks a function as one that an expression defines, and that therefore takes EL's values as they are. */
export function lambda(body: Method): Method {
  lambdas.add(body);
  return body;
}

/** Calls a lambda, or a function that the application has put in an attribute. */
export function callLambda(callee: unknown, args: readonly unknown[], name = 'The argument'): unknown {
  if (typeof callee !== 'function')
    throw new ELException(`${name} is not a function: it is of type ${typeName(callee)}`);
  if (!lambdas.has(callee)) return callFunction(callee as Method, args);
  if (args.length < callee.length) {
    throw new ELException(`${name} is a lambda of ${callee.length} parameters, but is called with ${args.length}`);
  }
  return (callee as Method)(...args.map((arg) => checked(arg, 'An item')));
}

/** Calls a function or a method of the application's with EL's values, and lets its result into the expression. */
export function callFunction(callee: (...args: never[]) => unknown, args: readonly unknown[], self?: unknown): unknown {
  return checked(Reflect.apply(callee, self, args.map(toJavaScript)), `The result of ${callee.name}()`);
}
