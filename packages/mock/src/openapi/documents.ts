import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from 'tureen';
import { downloaded, DownloadNeeded } from '../wire/downloads.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { isRecord } from '../wire/field.ts';
import { confineFile, locateFile, readRegularFile } from '../wire/local-file.ts';
import type { Source } from '../wire/source.ts';
import { parseDocument } from './parse-document.ts';

export type Node = Readonly<Record<string, unknown>>;

export const asNode = (value: unknown): Node => (isRecord(value) ? value : {});
export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
/** The entries of a map in a description, without its extensions. */
export const entriesOf = (value: unknown): [string, unknown][] =>
  Object.entries(asNode(value)).filter(([key]) => !key.startsWith('x-'));

const MAX_REF_CHAIN = 100;

/** Whether `specUrlOrPayload` names a file or a URL, rather than holding the description. */
export function isLocation(spec: unknown): spec is string {
  return typeof spec === 'string' && !/\n|^\s*\{|^\W?(?:openapi|swagger)\W?: /.test(spec);
}

/** The documents of one description. They are loaded when a `$ref` into them is first followed. */
export class Documents {
  readonly root: unknown;
  readonly #source: Source;
  /** The documents by URL, and the schemas that have an `$id` or an `$anchor`. */
  readonly #byUrl = new Map<string, unknown>();
  /** For each object that has a `$ref`, the URL that the reference is relative to. */
  readonly #bases = new WeakMap<object, string>();

  constructor(spec: unknown, source: Source) {
    this.#source = source;
    if (isLocation(spec)) {
      this.root = this.#load(toUrl(spec.trim(), source), null);
    } else {
      const url = pathToFileURL(join(source.folder ?? '/', '(payload)')).href;
      this.root = this.#add(url, typeof spec === 'string' ? parseDocument(spec) : spec);
    }
  }

  /** Returns what the `$ref` of a node points to. */
  follow(node: Node): unknown {
    const reference = String(node.$ref ?? node.$dynamicRef);
    const base = this.#bases.get(node) as string;
    try {
      const url = new URL(reference, base);
      const fragment = decodeURIComponent(url.hash.slice(1));
      url.hash = '';
      const document = this.#byUrl.get(url.href) ?? this.#load(url, base);
      const target = /^[^/]/.test(fragment)
        ? this.#byUrl.get(`${url.href}#${fragment}`)
        : pointInto(document, fragment);
      if (target === undefined) throw new Error('nothing is there');
      return target;
    } catch (error) {
      if (error instanceof DownloadNeeded) throw error;
      throw new Error(`the $ref ${reference} cannot be followed: ${messageOf(error)}`, { cause: error });
    }
  }

  /** Follows references until an object that is not one. */
  resolve(value: unknown): Node {
    let node = asNode(value);
    for (let steps = 0; typeof node.$ref === 'string'; steps++) {
      if (steps === MAX_REF_CHAIN) throw new Error(`the $ref ${node.$ref} leads back to itself`);
      node = asNode(this.follow(node));
    }
    return node;
  }

  #load(url: URL, base: string | null): unknown {
    return this.#add(url.href, parseDocument(this.#read(url, base)));
  }

  #read(url: URL, base: string | null): string {
    if (url.protocol === 'http:' || url.protocol === 'https:') return downloaded(url.href, this.#source);
    if (url.protocol !== 'file:') throw new Error(`${url.protocol} URLs are not supported`);
    if (url.host !== '') throw new Error('it is a file on another host');
    if (base !== null && !base.startsWith('file:')) throw new Error('a remote document may not name a local file');
    const path = fileURLToPath(url);
    this.#source.onRead?.(path);
    return decodeText(readRegularFile(this.#source.isTrusted ? path : confineFile(path, this.#source)));
  }

  #add(url: string, document: unknown): unknown {
    this.#byUrl.set(url, document);
    this.#index(document, url, url);
    return document;
  }

  #index(value: unknown, documentUrl: string, outerBase: string): void {
    if (typeof value !== 'object' || value === null) return;
    const { $id, $anchor, $dynamicAnchor, $ref, $dynamicRef } = value as Node;
    const hasId = typeof $id === 'string' && !/#./.test($id) && URL.canParse($id, outerBase);
    const id = hasId ? new URL($id, outerBase).href.replace(/#$/, '') : outerBase;
    // An `$id` must not turn a remote document into a local one, which could name local files.
    const base = id.startsWith('file:') && !outerBase.startsWith('file:') ? outerBase : id;
    if (!this.#byUrl.has(base)) this.#byUrl.set(base, value);
    for (const anchor of [$anchor, $dynamicAnchor])
      if (typeof anchor === 'string') this.#byUrl.set(`${base}#${anchor}`, value);
    // Authors point into `components` from a schema with an `$id`, although the standard reads that from the schema.
    const isToRoot = typeof $ref === 'string' && $ref.startsWith('#/components/');
    if ($ref !== undefined || $dynamicRef !== undefined) this.#bases.set(value, isToRoot ? documentUrl : base);
    for (const item of Object.values(value)) this.#index(item, documentUrl, base);
  }
}

function toUrl(location: string, source: Source): URL {
  if (/^(?:https?:\/\/|file:\/)/i.test(location)) return new URL(location);
  return pathToFileURL(locateFile(location.replace(/^(?:file:|classpath:\/?)/i, ''), source));
}

/** Follows a JSON pointer (RFC 6901). */
export function pointInto(document: unknown, pointer: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? (value as Node)[key] : undefined;
  return keysOf(pointer).reduce(step, document);
}

export function keysOf(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}
