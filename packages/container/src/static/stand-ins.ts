import type { Awaitable, DispatcherType } from '@tureen/servlet-api';
import type { ServletMatch, WebApplication } from '../application/web-application.ts';
import type { RequestHead } from '../http/request-head.ts';
import { entryIn } from './links.ts';
import { isHidden } from './private-paths.ts';
import type { PublicFiles } from './public-files.ts';
import type { StaticSettings } from './static-settings.ts';

/** Nearly every ending, `.com` and `.org` among them, is some type's extension. These are the ones that sites serve. */
const ASSET =
  /^(?:image|audio|video|font|model)\/|[/+](?:javascript|css|json|wasm|xml|html|pdf|g?zip|plain|csv|markdown|vtt|octet-stream)$/;

/** Finds the path that answers in place of another: a folder's welcome file, or a single-page application's page. */
export class StandIns {
  readonly #application: WebApplication;
  readonly #settings: StaticSettings;
  readonly #files: PublicFiles;

  constructor(application: WebApplication, settings: StaticSettings, files: PublicFiles) {
    this.#application = application;
    this.#settings = settings;
    this.#files = files;
  }

  /** The path among the files that a route leads to. */
  pathOf(match: ServletMatch): string {
    return this.#settings.pathInfoOnly && match.route.pattern.kind === 'PATH' ? (match.pathInfo ?? '') : match.path;
  }

  find(match: ServletMatch, type: DispatcherType, head: RequestHead): Awaitable<string | null> {
    const { fallback, redirectWelcome, welcomeFiles } = this.#settings;
    if (match.path.endsWith('/')) {
      const entry = type === 'REQUEST' ? entryIn(head.target) : null;
      if (entry !== null) return match.path + entry;
      if (redirectWelcome && type === 'REQUEST') return null;
      const [first = ''] = welcomeFiles;
      const path = this.pathOf(match) + first;
      if (this.#files.cached(path) && !isHidden(path, false)) return match.path + first;
      return this.findWelcome(match).then((welcome) => welcome ?? this.#findFallback(match, type, head));
    }
    return fallback === null || this.#files.cached(this.pathOf(match)) ? null : this.#findFallback(match, type, head);
  }

  /** Files come first, and then servlets (Jakarta Servlet §10.10). */
  async findWelcome(match: ServletMatch): Promise<string | null> {
    const { welcomeFiles } = this.#settings;
    for (const name of welcomeFiles) {
      if ((await this.#files.find(this.pathOf(match) + name))?.isDirectory === false) return match.path + name;
    }
    const paths = welcomeFiles.map((name) => match.path + name);
    return paths.find((path) => isWelcomeServlet(this.#application.router.match(path))) ?? null;
  }

  /** A path with an asset's extension is a missing asset, and a client that takes no HTML wants no page. */
  async #findFallback(
    match: ServletMatch,
    type: DispatcherType,
    { method, headers }: RequestHead,
  ): Promise<string | null> {
    const { fallback } = this.#settings;
    if (fallback === null || type !== 'REQUEST' || (method !== 'GET' && method !== 'HEAD')) return null;
    const path = this.pathOf(match);
    const isPage =
      /^(?:document|iframe|empty)?$/.test(headers.get('sec-fetch-dest') ?? '') &&
      /text\/html|^\*\/\*$/.test(headers.get('accept') ?? '*/*');
    if (!isPage || isHidden(path, false) || ASSET.test(this.#application.context.getMimeType(path) ?? '')) return null;
    const found = await this.#files.find(path);
    const isServed = found !== null && (!found.isDirectory || this.#settings.dirAllowed || !path.endsWith('/'));
    return isServed ? null : match.path.slice(0, match.path.length - path.length) + fallback;
  }
}

/** A pattern that captures would take the welcome file's name for a value. */
function isWelcomeServlet({ route: { target, pattern } }: ServletMatch): boolean {
  return !target.servesFiles && pattern.kind !== 'TEMPLATE' && !/\(\?<\w/.test(pattern.text);
}
