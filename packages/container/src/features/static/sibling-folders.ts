import { copyText } from '../../base/text/copy-text.ts';

/** A folder is listed once this many of its files have been loaded within `FRESH_FOR_MS`. */
const BUSY_LOADS = 16;
/** For this long a new compressed file may go unnoticed, so that the plain one is sent. */
const FRESH_FOR_MS = 2000;
const MAX_FOLDERS = 1000;
/** A larger folder is not listed again, since that would take longer than the look-ups that it saves. */
const MAX_NAMES = 5000;

interface Folder {
  loads: number;
  expiresAt: number;
  hasNoSiblings: boolean;
}

/** Remembers the busy folders that hold no `.br` or `.gz` file, which saves two look-ups for each file that is loaded. */
export class SiblingFolders {
  readonly #list: (folder: string) => Promise<string[]>;
  readonly #folders = new Map<string, Folder>();

  constructor(list: (folder: string) => Promise<string[]>) {
    this.#list = list;
  }

  /** False if the file at `path` is known to have no compressed sibling. */
  mayHaveSibling(path: string): boolean {
    const name = path.slice(0, path.lastIndexOf('/') + 1);
    const now = performance.now();
    let folder = this.#folders.get(name);
    if (!folder || now > folder.expiresAt) {
      if (this.#folders.size >= MAX_FOLDERS) this.#folders.clear();
      this.#folders.set(copyText(name), (folder = { loads: 0, expiresAt: now + FRESH_FOR_MS, hasNoSiblings: false }));
    }
    if (++folder.loads === BUSY_LOADS) void this.#inspect(name, folder);
    return !folder.hasNoSiblings;
  }

  async #inspect(name: string, folder: Folder): Promise<void> {
    // A provider that cannot list its files gives none.
    const names = await this.#list(name).catch(() => []);
    if (names.length > MAX_NAMES) folder.expiresAt = Infinity;
    else folder.hasNoSiblings = names.length > 0 && !names.some((each) => /\.(?:br|gz)$/i.test(each));
  }
}
