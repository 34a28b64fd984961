import { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import { parse } from 'node:querystring';
import type { HttpServletRequest } from 'tureen';
import { RequestState } from '../messages/request-state.ts';

type Negotiation = Record<'types' | 'languages' | 'encodings' | 'charsets', (offers: string[]) => unknown>;

/** What `req.app` is without Express. It has no settings, since `server.proxy.trusted` decides whom to trust. */
const APPLICATION = { locals: {}, settings: {}, get: (): undefined => undefined, enabled: (): boolean => false };

/** A `req` with Express's ways to read a request. */
export class ExpressRequest extends IncomingMessage {
  declare servletRequest: HttpServletRequest;
  /** Set by `cookie-parser`. */
  declare secret?: string;

  get(name: string): string | string[] | undefined {
    const { headers } = this;
    return /^referr?er$/i.test(name) ? (headers.referrer ?? headers.referer) : headers[name.toLowerCase()];
  }

  header(name: string): string | string[] | undefined {
    return this.get(name);
  }

  is(...types: (string | string[])[]): unknown {
    const typeIs = createRequire(import.meta.url)('type-is') as (req: IncomingMessage, types: string[]) => unknown;
    return typeIs(this, types.flat());
  }

  accepts(...offers: (string | string[])[]): unknown {
    return negotiate(this).types(offers.flat());
  }

  acceptsLanguages(...offers: (string | string[])[]): unknown {
    return negotiate(this).languages(offers.flat());
  }

  acceptsEncodings(...offers: (string | string[])[]): unknown {
    return negotiate(this).encodings(offers.flat());
  }

  acceptsCharsets(...offers: (string | string[])[]): unknown {
    return negotiate(this).charsets(offers.flat());
  }
}

defineDefaults(ExpressRequest.prototype, {
  app: () => APPLICATION,
  path: ({ url = '' }) => url.split('?', 1)[0],
  protocol: ({ servletRequest }) => servletRequest.getScheme(),
  secure: ({ servletRequest }) => servletRequest.isSecure(),
  ip: ({ servletRequest }) => servletRequest.getRemoteAddr(),
  ips: () => [],
  host: ({ servletRequest }) => new URL(servletRequest.getRequestURL()).host,
  hostname: ({ servletRequest }) => servletRequest.getServerName(),
  xhr: (req) => String(req.get('X-Requested-With')).toLowerCase() === 'xmlhttprequest',
  params: (req) => keep(req, 'params', {}),
  query: (req) => (RequestState.of(req).parsesQuery ? keep(req, 'query', parse(queryOf(req))) : undefined),
});

/** Says whether `req.query` is ours to parse. Express 4 parses it only if it finds none. */
export function parseQuery(req: IncomingMessage, isOurs: boolean): void {
  RequestState.of(req).parsesQuery = isOurs;
  if (!isOurs && Object.getOwnPropertyDescriptor(req, 'query')?.enumerable === false)
    Reflect.deleteProperty(req, 'query');
}

/** Defines properties that are computed when read, and that middleware may assign. */
export function defineDefaults<Message extends object>(
  prototype: Message,
  getters: Readonly<Record<string, (message: Message) => unknown>>,
): void {
  for (const [name, read] of Object.entries(getters)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Message): unknown {
        return read(this);
      },
      set(this: Message, value: unknown): void {
        Object.defineProperty(this, name, { value, configurable: true, writable: true, enumerable: true });
      },
    });
  }
}

/** Stores a computed value on its message, so that changes to the value last. */
export function keep<Value>(message: object, name: string, value: Value): Value {
  Object.defineProperty(message, name, { value, configurable: true, writable: true });
  return value;
}

function queryOf({ url = '' }: IncomingMessage): string {
  return url.includes('?') ? url.slice(url.indexOf('?') + 1) : '';
}

function negotiate(req: IncomingMessage): Negotiation {
  return (createRequire(import.meta.url)('accepts') as (req: IncomingMessage) => Negotiation)(req);
}
