import { IllegalArgumentException, type InitParameters, type ServletContext } from 'tureen';
import { PageCompiler } from '../page/index.ts';
import { fromRoot, settingsFor, specificity } from './property-groups.ts';
import { Snapshot } from './snapshot.ts';

const ESCAPE = 'tureen.jsp.escape';
const PAGE = /\.jsp[xf]?$/;
/** The patterns that make no further file a page. With `/*`, style sheets and images would be pages too. */
const USUAL_PATTERN = /\.jsp[xf]?$|^\/\*?$/;

/** How a JSP servlet is declared. */
export interface PageServletConfig extends Pick<InitParameters, 'getInitParameter'> {
  getServletName(): string;
  getServletContext(): ServletContext;
}

/** The pages that one JSP servlet can run, and their compiler. */
export class PageSet {
  readonly files: Snapshot;
  readonly compiler: PageCompiler;
  /** The page that answers every request, if the servlet is a `<jsp-file>`. */
  readonly onlyPage: string | null;
  /** The servlet's patterns that make pages of files with other extensions. */
  readonly #patterns: readonly string[];

  private constructor(config: PageServletConfig) {
    const context = config.getServletContext();
    const { taglibs = {}, propertyGroups = [] } = context.getJspConfigDescriptor?.() ?? {};
    const trimsSpaces = config.getInitParameter('trimSpaces')?.toLowerCase() === 'true';
    const jspFile = config.getInitParameter('jspFile');
    const patterns = context.getServletRegistration?.(config.getServletName())?.getMappings() ?? [];
    this.onlyPage = jspFile === null ? null : fromRoot(jspFile);
    this.#patterns = jspFile === null ? patterns.filter((pattern) => !USUAL_PATTERN.test(pattern)) : [];
    this.files = Snapshot.of(context);
    this.compiler = new PageCompiler({
      files: this.files,
      loadClass: (name) => context.loadClass?.(name) ?? null,
      escapesHtml: parseEscape(config.getInitParameter(ESCAPE) ?? context.getInitParameter(ESCAPE) ?? 'true'),
      settingsFor: (path) => ({
        ...settingsFor(propertyGroups, path),
        ...(trimsSpaces && { trimDirectiveWhitespaces: true }),
      }),
      taglibs: new Map(Object.entries(taglibs)),
    });
  }

  /** Reads a servlet's pages, and all that they use. Nothing is compiled yet. */
  static async read(config: PageServletConfig): Promise<PageSet> {
    const pages = new PageSet(config);
    const { taglibs = {}, propertyGroups = [] } = config.getServletContext().getJspConfigDescriptor?.() ?? {};
    const named = [
      ...(pages.onlyPage === null ? [] : [pages.onlyPage]),
      ...Object.values(taglibs),
      ...propertyGroups.flatMap(({ includePreludes = [], includeCodas = [] }) => [...includePreludes, ...includeCodas]),
    ];
    await pages.files.take(named.map(fromRoot), pages.#patterns.length > 0 ? (path) => pages.#isPage(path) : null);
    return pages;
  }

  has(path: string): boolean {
    return this.files.read(path) !== null && this.#isPage(path);
  }

  #isPage(path: string): boolean {
    if (this.onlyPage !== null) return path === this.onlyPage;
    return PAGE.test(path) || this.#patterns.some((pattern) => specificity(pattern, path) > 0);
  }
}

function parseEscape(text: string): boolean {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  throw new IllegalArgumentException(`${ESCAPE} is "${text}", but it must be true or false`);
}
