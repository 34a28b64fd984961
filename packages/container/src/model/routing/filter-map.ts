import type { DispatcherType } from '@tureen/servlet-api';
import { type PathMatcher, ROUTER_MATCHERS } from './router-matching.ts';
import { type CompiledPattern, compilePattern, matchesPath, type UrlPattern } from './url-pattern.ts';

/** The part of a descriptor's filter mapping that `FilterMap` reads. */
interface FilterMapping {
  readonly filterName: string;
  readonly urlPatterns: readonly UrlPattern[];
  readonly excludedPatterns: readonly UrlPattern[];
  readonly servletNames: readonly string[];
  readonly dispatcherTypes: readonly DispatcherType[];
}

/** Where one filter applies. */
interface FilterRule<Filter> {
  readonly filter: Filter;
  readonly patterns: readonly CompiledPattern[];
  readonly excluded: readonly CompiledPattern[];
  /** `'*'` stands for every servlet. */
  readonly servletNames: readonly string[];
  readonly dispatcherTypes: readonly DispatcherType[];
}

const NONE: readonly never[] = [];

/**
 * Chooses the filters for a dispatch. Filters mapped by URL come first, in the order of declaration, then filters
 * mapped by servlet name. Each filter is chosen once.
 */
export class FilterMap<Filter> {
  readonly #rules: readonly FilterRule<Filter>[];
  readonly #byName: readonly FilterRule<Filter>[];

  constructor(rules: readonly FilterRule<Filter>[]) {
    this.#rules = rules;
    this.#byName = rules.filter((rule) => rule.servletNames.length > 0);
  }

  /** The map for a descriptor's mappings, given its filters by name. */
  static of<Filter>(mappings: readonly FilterMapping[], filters: ReadonlyMap<string, Filter>): FilterMap<Filter> {
    return new FilterMap(
      mappings.map(({ filterName, urlPatterns, excludedPatterns, servletNames, dispatcherTypes }) => ({
        filter: filters.get(filterName) as Filter,
        // The arrays are copied, since V8 searches a frozen array slowly.
        patterns: [...urlPatterns].map(compilePattern),
        excluded: [...excludedPatterns].map(compilePattern),
        servletNames: [...servletNames],
        dispatcherTypes: [...dispatcherTypes],
      })),
    );
  }

  /**
   * `path` is `null` for a dispatch by name. When `path` is a welcome file, `requestedPath` is the path that the client
   * asked for, and the filters of both paths apply.
   */
  select(type: DispatcherType, servletName: string, path: string | null, requestedPath = path): readonly Filter[] {
    let chosen: readonly Filter[] = NONE;
    for (const rule of this.#rules) {
      if (!rule.dispatcherTypes.includes(type)) continue;
      if (covers(rule, path) || (requestedPath !== path && covers(rule, requestedPath)))
        chosen = including(chosen, rule.filter);
    }
    for (const rule of this.#byName) {
      if (!rule.dispatcherTypes.includes(type) || (path !== null && matchesAny(rule.excluded, path))) continue;
      if (rule.servletNames.includes(servletName) || rule.servletNames.includes('*'))
        chosen = including(chosen, rule.filter);
    }
    return chosen;
  }

  /** The filters of a request that a mounted application's router may take for any of `paths`. */
  selectForRouter(servletName: string, paths: readonly string[]): readonly Filter[] {
    let chosen: readonly Filter[] = NONE;
    const add = (rule: FilterRule<Filter>, applies: (path: string, matches: PathMatcher) => boolean): void => {
      if (!rule.dispatcherTypes.includes('REQUEST')) return;
      if (paths.some((path) => ROUTER_MATCHERS.some((matches) => applies(path, matches))))
        chosen = including(chosen, rule.filter);
    };
    for (const rule of this.#rules) add(rule, (path, matches) => covers(rule, path, matches));
    for (const rule of this.#byName)
      if (rule.servletNames.includes(servletName) || rule.servletNames.includes('*'))
        add(rule, (path, matches) => !matchesAny(rule.excluded, path, matches));
    return chosen;
  }
}

function including<Filter>(chosen: readonly Filter[], filter: Filter): readonly Filter[] {
  if (chosen.length === 0) return [filter];
  return chosen.includes(filter) ? chosen : [...chosen, filter];
}

function covers(rule: FilterRule<unknown>, path: string | null, matches: PathMatcher = matchesPath): boolean {
  return path !== null && matchesAny(rule.patterns, path, matches) && !matchesAny(rule.excluded, path, matches);
}

function matchesAny(patterns: readonly CompiledPattern[], path: string, matches: PathMatcher = matchesPath): boolean {
  for (const pattern of patterns) if (matches(pattern, path)) return true;
  return false;
}
