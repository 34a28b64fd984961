import type { Directive, PageNode } from './nodes.ts';
import type { Problems } from './problems.ts';
import type { ElSyntax } from './template-text.ts';

/** What a parser needs from the translation unit: the page or tag file, with all that it includes. */
export interface ParseContext {
  readonly problems: Problems;
  readonly syntax: ElSyntax;
  readonly refusesUnknownPrefixes: boolean;
  /** How many elements are open, in this file and in those that include it. */
  depth: number;
  /** The URI that a prefix has been given, or `undefined`. */
  uriOf(prefix: string): string | undefined;
  /** Gives a prefix to an XML namespace if that is a tag library, and returns the library's URI. */
  bindNamespace(prefix: string, namespace: string, directive: Pick<Directive, 'at'>): string | undefined;
  /** Whether a tag takes its body as plain text. */
  isTagDependent(uri: string, name: string): boolean;
  /** Takes note of a directive. Returns the content of an included file, or nothing. */
  apply(directive: Directive): PageNode[];
}
