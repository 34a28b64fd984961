import { join } from 'node:path';
import type { ServerConfig } from '@tureen/container';
import { keepDevelopmentCertificate } from '@tureen/container/internal';

/** What the command chooses where a configuration leaves it open. It holds for all workers, and through reloads. */
export type Settled = Record<string, string>;

export async function settle(config: ServerConfig, folder: string): Promise<Settled> {
  const settled: Settled = {};
  if (config.isSet('admin.login') && !config.isSet('admin.password')) {
    settled['admin.password'] = Buffer.from(crypto.getRandomValues(new Uint8Array(15))).toString('base64url');
  }
  const file = join(folder, '.tureen/development.pem');
  if (config.get('server.tls.cert') === 'auto' && (await keepDevelopmentCertificate(file)))
    settled['server.tls.cert'] = file;
  return settled;
}
