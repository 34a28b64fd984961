import type { IncomingHttpHeaders } from 'node:http';
import { type HttpServletRequest, HttpServletRequestWrapper } from 'tureen';
import type { NodeExchange } from './node-exchange.ts';
import { middlewareKeysOf } from './node-internals.ts';
import { REQ_ATTRIBUTE } from './request-state.ts';

/**
 * Returns the request for the rest of the chain. What middleware has put on `req` becomes its attributes, and it has
 * the headers that middleware has changed since they were `before`.
 */
export function passOnRequest(exchange: NodeExchange, before: IncomingHttpHeaders): HttpServletRequest {
  const { req, request, state } = exchange;
  storeAttributes(exchange);
  const changes = findChanges(before, req.headers);
  return (state.source = changes.size === 0 ? request : new ChangedHeaders(request, changes));
}

/** Makes what middleware has put on `req` the request's attributes. */
export function storeAttributes({ req, request }: NodeExchange): void {
  for (const name of middlewareKeysOf(req)) {
    if (name.startsWith('_')) continue;
    const value: unknown = Reflect.get(req, name);
    request.setAttribute(name, typeof value === 'function' ? value.bind(req) : value);
  }
  request.setAttribute(REQ_ATTRIBUTE, req);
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
