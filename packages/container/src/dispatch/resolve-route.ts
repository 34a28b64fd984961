import type { Awaitable, DispatcherType } from '@tureen/servlet-api';
import type { RequestHead } from '../base/http/request-head.ts';
import type { Router } from '../model/routing/router.ts';
import type { WelcomeFileResolver } from './services.ts';
import type { ServletHolder, ServletMatch } from './servlet-holder.ts';

/**
 * The route for a path. A folder is replaced by its welcome file, and a missing page by the fallback page. Both happen
 * before any filter runs, so that the filters and constraints of the replacement apply too.
 */
export function resolveRoute(
  router: Router<ServletHolder>,
  path: string,
  type: DispatcherType,
  head: RequestHead,
): Awaitable<ServletMatch> {
  const match = router.match(path);
  const resolver = match.route.target.welcomeFiles;
  const replacement = resolver && findReplacement(router, resolver, match, type === 'REQUEST' ? head : null);
  if (replacement === null) return match;
  if (typeof replacement === 'string') return router.match(replacement);
  return replacement.then((found) => (found === null ? match : router.match(found)));
}

/**
 * The path to serve for a folder: a welcome file, or else a servlet that is mapped to a welcome file's name (Jakarta
 * Servlet §10.10).
 */
export function findWelcomePath(
  router: Router<ServletHolder>,
  resolver: WelcomeFileResolver,
  folder: ServletMatch,
): Awaitable<string | null> {
  const file = resolver.findWelcomeFile(folder);
  if (typeof file === 'string') return file;
  const paths = resolver.names.map((name) => folder.path + name);
  return Promise.resolve(file).then(
    (found) => found ?? paths.find((path) => isWelcomeServlet(router.match(path))) ?? null,
  );
}

/** `head` is `null` for a forward, an include or an error page, where only a welcome file replaces the path. */
function findReplacement(
  router: Router<ServletHolder>,
  resolver: WelcomeFileResolver,
  match: ServletMatch,
  head: RequestHead | null,
): Awaitable<string | null> {
  if (!match.path.endsWith('/')) return head && resolver.findFallback(match, head);
  const listed = head && resolver.findListedFile(match, head);
  if (listed !== null || (head && resolver.redirects)) return listed;
  const welcome = findWelcomePath(router, resolver, match);
  if (typeof welcome === 'string' || head === null) return welcome;
  return Promise.resolve(welcome).then((found) => found ?? resolver.findFallback(match, head));
}

/** A pattern that captures parameters does not count, because it would capture the welcome file's name as a value. */
function isWelcomeServlet({ route: { target, pattern }, path }: ServletMatch): boolean {
  if (target.ready?.hasWelcomePage) return target.ready.hasWelcomePage(path);
  return !target.servesFiles && pattern.kind !== 'TEMPLATE' && !/\(\?<\w/.test(pattern.text);
}
