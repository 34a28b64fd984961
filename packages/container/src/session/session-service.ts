import type { Container } from '../application/container.ts';
import { ConfigurationError } from '../config/configuration-error.ts';
import type { ServerConfig } from '../config/server-config.ts';
import { FileSessionStorage } from './file/file-session-storage.ts';
import { MemorySessionStorage } from './memory-session-storage.ts';
import { RedisSessionStorage } from './redis/redis-session-storage.ts';
import type { SessionStorage } from './session-storage.ts';

/** The one storage behind all of a server's applications. */
export class SessionService {
  readonly storage: SessionStorage<unknown>;
  readonly #container: Container;
  #isOpen = false;

  constructor(container: Container) {
    this.#container = container;
    this.storage = container.descriptor.sessionStorage ?? chooseStorage(container.config);
  }

  async start(): Promise<void> {
    const { config, logger, host } = this.#container;
    if (this.storage.holdsObjects && host.processes.isShared) {
      throw new ConfigurationError([
        'Sessions cannot be kept in memory with several workers, since each worker would know only its own. ' +
          'Set server.session.storage to file or a redis:// URL, or server.workers to 1.',
      ]);
    }
    await this.storage.open?.({ logger, capacity: config.get('server.limits.sessions') });
    this.#isOpen = true;
  }

  async stop(): Promise<void> {
    if (this.#isOpen) await this.storage.close?.();
    this.#isOpen = false;
  }
}

function chooseStorage(config: ServerConfig): SessionStorage<unknown> {
  const kind = config.get('server.session.storage');
  if (kind.startsWith('redis')) return new RedisSessionStorage(kind);
  const wantsFiles = kind === 'file' && (config.isSet('server.session.storage') || config.isSet('server.session.path'));
  return wantsFiles ? new FileSessionStorage(config.get('server.session.path')) : new MemorySessionStorage();
}
