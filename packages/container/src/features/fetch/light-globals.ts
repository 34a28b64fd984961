import { LightHeaders } from './light-headers.ts';
import { LightRequest } from './light-request.ts';
import { LightResponse } from './light-response.ts';
import { Native } from './native-classes.ts';

let isOverridden = false;

/** Puts the light `Response` in place of Node's, and has `Request` and `fetch` take light requests. */
export function overrideGlobals(): void {
  if (isOverridden) return;
  isOverridden = true;
  Object.assign(Native, { Request, Response, Headers, fetch });
  for (const light of [LightHeaders, LightRequest, LightResponse]) light.imitateNative();
  const replacements = {
    Request: new Proxy(Native.Request, {
      construct: (target, [input, ...rest]: unknown[], subclass): object =>
        Reflect.construct(target, [LightRequest.unwrap(input), ...rest], subclass) as object,
    }),
    Response: LightResponse,
    fetch: ((input, init) => Native.fetch(LightRequest.unwrap(input), init)) satisfies typeof fetch,
  };
  Object.defineProperty(LightRequest.prototype, 'constructor', { value: replacements.Request });
  Object.defineProperty(LightHeaders.prototype, 'constructor', { value: Native.Headers });
  for (const [name, value] of Object.entries(replacements))
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
}
