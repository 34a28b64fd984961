import { ActionError, type Call } from '../actions/action.ts';
import { checkCaller } from '../control/guard.ts';
import { Field } from '../wire/field.ts';
import { readNameValues } from '../wire/name-values.ts';

/** Reads the `host`, `port` and `scheme` of a server. */
export function readAddress(field: Field): URL {
  const host = field.get('host').text();
  const scheme = field.get('scheme').oneOf('HTTP', 'HTTPS') ?? 'HTTP';
  const port = field.get('port').integer(1, 65535) ?? (scheme === 'HTTP' ? 80 : 443);
  const url = `${scheme}://${/^[^[].*:/.test(host) || host.startsWith(':') ? `[${host}]` : host}:${port}`;
  if (!/^[^\s/\\@?#]+$/.test(host) || !URL.canParse(url)) field.get('host').mustBe('a host name or an IP address');
  return new URL(url);
}

/** What a rewritten request says about its server. */
export interface Destination {
  readonly address: URL | undefined;
  readonly host: string | undefined;
  /** Whether the expectation itself sets `host`. */
  readonly isHostFixed: boolean;
  readonly secure: boolean | undefined;
}

/**
 * Chooses the server for a rewritten request: its `socketAddress`, else its `Host`. A `Host` that is still the client's
 * would let every client reach any server through the mock, so it counts only as `clientTarget` says.
 */
export function chooseTarget(call: Call, { address, host, isHostFixed, secure }: Destination): URL {
  if (address) return address;
  const scheme = (secure ?? call.request.isSecure()) ? 'https' : 'http';
  if (host !== undefined && (isHostFixed || host !== call.request.getHeader('host'))) return toUrl(scheme, host);
  return call.mock.settings.upstream ?? clientTarget(call, scheme);
}

function clientTarget({ request, entry, mock }: Call, scheme: string): URL {
  const named = toUrl(scheme, request.getHeader('host') ?? '');
  const headers = new Field(entry.expectation?.matcher.definition.headers);
  const isMatched = readNameValues(headers).some(({ name }) => /^host$/i.test(String(name.value)));
  const isOwnPort = request.getServerPort() === request.getLocalPort();
  if (isMatched || (!isOwnPort && checkCaller(request, mock.settings) === null)) return named;
  const ownAddress = request.getLocalAddr().replace(/.*:.*/, '[$&]');
  if (isOwnPort) return toUrl(scheme, `${ownAddress}:${request.getLocalPort()}`);
  throw new ActionError(
    502,
    'only the client names the server. Give the forwarded request a socketAddress or a Host, or match the Host header',
  );
}

function toUrl(scheme: string, host: string): URL {
  if (/^[^\s/\\@?#]+$/.test(host) && URL.canParse(`${scheme}://${host}`)) return new URL(`${scheme}://${host}`);
  throw new ActionError(502, `the Host ${JSON.stringify(host)} is not a host name or an IP address`);
}
