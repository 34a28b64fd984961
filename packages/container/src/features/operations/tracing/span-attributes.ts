// The attributes of a server span, by OpenTelemetry's semantic conventions for HTTP.
import type { RequestRecord } from '../../../dispatch/request-observer.ts';
import type { Origin } from '../../../message/origin.ts';
import type { Exchange } from '../../../transport/exchange/exchange.ts';
import { withoutSecrets } from '../access-log-format.ts';
import type { Attributes } from './open-telemetry.ts';

const KNOWN_METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|CONNECT|TRACE|QUERY)$/;
/** The query parameters that the conventions call sensitive, and those that carry a login. */
const SECRET_PARAMETER =
  /(?<=^|&)(AWSAccessKeyId|sig|code|[\w-]*(?:signature|credential|token|secret|password|api[_-]?key))=[^&]*/gi;

/** A span's name is its method and its route. */
export function spanName(method: string, route?: string): string {
  return (KNOWN_METHOD.test(method) ? method : 'HTTP') + (route === undefined ? '' : ` ${route}`);
}

/** What is known when the request's head has arrived. A sampler can decide by these. */
export function requestAttributes({ head, endpoints }: Exchange, origin: Origin): Attributes {
  const [path = '', query] = withoutSecrets(head.target).split(/\?(.*)/s);
  const isKnown = KNOWN_METHOD.test(head.method);
  return withoutUndefined({
    'http.request.method': isKnown ? head.method : '_OTHER',
    'http.request.method_original': isKnown || head.method === '' ? undefined : head.method,
    'url.scheme': origin.secure ? 'https' : 'http',
    'url.path': path,
    'url.query': query?.replace(SECRET_PARAMETER, '$1=REDACTED'),
    'server.address': origin.host.replace(/^\[|\]$/g, ''),
    'server.port': origin.port,
    'client.address': origin.remoteAddress,
    'network.peer.address': endpoints.remoteAddress,
    'network.peer.port': endpoints.remotePort,
    'network.protocol.version': head.protocol.replace('HTTP/', '').replace('2.0', '2'),
    'user_agent.original': head.headers.get('user-agent') ?? undefined,
  });
}

/** The context path and the URL pattern. The default servlet's `/` is shown as `/*`, since it matches any path. */
export function routeOf({ contextPath, pattern }: RequestRecord): string | undefined {
  if (contextPath === null || pattern === null) return undefined;
  const path = pattern === '/' ? '/*' : pattern;
  return contextPath + (path.startsWith('/') ? path : `/${path}`);
}

export function withoutUndefined(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}
