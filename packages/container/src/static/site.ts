import { join, posix } from 'node:path';
import { Readable } from 'node:stream';
import type { WebApplication } from '../application/web-application.ts';
import { contextRoot } from '../descriptor/context-root.ts';
import { FileSessionStorage } from '../session/file/file-session-storage.ts';
import { insidePath, PrivatePaths } from './private-paths.ts';
import { FileSystemResourceProvider } from './providers/file-system-resource-provider.ts';
import { ResourceChain } from './resource-chain.ts';
import { copiesOf, type Resource, type ResourceProvider } from './resource-provider.ts';
import { sendFile } from './send-file.ts';

/** An application's files as its own code sees them: all of them, also those that are never served. */
export class Site {
  readonly root: string;
  readonly sendFile = sendFile;
  readonly #application: WebApplication;
  readonly #files: ResourceChain;
  #privatePaths: PrivatePaths | undefined;

  constructor(application: WebApplication) {
    const { definition, container } = application;
    this.#application = application;
    this.root = contextRoot(definition, container.config);
    this.#files = new ResourceChain(this.providers(container.config.get('server.static.aliases')));
  }

  get privatePaths(): PrivatePaths {
    return (this.#privatePaths ??= this.privatePathsBelow(this.root));
  }

  privatePathsBelow(root: string): PrivatePaths {
    const { config, sessions } = this.#application.container;
    const own = sessions.storage instanceof FileSessionStorage ? [sessions.storage.folder] : [];
    return new PrivatePaths([...config.getPrivatePaths(), ...own], [root]);
  }

  providers(aliases: boolean): ResourceProvider[] {
    return [new FileSystemResourceProvider(this.root, { aliases }), ...this.#application.definition.resourceProviders];
  }

  async start(): Promise<void> {
    for (const provider of this.#application.definition.resourceProviders) await provider.open?.();
  }

  async stop(): Promise<void> {
    for (const provider of this.#application.definition.resourceProviders) await provider.close?.();
  }

  getRealPath(path: string): string | null {
    const inside = insidePath(path);
    return inside === null ? null : join(this.root, inside);
  }

  async getResource(path: string): Promise<URL | null> {
    return (await this.#find(path))?.getUrl() ?? null;
  }

  async getResourceAsStream(path: string): Promise<Readable | null> {
    const resource = await this.#find(path);
    if (!resource || resource.isDirectory) return null;
    return Readable.from(copiesOf(resource.read(0, resource.size)), { objectMode: false });
  }

  async getResourcePaths(path: string): Promise<Set<string> | null> {
    if (!(await this.#find(path))?.isDirectory) return null;
    const folder = posix.join('/', path, '/');
    const paths = new Set<string>();
    for (const name of (await this.#files.list(folder)).sort()) {
      const resource = await this.#files.getResource(folder + name);
      if (resource) paths.add(folder + name + (resource.isDirectory ? '/' : ''));
    }
    return paths;
  }

  async #find(path: string): Promise<Resource | null> {
    const inside = insidePath(path);
    return inside === null ? null : this.#files.getResource(inside);
  }
}
