// What the container needs beyond the public API.
export { CallSite } from './annotations/call-site.ts';
export { readServletSecurity } from './annotations/read-security.ts';
export * from './annotations/registry.ts';
export { callSites } from './call-sites.ts';
export { DECODE_TEXT, TextReader } from './text-reader.ts';
export { type ClassMark, marksByName, markOf } from './serializable.ts';
export { applySchema } from './apply-schema.ts';
export { refusePromise, toJson, toText } from './refuse-promise.ts';
export { parseJsonBody } from './parse-json-body.ts';
