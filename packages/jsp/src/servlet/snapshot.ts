import { posix } from 'node:path';
import type { ServletContext } from 'tureen';
import type { ApplicationFiles } from '../page/index.ts';
import { findFiles } from './find-files.ts';

/** The contents of files, by their paths. */
type Contents = Map<string, Uint8Array>;

/** Pages, fragments, tag files, tag libraries and bundles. */
const SOURCE = /\.(?:(?:jsp|tag)[xf]?|tld)$|^\/WEB-INF\/classes\/.*\.properties$/;
const INCLUDE = /(?:<%@\s*|:directive\.)include\s+file\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

const snapshots = new WeakMap<ServletContext, Snapshot>();
let store: SnapshotStore | null = null;

/** Where the command keeps the snapshots of all applications. */
interface SnapshotStore {
  /**
   * The files of each application, by its context path. An application that already has an entry reads no files, so
   * that it has the same pages after a restart or in another process.
   */
  readonly contents: Map<string, Contents>;
  /** Gets the place of each file in the file system, before that file is read. */
  readonly beforeRead: (file: string) => void;
}

export function keepSnapshotsIn(snapshotStore: SnapshotStore): void {
  store = snapshotStore;
}

/** The files that an application's pages are compiled from. They are read when it starts, and never again. */
export class Snapshot implements ApplicationFiles {
  readonly #context: ServletContext;
  readonly #contents: Contents;
  readonly #isKept: boolean;
  #hasSources = false;

  private constructor(context: ServletContext) {
    const kept = store?.contents.get(context.getContextPath());
    this.#context = context;
    this.#contents = kept ?? new Map<string, Uint8Array>();
    this.#isKept = kept !== undefined;
  }

  /** The snapshot that all JSP servlets of an application share. */
  static of(context: ServletContext): Snapshot {
    const snapshot = snapshots.get(context) ?? new Snapshot(context);
    snapshots.set(context, snapshot);
    return snapshot;
  }

  /** Reads all sources, the files at `paths`, those that pass `isPage`, and whatever any of them includes. */
  async take(paths: readonly string[], isPage: ((path: string) => boolean) | null): Promise<void> {
    if (this.#isKept) return;
    const isWanted = (path: string): boolean => SOURCE.test(path) || isPage?.(path) === true;
    const found = this.#hasSources && !isPage ? [] : await findFiles(this.#context, isWanted);
    const wanted = new Set([...found, ...paths]);
    for (const path of wanted) {
      const content = this.#contents.has(path) ? null : await this.#readFile(path);
      if (content === null) continue;
      this.#contents.set(path, content);
      for (const name of includedNames(content)) wanted.add(posix.resolve(posix.dirname(path), name));
    }
    this.#hasSources = true;
    store?.contents.set(this.#context.getContextPath(), this.#contents);
  }

  read(path: string): Uint8Array | null {
    return this.#contents.get(path) ?? null;
  }

  paths(): Iterable<string> {
    return this.#contents.keys();
  }

  locate(path: string): string {
    return this.#context.getRealPath(path) ?? path;
  }

  async #readFile(path: string): Promise<Buffer | null> {
    store?.beforeRead(this.locate(path));
    try {
      // `Part.write` leaves this mark.
      const mark = path.replace(/[^/]*$/, '.$&.uploaded');
      if (await this.#context.getResource(mark)) {
        this.#context.log(`${path} was uploaded, so it does not run. If it should, delete ${this.locate(mark)}`);
        return null;
      }
      const stream = await this.#context.getResourceAsStream(path);
      return stream && Buffer.concat((await stream.toArray()) as Uint8Array[]);
    } catch (error) {
      this.#context.log(`${path} cannot be read, so it is missing from the pages`, error);
      return null;
    }
  }
}

/** What a file's `include` directives may name. The file's encoding is not known yet, so each likely one is tried. */
function includedNames(content: Buffer): string[] {
  const wide = content.includes(0) ? ['utf-16le', 'utf-16be'] : [];
  const texts = new Set(['utf-8', 'latin1', ...wide].map((encoding) => new TextDecoder(encoding).decode(content)));
  return [...texts].flatMap((text) =>
    Array.from(text.matchAll(INCLUDE), ([, double, single]) => double ?? single ?? ''),
  );
}
