import { compileFunction, createContext, Script } from 'node:vm';
import type * as Acorn from 'acorn';
import { loadLibrary } from '../wire/library.ts';
import { checkLength, TIME_LIMIT_MS } from './limits.ts';
import type { Renderer } from './renderer.ts';
import { DYNAMIC_VARIABLES } from './request-model.ts';

/** Calls the template. It runs inside the template's context, so that `request` is made of that context's objects. */
const CALL = `{
  // As in MockServer, a global that one run has set is not there for the next.
  for (const name of Object.keys(globalThis)) if (!['__request', 'print', 'console'].includes(name)) delete globalThis[name];
  const request = JSON.parse(__request);
  const named = (headers, name) => Object.keys(headers).find((key) => key.toLowerCase() === String(name).toLowerCase());
  request.headers = new Proxy(request.headers, { get: (headers, name) => headers[name] ?? headers[named(headers, name)] });
  JSON.stringify(__template(request));
}`;

/**
 * Compiles the body of a function of `request`. Its own context keeps its globals apart from the mock's, but is no
 * sandbox: the caller must have checked that the template may run code.
 */
export function compileJavaScript(template: string): Renderer {
  compileFunction(template, ['request']);
  refuseJava(template);
  let prepared: ReturnType<typeof prepare> | undefined;
  return (request, output, log) => {
    const { context, script } = (prepared ??= prepare(template));
    const print = (...parts: unknown[]): void => log(parts.join(' '));
    Object.assign(context, { __request: JSON.stringify(request), print, console: { log: print } });
    const text = (script.runInContext(context, { timeout: TIME_LIMIT_MS }) as string | undefined) ?? '';
    checkLength(text.length);
    output.text = text;
  };
}

function prepare(template: string): { context: object; script: Script } {
  const globals = {};
  for (const [name, get] of DYNAMIC_VARIABLES) Object.defineProperty(globals, name, { get, configurable: true });
  const context = createContext(globals, { microtaskMode: 'afterEvaluate' });
  const value = compileFunction(template, ['request'], { parsingContext: context });
  Object.defineProperty(context, '__template', { value });
  return { context, script: new Script(CALL) };
}

/** Nashorn, which runs MockServer's templates, can call Java's classes. */
function refuseJava(template: string): void {
  const use = /^(?:Java\.\w+|Packages\.\w+|javax?\.(?:lang|util|time|text|math|io|nio|net|security|crypto)\b[\w.]*)/;
  if (!/Java\.|Packages\.|javax?\./.test(template)) return;
  const { tokenizer, tokTypes } = loadLibrary('acorn') as typeof Acorn;
  for (const { type, start } of tokenizer(template, { ecmaVersion: 'latest' })) {
    const name = type === tokTypes.name && template[start - 1] !== '.' ? use.exec(template.slice(start)) : null;
    if (name) throw new Error(`${name[0]} needs a JVM`);
  }
}
