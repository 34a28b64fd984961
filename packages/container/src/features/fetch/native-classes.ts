/** The Fetch API as it was before `overrideGlobals`, which fills this in. Merely naming those classes loads them. */
export const Native = {} as Pick<typeof globalThis, 'Request' | 'Response' | 'Headers' | 'fetch'>;

type NativeClass<Instance> = new (...args: never[]) => Instance;

/**
 * Makes a light class pass for a native one, in `instanceof` both ways and in its name. Each getter and method that it
 * lacks goes to the native object that `toNative` gives.
 */
export function delegateToNative<Light extends object>(
  light: NativeClass<Light>,
  native: NativeClass<object>,
  toNative: (instance: Light) => object,
): void {
  const [prototype, nativePrototype] = [light.prototype as object, native.prototype as object];
  // Another library may have put a subclass of its own in place of Node's class.
  for (let owner = nativePrototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner) as object) {
    for (const key of Reflect.ownKeys(owner)) {
      const found: { get?: unknown; value?: unknown } = Reflect.getOwnPropertyDescriptor(owner, key) ?? {};
      if (Object.hasOwn(prototype, key) || typeof (found.get ?? found.value) !== 'function') continue;
      const get = function (this: Light): unknown {
        return Reflect.get(toNative(this), key);
      };
      const value = function (this: Light, ...args: unknown[]): unknown {
        return Reflect.apply(get.call(this) as () => unknown, toNative(this), args);
      };
      Object.defineProperty(prototype, key, {
        configurable: true,
        ...(found.get ? { get } : { value, writable: true }),
      });
    }
  }
  Object.setPrototypeOf(prototype, nativePrototype);
  for (const key of Object.getOwnPropertyNames(native))
    if (!Object.hasOwn(light, key)) Reflect.set(light, key, Reflect.get(native, key));
  Object.defineProperty(light, 'name', { value: native.name });
  Object.defineProperty(light, Symbol.hasInstance, {
    value(this: NativeClass<object>, instance: object): boolean {
      return Object.prototype.isPrototypeOf.call(this === light ? nativePrototype : this.prototype, instance);
    },
  });
}
