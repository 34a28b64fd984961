import type { HttpServletRequest } from '@tureen/servlet-api';
import { delegateToNative, Native } from './native-classes.ts';
import { fieldsOf } from './request-init.ts';

/** A request's `Headers`, which are copied only when they are listed or changed. */
export class LightHeaders {
  readonly #source: HttpServletRequest;
  #native: Headers | null = null;

  constructor(source: HttpServletRequest) {
    this.#source = source;
  }

  static imitateNative(): void {
    delegateToNative(this, Native.Headers, (light) => (light.#native ??= new Native.Headers(fieldsOf(light.#source))));
  }

  get(name: string): string | null {
    if (this.#native) return this.#native.get(name);
    const values = this.#source.getHeaders(name);
    return values.length < 2 ? (values[0] ?? null) : values.join(name.toLowerCase() === 'cookie' ? '; ' : ', ');
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }
}
