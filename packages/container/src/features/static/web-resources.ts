import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Readable } from 'node:stream';
import { insidePath, realPathOf } from '../../base/platform/paths.ts';
import type { Application } from '../../dispatch/host.ts';
import { refuseJavaRead } from '../../message/java-read.ts';
import { contextRoot } from '../../model/context-root.ts';
import { copiesOf, type Resource, type ResourceProvider } from '../../model/resource-provider.ts';
import type { Mounts } from './mounts.ts';
import type { GuardRules } from './path-guards.ts';
import type { PrivatePaths } from './private-paths.ts';
import { FileSystemResourceProvider, folderOf } from './providers/file-system-resource-provider.ts';
import { ResourceChain } from './resource-chain.ts';
import type { ServerFiles } from './server-files.ts';

/** An application's files as the application's own code sees them. Files that are never served are included. */
export class WebResources {
  readonly root: string;
  readonly server: ServerFiles;
  readonly mounts: Mounts;
  readonly privatePaths: PrivatePaths;
  readonly #declared: readonly ResourceProvider[];
  readonly #files: ResourceChain;

  constructor(application: Application, server: ServerFiles, rules: GuardRules) {
    const { definition, host } = application;
    this.root = contextRoot(definition, host.config);
    this.server = server;
    this.mounts = server.add(application, rules);
    this.privatePaths = this.mounts.privatePaths;
    this.#declared = definition.resourceProviders;
    this.#files = new ResourceChain(this.providers(host.config.get('server.static.aliases')));
  }

  /** The folders on disk that hold the application's files. */
  get folders(): string[] {
    const onDisk = this.#declared.filter((provider) => provider instanceof FileSystemResourceProvider);
    return [this.root, ...onDisk.map(folderOf)];
  }

  providers(aliases: boolean): ResourceProvider[] {
    return [new FileSystemResourceProvider(this.root, { aliases }), ...this.#declared];
  }

  async start(): Promise<void> {
    for (const provider of this.#declared) await provider.open?.();
  }

  async stop(): Promise<void> {
    for (const provider of this.#declared) await provider.close?.();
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
    return refuseJavaRead(Readable.from(copiesOf(resource.read(0, resource.size)), { objectMode: false }));
  }

  async getResourcePaths(path: string): Promise<Set<string> | null> {
    const found = await this.#find(path);
    if (!found?.isDirectory) return null;
    const folder = posix.join('/', path, '/');
    const paths = new Set<string>();
    const names = (await this.#files.list(folder)).sort();
    const isPlain = names.length > 0 && found.file === join(realPathOf(this.root), folder.slice(0, -1));
    const plain = isPlain ? listPlainEntries(found.file) : null;
    for (const name of names) {
      const isDirectory = plain?.get(name) ?? (await this.#files.getResource(folder + name))?.isDirectory;
      if (isDirectory !== undefined) paths.add(folder + name + (isDirectory ? '/' : ''));
    }
    return paths;
  }

  async #find(path: string): Promise<Resource | null> {
    const inside = insidePath(path);
    return inside === null ? null : this.#files.getResource(inside);
  }
}

/** Whether each regular file or folder in a folder is a folder. This spares a large folder a look-up for each name. */
function listPlainEntries(folder: string): Map<string, boolean> {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile() || entry.isDirectory());
  return new Map(entries.map((entry) => [entry.name, entry.isDirectory()]));
}
