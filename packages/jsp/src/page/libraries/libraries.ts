import { posix } from 'node:path';
import type { CompilerOptions, PageError } from '../options.ts';
import { decodeSource } from '../syntax/decode-source.ts';
import type { Position } from '../syntax/nodes.ts';
import { Problems, TranslationError } from '../syntax/problems.ts';
import type { Tag, TagLibrary } from './library.ts';
import { findStandardLibrary } from './standard-libraries.ts';
import { readTld, type Tld } from './tld.ts';

interface ReadTld {
  readonly tld: Tld | undefined;
  readonly errors: readonly PageError[];
}

/** Finds the tag libraries of an application (Jakarta Pages §7.3). Each is read once, when a page first needs it. */
export class Libraries {
  readonly #options: CompilerOptions;
  readonly #tlds = new Map<string, ReadTld>();
  readonly #folders = new Map<string, TagLibrary>();
  #paths: string[] | null = null;

  constructor(options: CompilerOptions) {
    this.#options = options;
  }

  /** The library that a `taglib` directive at `at` names, or `undefined`. The errors of its `.tld` go to `problems`. */
  byUri(uri: string, at: Position, problems: Problems): TagLibrary | undefined {
    const standard = findStandardLibrary(uri);
    if (standard) return standard;
    const mapped = this.#options.taglibs?.get(uri);
    const path =
      (mapped === undefined ? undefined : posix.resolve('/WEB-INF', mapped)) ??
      this.#tldPaths.find((each) => this.#read(each).tld?.declaredUri === uri) ??
      posix.resolve(posix.dirname(at.path), uri);
    if (!path.endsWith('.tld') || !this.#options.files.read(path)) return undefined;
    const { tld, errors } = this.#read(path);
    for (const error of errors) problems.add(error, error.message);
    return tld?.library;
  }

  byFolder(tagdir: string, at: Position): TagLibrary {
    const folder = posix.resolve('/', tagdir);
    if (!`${folder}/`.startsWith('/WEB-INF/tags/'))
      throw new TranslationError(at, `A tagdir must be /WEB-INF/tags or a folder in it, not ${tagdir}`);
    let library = this.#folders.get(folder);
    if (!library) {
      const paths = this.#allPaths.filter((path) => posix.dirname(path) === folder && /\.tagx?$/.test(path));
      const tags = new Map(paths.map((path): [string, Tag] => [posix.parse(path).name, { kind: 'file', path }]));
      this.#folders.set(folder, (library = { uri: folder, tags, functions: new Map() }));
    }
    return library;
  }

  errorsOf(path: string): readonly PageError[] {
    return this.#read(path).errors;
  }

  /** The descriptors whose `<uri>` is unknown, because they cannot be read. */
  get unreadable(): string[] {
    return this.#tldPaths.filter((path) => !this.#read(path).tld);
  }

  get #allPaths(): string[] {
    return (this.#paths ??= [...this.#options.files.paths()].sort());
  }

  get #tldPaths(): string[] {
    return this.#allPaths.filter((path) => path.startsWith('/WEB-INF/') && path.endsWith('.tld'));
  }

  #read(path: string): ReadTld {
    let read = this.#tlds.get(path);
    if (!read) {
      const problems = new Problems();
      const bytes = this.#options.files.read(path) ?? new Uint8Array();
      const tld = problems.attempt(() => readTld(decodeSource(bytes, path, { isXml: true }).text, path, problems));
      this.#tlds.set(path, (read = { tld, errors: problems.errors }));
    }
    return read;
  }
}
