import { type CompiledPattern, matchesPath } from './url-pattern.ts';

/** Decides whether a pattern matches a decoded path. */
export type PathMatcher = (pattern: CompiledPattern, path: string) => boolean;

const caselessPatterns = new WeakMap<CompiledPattern, CompiledPattern>();

/**
 * The ways in which a mounted application's router may compare paths. Express, for one, ignores case and a trailing
 * slash. A guard applies if it does under any of them.
 */
export const ROUTER_MATCHERS: readonly PathMatcher[] = [
  matchesPath,
  matchesIgnoringCase,
  ignoringTrailingSlash(matchesPath),
  ignoringTrailingSlash(matchesIgnoringCase),
];

function matchesIgnoringCase(pattern: CompiledPattern, path: string): boolean {
  let caseless = caselessPatterns.get(pattern);
  if (!caseless) {
    const { regex, literal } = pattern;
    const flags = `${regex?.flags.replace('i', '') ?? ''}i`;
    caseless = { ...pattern, literal: literal.toLowerCase(), regex: regex && new RegExp(regex.source, flags) };
    caselessPatterns.set(pattern, caseless);
  }
  return matchesPath(caseless, path.toLowerCase());
}

function ignoringTrailingSlash(matches: PathMatcher): PathMatcher {
  return (pattern, path) => {
    if (matches(pattern, path)) return true;
    if (path.endsWith('/')) return matches(pattern, path.slice(0, -1));
    // With a slash added for every pattern, an expression for "all but /login" would match /login.
    return endsWithSlash(pattern) && matches(pattern, `${path}/`);
  };
}

function endsWithSlash({ kind, text }: CompiledPattern): boolean {
  return kind === 'REGEX' ? /\\\/\$?\/\w*$/.test(text) : text.endsWith('/') || text === '';
}
