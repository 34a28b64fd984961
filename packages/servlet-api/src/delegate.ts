/** Gives a wrapper class methods that call the same method of the object that it wraps. */
export function delegate<Wrapper extends object, Wrapped>(
  prototype: Wrapper,
  unwrap: (wrapper: Wrapper) => Wrapped,
  methods: readonly (keyof Wrapped & string)[],
): void {
  for (const name of methods) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      writable: true,
      value(this: Wrapper, ...args: unknown[]): unknown {
        const wrapped = unwrap(this);
        return Reflect.apply(wrapped[name] as (...args: unknown[]) => unknown, wrapped, args);
      },
    });
  }
}
