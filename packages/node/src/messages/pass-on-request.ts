import type { IncomingHttpHeaders } from 'node:http';
import { type HttpServletRequest, HttpServletRequestWrapper } from 'tureen';
import type { NodeExchange } from './node-exchange.ts';
import { REQUEST_KEYS } from './node-internals.ts';
import { REQ_ATTRIBUTE } from './request-state.ts';

/** The properties of `req` that are not the middleware's. */
const BUILT_IN = new Set([...REQUEST_KEYS, 'servletRequest', 'originalUrl', 'baseUrl', 'next']);

/**
 * Returns the request for the rest of the chain. What middleware has put on `req` becomes its attributes, and it has
 * the headers that middleware has changed since they were `before`.
 */
export function passOnRequest({ req, request, state }: NodeExchange, before: IncomingHttpHeaders): HttpServletRequest {
  for (const name of Object.keys(req)) {
    if (BUILT_IN.has(name) || name.startsWith('_')) continue;
    const value: unknown = Reflect.get(req, name);
    request.setAttribute(name, typeof value === 'function' ? value.bind(req) : value);
  }
  request.setAttribute(REQ_ATTRIBUTE, req);
  const changes = findChanges(before, req.headers);
  return (state.source = changes.size === 0 ? request : new ChangedHeaders(request, changes));
}

function findChanges(before: IncomingHttpHeaders, after: IncomingHttpHeaders): Map<string, string[]> {
  const changes = new Map<string, string[]>();
  for (const name in before) if (!(name in after)) changes.set(name, []);
  for (const name in after)
    if (after[name] !== before[name]) changes.set(name.toLowerCase(), [after[name] ?? []].flat().map(String));
  return changes;
}

class ChangedHeaders extends HttpServletRequestWrapper {
  /** The values of each changed header, by its name in lower case. */
  readonly #changes: ReadonlyMap<string, readonly string[]>;

  constructor(request: HttpServletRequest, changes: ReadonlyMap<string, readonly string[]>) {
    super(request);
    this.#changes = changes;
  }

  override getHeader(name: string): string | null {
    const changed = this.#changes.get(name.toLowerCase());
    return changed ? (changed[0] ?? null) : super.getHeader(name);
  }

  override getHeaders(name: string): string[] {
    return this.#changes.get(name.toLowerCase())?.slice() ?? super.getHeaders(name);
  }

  override getHeaderNames(): string[] {
    const names = new Set([...super.getHeaderNames(), ...this.#changes.keys()]);
    return [...names].filter((name) => this.#changes.get(name)?.length !== 0);
  }
}
