import { existsSync, mkdtempSync } from 'node:fs';
import { lstat, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { HttpException } from '@tureen/servlet-api';
import type { ServerConfig } from '../../base/config/server-config.ts';
import { makeFolder } from '../../base/platform/make-folder.ts';
import { isOrphan, keepInUse, ORPHAN_AFTER_MS, processPrefix } from '../../base/platform/process-prefix.ts';
import { clearTimeout, setTimeout } from '../../base/platform/real-timers.ts';
import type { ServletDefinition } from '../../model/definitions.ts';

const PREFIX = '.tureen-uploads-';

/**
 * Manages the temporary folders for a server's uploads in progress. The folders are private to this user. Their names
 * identify the process, so that they can be cleaned up after a crash.
 */
export class UploadSpool {
  readonly #temp: string;
  /** This server's folder inside each location that has been used. */
  readonly #folders = new Map<string, { readonly path: string; readonly release: () => void }>();
  readonly #maxBytes: number;
  /** Whether one upload alone may exceed `maxBytes`, so that the default does not undo a higher limit on uploads. */
  readonly #admitsLoneUpload: boolean;
  #usedBytes = 0;
  #count = 0;
  #laterCleanup: NodeJS.Timeout | undefined;

  constructor(config: ServerConfig) {
    this.#temp = config.get('server.temp.path') ?? tmpdir();
    this.#maxBytes = config.get('server.limits.uploadDisk');
    this.#admitsLoneUpload = !config.isSet('server.limits.uploadDisk');
  }

  /** Removes the folders that dead processes left behind. */
  async start(servlets: readonly ServletDefinition[]): Promise<void> {
    const parents = new Set(servlets.map(({ multipartConfig }) => this.resolve(multipartConfig.location)));
    await removeOrphans(parents);
    // The folder of a container that has just crashed is known to be an orphan only once it has aged.
    this.#laterCleanup = setTimeout(() => void removeOrphans(parents), ORPHAN_AFTER_MS + 1000).unref();
  }

  async stop(): Promise<void> {
    clearTimeout(this.#laterCleanup);
    for (const { path, release } of this.#folders.values()) {
      release();
      await remove(path);
    }
    this.#folders.clear();
  }

  /** A servlet's `location` is relative to the temporary folder. */
  resolve(location = ''): string {
    return resolve(this.#temp, location);
  }

  /** Counts further bytes of an upload that has `heldBytes` on disk. Throws 503 if they do not fit. */
  reserve(bytes: number, heldBytes: number): void {
    if (this.#usedBytes + bytes > this.#maxBytes && !(this.#admitsLoneUpload && heldBytes === this.#usedBytes))
      throw new HttpException(503, 'The server holds as many uploads as server.limits.uploadDisk allows');
    this.#usedBytes += bytes;
  }

  release(bytes: number): void {
    this.#usedBytes -= bytes;
  }

  /** Makes an empty folder, which is removed with the temporary files. */
  newFolder(): string {
    const path = this.newPath(this.resolve());
    makeFolder(path);
    return path;
  }

  /** Returns an unused path for a temporary file. */
  newPath(location: string): string {
    let folder = this.#folders.get(location);
    // The system may have cleaned its temporary folder since the last upload.
    if (folder === undefined || !existsSync(folder.path)) {
      folder?.release();
      makeFolder(location);
      const path = mkdtempSync(join(location, PREFIX + processPrefix()));
      this.#folders.set(location, (folder = { path, release: keepInUse(path) }));
    }
    return join(folder.path, String(++this.#count));
  }
}

async function removeOrphans(parents: Iterable<string>): Promise<void> {
  for (const parent of parents) {
    for (const name of await readdir(parent).catch(() => [])) {
      if (!name.startsWith(PREFIX)) continue;
      const folder = join(parent, name);
      const stats = await lstat(folder).catch(() => null);
      if (stats && isOrphan(name.slice(PREFIX.length), stats.mtimeMs)) await remove(folder);
    }
  }
}

/** Ignores errors, because the folder may belong to another user. */
function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true }).catch(() => undefined);
}
