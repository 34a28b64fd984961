import { join } from 'node:path';
import { realPathOf } from '../../base/platform/paths.ts';
import type { Application } from '../../dispatch/host.ts';
import type { ServletHolder, ServletMatch } from '../../dispatch/servlet-holder.ts';
import { isHidden } from '../../model/hidden-paths.ts';
import { type Resource, ResourceChangedError } from '../../model/resource-provider.ts';
import { compilePattern } from '../../model/routing/url-pattern.ts';
import { FileCache, type LoadedFile } from './file-cache.ts';
import { FileLoader, type Sibling } from './file-loader.ts';
import { isJspSource, isRunnableJsp } from './jsp-source.ts';
import type { Mount } from './mounts.ts';
import { type OtherName, OtherNames, withoutCompressionSuffix } from './other-names.ts';
import { STRICTNESS } from './path-guards.ts';
import type { PrivatePaths } from './private-paths.ts';
import { FileSystemResourceProvider } from './providers/file-system-resource-provider.ts';
import { ResourceChain } from './resource-chain.ts';
import type { ServerFiles } from './server-files.ts';
import type { StaticSettings } from './static-settings.ts';
import type { WebResources } from './web-resources.ts';

const SIBLINGS = [
  ['br', '.br'],
  ['gzip', '.gz'],
] as const;
const READ_ATTEMPTS = 3;

/** A file or folder that may be served once the guards of its other names have passed. */
export interface Found {
  readonly resource: Resource;
  readonly otherNames: readonly OtherName[];
}

/**
 * The files that one `DefaultServlet` may serve, and the servlet's file cache. In each method, `path` is a path among
 * these files, and `prefix` is what the request's path inside the application has before it.
 */
export class PublicFiles {
  readonly #application: Application;
  readonly #settings: StaticSettings;
  readonly #server: ServerFiles;
  readonly #folder: string;
  readonly #files: ResourceChain;
  readonly #privatePaths: PrivatePaths;
  readonly #otherNames: OtherNames;
  readonly #cache: FileCache;
  readonly #loader: FileLoader;
  /** The loads in progress, by the request's path. Concurrent requests for a file share one read. */
  readonly #loading = new Map<string, Promise<LoadedFile | Found | null>>();

  constructor(application: Application, resources: WebResources, settings: StaticSettings, servlet: ServletHolder) {
    const { resourceBase, relativeResourceBase, aliases } = settings;
    const { server, mounts, root } = resources;
    const providers =
      resourceBase === null
        ? resources.providers(aliases)
        : [new FileSystemResourceProvider(resourceBase, { aliases })];
    this.#application = application;
    this.#settings = settings;
    this.#server = server;
    this.#folder = (resourceBase ?? root) + relativeResourceBase;
    this.#files = new ResourceChain(providers, relativeResourceBase);
    this.#privatePaths = server.privatePathsBelow(resourceBase ?? root);
    this.#otherNames = new OtherNames(server, mounts, servlet.name, this.#folder);
    this.#cache = new FileCache(settings.maxCacheSize, settings.maxCachedFiles);
    this.#loader = new FileLoader(application, settings, this.#cache, server.versions);
    mounts.set(servlet.name, mountsOf(servlet, resourceBase === null ? resources.folders : [resourceBase], settings));
  }

  /** What a match's path has before the path among these files. */
  prefixOf({ route: { pattern } }: ServletMatch): string {
    return this.#settings.pathInfoOnly && pattern.kind === 'PATH' ? pattern.literal : '';
  }

  /** A cached file that is ready to send. The caller must have checked that the path is not hidden. */
  cached(prefix: string, path: string): LoadedFile | undefined {
    const file = this.#cache.fresh(prefix + path);
    return file?.prefix === prefix ? file : undefined;
  }

  /** Loads a file. A folder is only found. */
  load(prefix: string, path: string): Promise<LoadedFile | Found | null> {
    const key = `${prefix.length}${prefix}${path}`;
    let loading = this.#loading.get(key);
    if (!loading) this.#loading.set(key, (loading = this.#load(prefix, path).finally(() => this.#loading.delete(key))));
    return loading;
  }

  /** The resource that a client may see at a path, or `null`. */
  async find(prefix: string, path: string): Promise<Resource | null> {
    if (isHidden(path, false)) return null;
    return (this.cached(prefix, path) ?? (await this.#lookUp(prefix, path)))?.resource ?? null;
  }

  list(path: string): Promise<string[]> {
    return this.#files.list(path);
  }

  /** Whether a name alone shows that a file is never served. `file` is its real path, if it is on disk. */
  isPrivate(path: string, file: string | undefined): boolean {
    return isJspSource(path, file, this.#application) || this.#privatePaths.has(file);
  }

  /** Whether a path is that of a JSP page which `find` hides, but which a servlet answers. */
  isRunnableJsp(path: string): boolean {
    return isRunnableJsp(path, this.#application);
  }

  async #lookUp(prefix: string, path: string): Promise<Found | null> {
    // A look-up on disk is synchronous, and an `await` on it would slow down every file that is not cached.
    const found = this.#files.getResource(path);
    const resource = found !== null && 'then' in found ? await found : found;
    if (!resource || (path.endsWith('/') && !resource.isDirectory) || this.isPrivate(path, resource.file)) return null;
    const linked = this.#server.hardLinksOf(resource, this.#privatePaths);
    const links = linked instanceof Promise ? await linked : linked;
    if (links === null || links.some((link) => isJspSource(link, link, this.#application))) return null;
    const otherNames = this.#otherNames.of({
      path: prefix + path,
      files: [resource.file ?? join(realPathOf(this.#folder), path.replace(/\/$/, '')), ...links],
      isOnDisk: resource.file !== undefined,
    });
    return otherNames && { resource, otherNames };
  }

  async #load(prefix: string, path: string): Promise<LoadedFile | Found | null> {
    for (let attempt = 1; ; attempt++) {
      const checkedAt = Date.now();
      const found = await this.#lookUp(prefix, path);
      if (!found || found.resource.isDirectory) {
        this.#cache.delete(prefix + path);
        return found;
      }
      try {
        const { resource, otherNames } = found;
        const siblings = this.#settings.gzip ? await this.#siblingsOf(prefix, path, found) : [];
        const variants = await this.#loader.load(prefix, path, resource, siblings);
        const file = { resource, otherNames, prefix, variants };
        this.#cache.set(prefix + path, file, checkedAt);
        return file;
      } catch (error) {
        if (!(error instanceof ResourceChangedError) || attempt === READ_ATTEMPTS) throw error;
      }
    }
  }

  async #siblingsOf(prefix: string, path: string, plain: Found): Promise<Sibling[]> {
    const siblings = [];
    for (const [coding, suffix] of SIBLINGS) {
      const sibling = await this.#lookUp(prefix, path + suffix);
      if (!sibling || sibling.resource.isDirectory) continue;
      // A sibling that is older than the file by more than a build takes is left over from an earlier version.
      if (sibling.resource.lastModified <= plain.resource.lastModified - 2000) continue;
      // A sibling may be a link to a guarded file, whose guards a request for the plain file does not pass.
      const checked = [prefix + path, ...plain.otherNames.map((name) => name.path)];
      const isChecked = (name: OtherName): boolean =>
        name.strictness === STRICTNESS.open ||
        checked.includes(name.path) ||
        checked.includes(withoutCompressionSuffix(name.path));
      if (sibling.otherNames.every(isChecked)) siblings.push({ coding, resource: sibling.resource });
    }
    return siblings;
  }
}

function mountsOf({ name, urlPatterns }: ServletHolder, folders: readonly string[], settings: StaticSettings): Mount[] {
  const prefixes = urlPatterns
    .map(compilePattern)
    .map(({ kind, literal }) => (settings.pathInfoOnly && kind === 'PATH' ? literal : ''));
  return [...new Set(prefixes)].flatMap((prefix) =>
    folders.map((folder) => ({ folder: folder + settings.relativeResourceBase, prefix, servletName: name })),
  );
}
