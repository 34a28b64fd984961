import type { ServerConfig } from '@tureen/container';
import { isReferencedVariable, PORTS } from '@tureen/container/internal';

/** Many hosts name their port in `PORT`, which Tureen reads only when told to. Gives the warning for an unused one. */
export function findUnusedPort(config: ServerConfig): string[] {
  const { PORT: port = '' } = process.env;
  const isUsed = Object.values(PORTS).some(({ portKey }) => config.get(portKey) === Number(port));
  if (port === '' || isUsed || isReferencedVariable('PORT')) return [];
  return [
    `PORT is ${port}, but the server does not use it. To listen on that port, run tureen --port "$PORT", ` +
      'or put server.port=${PORT} in httpd.properties.',
  ];
}
