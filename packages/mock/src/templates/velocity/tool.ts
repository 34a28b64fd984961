import { Bean, toText, type Value } from '../value.ts';

export type ToolMethod = (...args: Value[]) => Value;
export type ToolMethods = Readonly<Record<string, ToolMethod>>;

/** One of Velocity's tools that have no state. */
export class Tool extends Bean {
  readonly #name: string;
  readonly #methods: ToolMethods;

  constructor(name: string, methods: ToolMethods) {
    super();
    this.#name = name;
    this.#methods = methods;
  }

  call(name: string, args: readonly Value[]): Value | undefined {
    return Object.hasOwn(this.#methods, name) ? this.#methods[name]?.(...args) : undefined;
  }

  get(name: string): never {
    throw new Error(`$${this.#name}.${name} is not supported`);
  }

  toString(): string {
    return toText(this.call('toString', []) ?? `$${this.#name}`);
  }
}

/** Makes a method of a text. Velocity's tools give null for null. */
export function withText(method: (text: string, ...args: Value[]) => Value): ToolMethod {
  return (value = null, ...args) => (value === null ? null : method(toText(value), ...args));
}
