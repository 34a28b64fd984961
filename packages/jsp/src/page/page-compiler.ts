import type { CompileResult, CompilerOptions } from './options.ts';

/** Compiles the pages of one application. It keeps the tag libraries and tag files that they share. */
export class PageCompiler {
  readonly #options: CompilerOptions;

  constructor(options: CompilerOptions) {
    this.#options = options;
  }

  /** Compiles a page. It never rejects, and does not keep the result. */
  async compile(path: string): Promise<CompileResult> {
    const message = this.#options.files.read(path) ? 'Pages cannot be compiled yet' : 'There is no such file';
    return { page: null, errors: [{ path, line: 1, message }] };
  }

  /** The errors of a `.tag`, `.tagx` or `.tld` file, whether or not a page uses it. */
  async check(path: string): Promise<CompileResult['errors']> {
    return (await this.compile(path)).errors;
  }
}
