import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The extensions of a class's module, in the order in which they are tried. */
export const EXTENSIONS = ['.ts', '.js', '.mts', '.mjs', '.cjs', '.cts', '.tsx', '.jsx'];

/** Imports the module in a file. */
export type ModuleImporter = (file: string) => Promise<Record<string, unknown>>;

/** There is no module for a class name. */
export class ClassNotFoundError extends Error {}

/** Finds an application's classes by names such as `com.acme.Cart`, `com.acme.Cart$Line` and `./cart.ts#Cart`. */
export class ClassFiles {
  readonly folder: string;
  readonly importModule: ModuleImporter;
  readonly #root: string;

  /** `webInf` contains the folder `classes`, and `root` is the application's root folder. */
  constructor(webInf: string, root: string, importer?: ModuleImporter) {
    this.folder = join(webInf, 'classes');
    this.#root = root;
    this.importModule = importer ?? ((file) => import(pathToFileURL(file).href) as Promise<Record<string, unknown>>);
  }

  /** Whether the application has its own file for a class such as `com.acme.Hello`. */
  has(name: string): boolean {
    return EXTENSIONS.some((extension) => existsSync(join(this.folder, ...name.split('.')) + extension));
  }

  /**
   * What a name stands for. If its module has no such export, the result is what `orElse` makes of the module and of a
   * sentence that says so.
   */
  async load(name: string, orElse: (module: object, problem: string) => unknown): Promise<unknown> {
    const [specifier = '', named] = name.split('#');
    const isModule = named !== undefined || /\/|\.[cm]?[jt]sx?$/.test(specifier);
    const [outer = '', inner] = specifier.split('$');
    const file = isModule ? this.#findModule(specifier) : this.#findClass(outer);
    const exportName = named ?? inner ?? /([^./\\]+)(?:\.\w+)?$/.exec(file)?.[1] ?? '';
    const module = await this.importModule(file);
    // CommonJS puts all exports under `default`.
    const commonJs = Object(module.default) as Record<string, unknown>;
    const found =
      module[exportName] ??
      commonJs[exportName] ??
      ((named ?? inner) ? undefined : (commonJs.default ?? module.default));
    if (found !== undefined) return found;
    const problem = `${file} has no export named ${exportName}${(named ?? inner) ? '' : ', and no default export'}`;
    return orElse(module, problem);
  }

  #findClass(name: string): string {
    const base = join(this.folder, ...name.split('.'));
    const file = EXTENSIONS.map((extension) => base + extension).find((candidate) => existsSync(candidate));
    if (file !== undefined) return file;
    throw new ClassNotFoundError(`there is no ${base}.ts or .js`);
  }

  /**
   * Resolves a specifier as a path relative to the `web.xml`, to the application's root or to its classes folder. If no
   * such file exists, resolves the specifier as a package.
   */
  #findModule(specifier: string): string {
    const bases = [join(this.folder, '..'), this.#root, this.folder].map((folder) => resolve(folder, specifier));
    const candidates = bases.flatMap((base) =>
      /\.[cm]?[jt]sx?$/.test(base) ? [base] : EXTENSIONS.map((extension) => base + extension),
    );
    try {
      return (
        candidates.find((candidate) => existsSync(candidate)) ??
        createRequire(join(this.folder, 'any.js')).resolve(specifier)
      );
    } catch {
      throw new ClassNotFoundError(`there is no ${candidates[0] ?? ''}, and no package of that name`);
    }
  }
}
