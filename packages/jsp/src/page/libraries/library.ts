import type { CoreTagName } from '../../tags/core/signatures.ts';
import type { StandardTag, TagSignature } from '../../tags/tag-library.ts';

export type Tag =
  | { readonly kind: 'core'; readonly name: CoreTagName; readonly signature: TagSignature }
  | { readonly kind: 'standard'; readonly signature: StandardTag }
  | { readonly kind: 'class'; readonly className: string; readonly signature: TagSignature }
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'refused'; readonly reason: string };

export type ElFunction =
  | { readonly kind: 'standard'; readonly implementation: (...args: never[]) => unknown }
  | { readonly kind: 'class'; readonly className: string; readonly method: string; readonly types: readonly string[] };

export interface TagLibrary {
  /** The library's URI or path, the same however a page names it. */
  readonly uri: string;
  readonly tags: ReadonlyMap<string, Tag>;
  readonly functions: ReadonlyMap<string, ElFunction>;
  /** Why none of the library can be used. */
  readonly refusal?: string;
}
