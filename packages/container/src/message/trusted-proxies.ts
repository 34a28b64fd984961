import { BlockList, isIP } from 'node:net';
import { ConfigurationError } from '../base/config/configuration-error.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { isAuthority, plainAddress, splitAuthority } from '../base/http/authority.ts';
import { parameterOf } from '../base/http/media-type.ts';
import type { RequestHeaders } from '../base/http/request-headers.ts';
import { parseList } from '../base/text/quantities.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';
import { defaultPort, type Origin } from './origin.ts';

/** What one proxy reports about the request that it received. */
interface Hop {
  readonly client: string;
  readonly proto?: string | null;
  readonly host?: string | null;
  readonly port?: string;
}

const MAX_HOPS = 16;
/** Fits a UUID, nginx's `$request_id` and the ids of cloud load balancers, and can do no harm in a log or a page. */
const REQUEST_ID = /^[\w.:;=@+/|-]{1,200}$/;
const NAMED_RANGES: Readonly<Record<string, readonly string[]>> = { loopback: ['127.0.0.0/8', '::1'] };

/** Reads forwarding headers, as far back as they were written by the proxies in `server.proxy.trusted`. */
export class TrustedProxies {
  readonly #addresses = new BlockList();
  readonly #usesForwarded: boolean;
  readonly #requestIdHeader: string | null;

  private constructor(entries: readonly string[], config: ServerConfig) {
    this.#usesForwarded = config.get('server.proxy.header') === 'Forwarded';
    this.#requestIdHeader = config.get('server.proxy.requestIdHeader')?.toLowerCase() ?? null;
    for (const entry of entries.flatMap((text) =>
      Object.hasOwn(NAMED_RANGES, text) ? (NAMED_RANGES[text] ?? []) : text,
    )) {
      const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(entry) ?? [];
      const maxBits = isIP(address) === 4 ? 32 : 128;
      if (isIP(address) === 0 || Number(bits ?? 0) > maxBits) {
        throw new ConfigurationError([
          `server.proxy.trusted has "${entry}", but takes IP addresses, ranges such as 10.0.0.0/8, and loopback.`,
        ]);
      }
      this.#addresses.addSubnet(address, Number(bits ?? maxBits), maxBits === 32 ? 'ipv4' : 'ipv6');
    }
  }

  static from(config: ServerConfig): TrustedProxies | null {
    const entries = config.get('server.proxy.trusted');
    return entries.length === 0 ? null : new TrustedProxies(entries, config);
  }

  /**
   * Finds the request's origin, starting at the nearest hop. Stops at the first untrusted address, because a client may
   * have forged the entries beyond that address.
   */
  resolve(direct: Origin, headers: RequestHeaders, authority: string): Origin {
    if (!this.#trusts(direct.remoteAddress)) return direct;
    let { secure, remoteAddress, remotePort } = direct;
    let host = authority;
    let port: string | undefined;
    for (const hop of (this.#usesForwarded ? forwarded(headers) : xForwarded(headers)).slice(0, MAX_HOPS)) {
      if (hop.proto) secure = /^(?:https|wss)$/i.test(hop.proto);
      if (hop.host && isAuthority(hop.host)) host = hop.host;
      port = hop.port ?? port;
      const client =
        isIP(hop.client) === 0 && isAuthority(hop.client)
          ? splitAuthority(hop.client)
          : { host: hop.client, port: null };
      const address = plainAddress(client.host.replace(/^\[|\]$/g, ''));
      if (isIP(address) === 0) break;
      [remoteAddress, remotePort] = [address, client.port ?? 0];
      if (!this.#trusts(address)) break;
    }
    const requested = host === '' ? direct : splitAuthority(host);
    const forwardedPort = /^\d{1,5}$/.test(port ?? '') && Number(port) <= 0xffff ? Number(port) : null;
    return {
      secure,
      host: requested.host,
      port: forwardedPort ?? requested.port ?? defaultPort(secure),
      remoteAddress,
      remotePort,
    };
  }

  /** The id that a trusted proxy has given to a request. `null` if there is none, or if it is repeated or malformed. */
  requestIdOf({ head, endpoints }: Exchange): string | null {
    const id = this.#requestIdHeader === null ? null : head.headers.getList(this.#requestIdHeader);
    return id !== null && REQUEST_ID.test(id) && this.#trusts(endpoints.remoteAddress) ? id : null;
  }

  #trusts(address: string): boolean {
    return this.#addresses.check(address, address.includes(':') ? 'ipv6' : 'ipv4');
  }
}

/**
 * The hops of a `Forwarded` header (RFC 7239), nearest first. The header is split at every comma, even inside quotes.
 * Otherwise a client's unclosed quote could hide the entries that the proxies appended.
 */
function forwarded(headers: RequestHeaders): Hop[] {
  return nearestFirst(headers, 'forwarded').map((element) => {
    const parameter = (name: string): string | null => parameterOf(`;${element}`, name);
    return { client: parameter('for') ?? '', proto: parameter('proto'), host: parameter('host') };
  });
}

function xForwarded(headers: RequestHeaders): Hop[] {
  const [clients = [], protos = [], hosts = [], ports = []] = ['for', 'proto', 'host', 'port'].map((name) =>
    nearestFirst(headers, `x-forwarded-${name}`),
  );
  return (clients.length > 0 ? clients : ['']).map((client, at) => ({
    client,
    proto: protos[at],
    host: hosts[at],
    port: ports[at],
  }));
}

function nearestFirst(headers: RequestHeaders, name: string): string[] {
  return parseList(headers.getList(name) ?? '').reverse();
}
