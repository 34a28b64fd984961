import { type Dirent, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { sep } from 'node:path';
import { nullIfUnreadable } from '../../base/platform/missing.ts';
import { setTimeout } from '../../base/platform/real-timers.ts';
import { SerialQueue } from '../../base/platform/serial-queue.ts';
import { isHidden } from '../../model/hidden-paths.ts';
import type { Resource } from '../../model/resource-provider.ts';
import type { PublicFiles } from './public-files.ts';
import { TimeSlice } from './time-slice.ts';

const PAGE_SIZE = 1000;
/** The order of a folder with several pages is kept for this long, unless the folder changes. */
const KEPT_FOR_MS = 5000;
const MAX_KEPT_ORDERS = 3;
const SORT_RUN = 2048;

export type Column = 'name' | 'size' | 'modified';

export interface PageRequest {
  readonly prefix: string;
  /** The folder's path among the servlet's files. It ends in a slash. */
  readonly path: string;
  readonly folder: Resource;
  readonly column: Column;
  readonly isDescending: boolean;
  /** The page's number, from 1. A number past the end selects the last page. */
  readonly page: number;
  readonly signal: AbortSignal;
}

export interface Row {
  readonly name: string;
  readonly resource: Resource;
}

export interface Page {
  readonly rows: readonly Row[];
  readonly page: number;
  readonly pages: number;
  readonly total: number;
}

interface Item {
  readonly name: string;
  readonly isFolder: boolean;
  /** The size or date that is sorted by, or 0. */
  readonly measure: number;
}

/** A folder's names in ascending order. */
interface Order {
  readonly folders: readonly string[];
  readonly files: readonly string[];
  /** The page that was read last, which the next client is likely to want too. */
  lastRead?: { readonly key: string; readonly page: Page };
}

/** Reads pages of listings for one `DefaultServlet`. One is read at a time, which bounds the memory that they take. */
export class FolderIndex {
  readonly #files: PublicFiles;
  readonly #queue = new SerialQueue();
  readonly #kept = new Map<string, Order>();

  constructor(files: PublicFiles) {
    this.#files = files;
  }

  /** A page with only the entries that a client can fetch. Rejects, and stops its work, once the signal is aborted. */
  read(request: PageRequest): Promise<Page> {
    return this.#queue.run(async () => {
      request.signal.throwIfAborted();
      const slice = new TimeSlice(request.signal);
      const order = await this.#orderOf(request, slice);
      const key = `${request.page} ${request.isDescending}`;
      if (order.lastRead?.key !== key) order.lastRead = { key, page: await this.#pageOf(order, request, slice) };
      return order.lastRead.page;
    });
  }

  async #pageOf({ folders, files }: Order, request: PageRequest, slice: TimeSlice): Promise<Page> {
    const { prefix, path, isDescending } = request;
    const names = isDescending ? folders.toReversed().concat(files.toReversed()) : folders.concat(files);
    const pages = Math.max(1, Math.ceil(names.length / PAGE_SIZE));
    const page = Math.min(request.page, pages);
    const shown = names.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    const rows = [];
    for (const name of shown) {
      if (slice.isOver) await slice.next();
      const resource = await this.#files.find(prefix, path + name);
      if (resource) rows.push({ name, resource });
    }
    return { rows, page, pages, total: names.length - shown.length + rows.length };
  }

  async #orderOf(request: PageRequest, slice: TimeSlice): Promise<Order> {
    const key = `${request.column} ${request.folder.version} ${request.prefix}${request.path}`;
    const kept = this.#kept.get(key);
    if (kept) return kept;
    const items = await sortInSlices(await this.#itemsOf(request, slice), slice);
    const namesOf = (isFolder: boolean): string[] =>
      items.filter((item) => item.isFolder === isFolder).map(({ name }) => name);
    const order = { folders: namesOf(true), files: namesOf(false) };
    if (items.length > PAGE_SIZE && this.#kept.size < MAX_KEPT_ORDERS) {
      this.#kept.set(key, order);
      setTimeout(() => this.#kept.delete(key), KEPT_FOR_MS).unref();
    }
    return order;
  }

  /** A plain file or folder on disk is sorted by what the folder says of it. Other entries need a whole look-up. */
  async #itemsOf({ prefix, path, folder, column }: PageRequest, slice: TimeSlice): Promise<Item[]> {
    const names = await this.#files.list(path);
    const onDisk = new Map<string, Dirent>();
    if (folder.file !== undefined && names.length > PAGE_SIZE) {
      for (const entry of (await readdir(folder.file, { withFileTypes: true }).catch(nullIfUnreadable)) ?? [])
        if (entry.isFile() || entry.isDirectory()) onDisk.set(entry.name, entry);
    }
    const items: Item[] = [];
    const add = (name: string, isFolder: boolean, size = 0, modified = 0): void => {
      items.push({
        name,
        isFolder,
        measure: column === 'modified' ? modified : column === 'size' && !isFolder ? size : 0,
      });
    };
    for (const name of names) {
      if (slice.isOver) await slice.next();
      const entry = onDisk.get(name);
      const file = `${folder.file ?? ''}${sep}${name}`;
      if (!entry) {
        const resource = await this.#files.find(prefix, path + name);
        if (resource) add(name, resource.isDirectory, resource.size, resource.lastModified);
      } else if (!isHidden(path + name, false) && !this.#files.isPrivate(path + name, file)) {
        const stats = column === 'name' ? undefined : statSync(file, { throwIfNoEntry: false });
        add(name, entry.isDirectory(), stats?.size, stats?.mtimeMs);
      }
    }
    return items;
  }
}

/** A merge sort that gives way to other requests. */
async function sortInSlices(items: readonly Item[], slice: TimeSlice): Promise<Item[]> {
  const collator = new Intl.Collator('en', { numeric: true });
  const compare = (one: Item, other: Item): number =>
    one.measure - other.measure || collator.compare(one.name, other.name);
  const sort = async (part: readonly Item[]): Promise<Item[]> => {
    if (slice.isOver) await slice.next();
    if (part.length <= SORT_RUN) return part.toSorted(compare);
    const left = await sort(part.slice(0, part.length >> 1));
    const right = await sort(part.slice(left.length));
    const merged = [];
    let taken = 0;
    for (const item of left) {
      if (slice.isOver) await slice.next();
      for (let next = right[taken]; next && compare(next, item) < 0; next = right[++taken]) merged.push(next);
      merged.push(item);
    }
    return merged.concat(right.slice(taken));
  };
  return sort(items);
}
