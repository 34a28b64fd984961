import { ConfigurationError } from '../base/config/configuration-error.ts';
import { PORTS } from '../base/config/ports.ts';
import type { ServerConfig } from '../base/config/server-config.ts';
import { messageOf } from '../base/logging/logger.ts';
import { checkWritable } from '../base/platform/writable.ts';
import { findHandleWarning } from './connection-budget.ts';

const ENDPOINT_KEYS = ['server.health.path', 'server.readiness.path', 'server.metrics.path'] as const;
const ALL_ADDRESSES = ['0.0.0.0', '::'];

/** Throws a `ConfigurationError` for keys that are valid one by one, but cannot work together. */
export function checkKeyCombinations(config: ServerConfig): void {
  const errors = [...findTlsErrors(config), ...findPortClashes(config)];
  if (errors.length > 0) throw new ConfigurationError(errors);
}

/** Finds settings that let the server start, but keep it from working as intended. */
export function* findServerWarnings(config: ServerConfig): Generator<string> {
  const handleWarning = findHandleWarning(config);
  if (handleWarning !== null) yield handleWarning;
  if (config.isSet('server.management.host') && !config.isSet('server.management.port'))
    yield 'server.management.host is ignored without server.management.port: the back-office, probes and metrics are on the public ports.';
  const hasHttps = config.isSet('server.tls.cert') || config.get('server.proxy.trusted').length > 0;
  if (config.isSet('server.tls.publicPort') && !hasHttps)
    yield 'server.tls.publicPort is set, but no request can count as https, so redirects would never end. Set server.tls.cert, or server.proxy.trusted if a proxy ends TLS.';
  if (config.isSet('server.proxy.requestIdHeader') && config.get('server.proxy.trusted').length === 0)
    yield 'server.proxy.requestIdHeader is ignored without server.proxy.trusted, since any client could send the header.';
  const temp = config.get('server.temp.path');
  try {
    if (temp !== null) checkWritable(temp, 'folder');
  } catch (error) {
    yield `server.temp.path cannot be written, so large uploads will fail: ${messageOf(error)}`;
  }
  for (const [index, key] of ENDPOINT_KEYS.entries()) {
    const later = ENDPOINT_KEYS.slice(index + 1).find((other) => config.get(other) === config.get(key));
    if (later && config.isSet(key)) yield `${key} is ignored, because ${later} is the same path.`;
  }
}

function* findTlsErrors(config: ServerConfig): Generator<string> {
  // With a public port, a redirect may lead to a proxy that has the certificate.
  const key =
    config.get('server.tls.redirect') && !config.isSet('server.tls.publicPort')
      ? 'server.tls.redirect'
      : (['server.tls.port', 'server.tls.key'] as const).find((name) => config.isSet(name));
  if (key !== undefined && !config.isSet('server.tls.cert'))
    yield `${key} is set, but server.tls.cert is not. Set it to a file, or to auto for development.`;
}

function* findPortClashes(config: ServerConfig): Generator<string> {
  const kinds = [PORTS.http, ...(config.isSet('server.tls.cert') ? [PORTS.https] : []), PORTS.management];
  for (const [index, { hostKey, portKey }] of kinds.entries()) {
    const port = config.get(portKey);
    for (const other of kinds.slice(0, index)) {
      const hosts = [config.get(hostKey), config.get(other.hostKey)];
      const sharesAddress = hosts[0] === hosts[1] || hosts.some((host) => ALL_ADDRESSES.includes(host));
      if (port && port === config.get(other.portKey) && sharesAddress)
        yield `${portKey} and ${other.portKey} are both ${port}. Give each a port of its own.`;
    }
  }
}
