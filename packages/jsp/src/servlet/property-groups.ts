import type { JspPropertyGroup } from 'tureen';
import type { PageSettings } from '../page/index.ts';

/** How well a URL pattern fits a path: a path best, then a longer prefix, then an extension. 0 if it does not match. */
export function specificity(pattern: string, path: string): number {
  if (pattern.startsWith('*.')) return path.endsWith(pattern.slice(1)) ? 1 : 0;
  if (pattern.endsWith('/*')) return path.startsWith(pattern.slice(0, -1)) ? pattern.length : 0;
  return pattern === path ? Number.MAX_SAFE_INTEGER : 0;
}

/** What the property groups say about a file (Jakarta Pages §3.3.1). They say nothing about a tag file. */
export function settingsFor(groups: readonly JspPropertyGroup[], path: string): PageSettings {
  const matching = (/\.tagx?$/.test(path) ? [] : groups)
    .map(({ urlPatterns, ...settings }) => ({
      settings,
      rank: Math.max(0, ...urlPatterns.map((pattern) => specificity(pattern, path))),
    }))
    .filter(({ rank }) => rank > 0);
  // A later entry replaces an earlier one, and of two equal patterns the first wins.
  const entries = matching
    .toReversed()
    .sort((one, other) => one.rank - other.rank)
    .flatMap(({ settings }) => Object.entries<unknown>(settings).filter(([, value]) => value !== undefined));
  return {
    ...Object.fromEntries(entries),
    includePreludes: matching.flatMap(({ settings }) => settings.includePreludes ?? []).map(fromRoot),
    includeCodas: matching.flatMap(({ settings }) => settings.includeCodas ?? []).map(fromRoot),
  };
}

/** A path from `web.xml`, where the first slash may be left out. */
export function fromRoot(path: string): string {
  return path.startsWith('/') ? path : `/${path}`;
}
