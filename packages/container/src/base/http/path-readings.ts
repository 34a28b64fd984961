import { canonicalPath } from './uri-path.ts';

// A mounted application gets the path as it was sent, and its router may read that path in its own way.

const ENCODED_SLASH = /%2f/gi;
const DOT_SEGMENT = /(?:\/|%2f)(?:\.|%2e){1,2}(?:$|[/;]|%2f)/i;
const HAS_SEVERAL_READINGS = /[%;\x80-\xff]|\/\//;

/** Each step is one thing that routers differ in. It gives every way in which they leave a path. */
const STEPS: readonly ((path: string) => string[])[] = [
  readParameters,
  (path) => [path.replace(ENCODED_SLASH, '%252F'), path.replace(ENCODED_SLASH, '/')],
  readParameters,
  (path) => [path, path.replace(/\/{2,}/g, '/')],
  // Express matches routes before it decodes, so to Express `/%70ublic` is not `/public`.
  (path) => [decode(path), decode(path.replace(/%(?=2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/gi, '%25'))],
];

/**
 * The path that routes a request with an encoded slash, which stays a part of its segment. Returns `null` for a path
 * without one, and for a path whose slashes could lead upwards. Throws 400 for what else `canonicalPath` refuses.
 */
export function pathWithEncodedSlash(raw: string): string | null {
  const escaped = raw.replace(ENCODED_SLASH, '%252F');
  return escaped === raw || DOT_SEGMENT.test(raw) ? null : canonicalPath(escaped);
}

/**
 * An accepted path as it was sent, safe to use as a URL's path: it starts with one slash, so it cannot name a host. The
 * container's own session id is left out. Returns `null` for a path with dot segments.
 */
export function pathAsSent(raw: string): string | null {
  if (!/[.;\x80-\xff]|^\/\//.test(raw)) return raw;
  if (DOT_SEGMENT.test(raw)) return null;
  return raw
    .replace(/;jsessionid=[^;/]*/g, '')
    .replace(/^\/+/, '/')
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** What follows the segments of a canonical `prefix` in a path as it was sent. It starts with one slash, or is empty. */
export function withoutPrefix(sent: string, prefix: string): string {
  let rest = sent;
  for (let at = prefix.indexOf('/'); at >= 0; at = prefix.indexOf('/', at + 1)) rest = rest.replace(/^\/+[^/]*/, '');
  return rest.startsWith('//') ? rest.replace(/^\/+/, '/') : rest;
}

/** Every decoded path that a router may take a path for. */
export function readingsOf(sent: string): string[] {
  if (!HAS_SEVERAL_READINGS.test(sent)) return [sent];
  return STEPS.reduce((paths, step) => [...new Set(paths.flatMap(step))], [sent]);
}

/** A semicolon may be an ordinary character, start a parameter of its segment, or start the query. */
function readParameters(path: string): string[] {
  return [path, path.replace(/;[^/]*/g, ''), path.replace(/;.*/, '')];
}

/** A path parameter may hold bytes that are not UTF-8, since `canonicalPath` drops it unread. */
function decode(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
