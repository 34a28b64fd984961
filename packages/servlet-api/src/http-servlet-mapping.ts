/** The kind of URL pattern that took a request. `REGEX` and `TEMPLATE` go beyond Jakarta Servlet. */
export type MappingMatch = 'CONTEXT_ROOT' | 'EXACT' | 'REGEX' | 'TEMPLATE' | 'PATH' | 'EXTENSION' | 'DEFAULT';

/** Why a request went to its servlet. */
export interface HttpServletMapping {
  /** The kind of pattern. */
  getMappingMatch(): MappingMatch;
  /** The pattern, as declared. */
  getPattern(): string;
  /** What a `*` stood for, or the whole path without its first `/`; `''` for the default servlet. */
  getMatchValue(): string;
  /** The servlet's name. */
  getServletName(): string;
}
