import * as servletApi from 'tureen';
import { isStaticClass } from '../el/index.ts';
import * as jspApi from '../tags/index.ts';
import { withEnumMethods } from './enums.ts';
import type { CompilerOptions } from './options.ts';

const JAVA_PACKAGE = /^(?:java|javax|jakarta)\./;

/** Loads the application's classes that pages name. A method throws an error whose message is fit for the user. */
export class Classes {
  readonly #load: CompilerOptions['loadClass'];

  constructor(load: CompilerOptions['loadClass']) {
    this.#load = load;
  }

  /** Loads a class by its full name, or by the simple name under which a page imports it. */
  async loadClass(name: string, imports: readonly string[] = []): Promise<{ readonly prototype: object }> {
    const type = (await this.findImported(name, imports)) ?? (await this.#require(name));
    if (typeof type !== 'function' || !type.prototype) throw new Error(`The file of ${name} exports no such class`);
    return type;
  }

  /** Loads a static method of a class, or a function of a module. */
  async loadFunction(className: string, method: string): Promise<unknown> {
    const owner = (await this.#require(className)) as Record<string, unknown>;
    const found = owner[method];
    if (typeof found !== 'function')
      throw new Error(`${className} has no static method or exported function ${method}`);
    return found.bind(owner);
  }

  /** What a simple name stands for among a page's imports, or `null`. Java's own packages give nothing. */
  async findImported(name: string, imports: readonly string[]): Promise<unknown> {
    const own = imports.filter((each) => !JAVA_PACKAGE.test(each));
    const named = own.find((each) => each === name || each.endsWith(`.${name}`));
    if (named !== undefined) return withEnumMethods(await this.#require(named));
    for (const prefix of /^\p{Lu}[^.]*$/u.test(name) ? own.filter((each) => each.endsWith('.*')) : []) {
      const found = await this.#find(prefix.slice(0, -1) + name);
      if (found !== null) return withEnumMethods(found);
    }
    return null;
  }

  async #require(name: string): Promise<unknown> {
    const found = JAVA_PACKAGE.test(name) ? null : await this.#find(name);
    if (found !== null) return found;
    throw new Error(
      `There is no class ${name}. Write it in TypeScript, in WEB-INF/classes/${name.replaceAll('.', '/')}.ts`,
    );
  }

  async #find(name: string): Promise<unknown> {
    try {
      return (await this.#load(name)) ?? null;
    } catch (cause) {
      throw new Error(`The class ${name} does not load: ${cause instanceof Error ? cause.message : String(cause)}`, {
        cause,
      });
    }
  }
}

/** The full name of the JDK's class that a page imports under a simple name. Of a package, only EL's classes count. */
export function findJavaImport(name: string, imports: readonly string[]): string | undefined {
  const jdk = imports.filter((each) => JAVA_PACKAGE.test(each) && !each.startsWith('java.lang.'));
  return (
    jdk.find((each) => each.endsWith(`.${name}`)) ??
    jdk.map((each) => each.replace('*', name)).find((each) => each.endsWith(`.${name}`) && isStaticClass(each))
  );
}

/** What a name of the servlet or JSP API stands for, which every page imports. Otherwise `null`. */
export function findApiName(name: string): unknown {
  const api: Readonly<Record<string, unknown>> = name in jspApi ? jspApi : servletApi;
  return api[name] ?? null;
}
