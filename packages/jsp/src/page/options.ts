import type { Awaitable, HttpServletRequest, HttpServletResponse, JspPropertyGroup, ServletConfig } from 'tureen';
import type { ApplicationFiles } from '../runtime/application-files.ts';

/** What the `<jsp-property-group>`s that match a page say about it. */
export type PageSettings = Omit<JspPropertyGroup, 'urlPatterns'>;

export interface CompilerOptions {
  readonly files: ApplicationFiles;
  /**
   * Loads a class by its name, such as `com.example.Cart`. If the file of that name exports no such class, gives the
   * module, whose functions EL can call. Gives `null` if there is no such file, and rejects if the file fails to load.
   */
  readonly loadClass: (name: string) => Awaitable<unknown>;
  /** Whether `${…}` and `<%= … %>` are escaped in HTML. False gives Jasper's behaviour. */
  readonly escapesHtml: boolean;
  readonly settingsFor?: (path: string) => PageSettings;
  /** The `<taglib>`s of `web.xml`: the path of a `.tld` for each URI. */
  readonly taglibs?: ReadonlyMap<string, string>;
}

/** A reason why a page does not compile. `path` is the page, or a file that the page uses. */
export interface PageError {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

export interface Page {
  /** Whether the page declares `isErrorPage`, and so takes every method. */
  readonly isErrorPage?: boolean;
  /** Answers a request. Returns `undefined` if it did not have to wait. */
  run(request: HttpServletRequest, response: HttpServletResponse, config: ServletConfig): Promise<void> | undefined;
  /** Calls the `jspDestroy` that the page declares, if it has run. */
  destroy(): Awaitable<void>;
}

/** A page, or at least one error. */
export type CompileResult =
  | { readonly page: Page; readonly errors: readonly [] }
  | { readonly page: null; readonly errors: readonly PageError[] };
