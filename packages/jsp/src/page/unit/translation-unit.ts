import { posix } from 'node:path';
import type { TagSignature } from '../../tags/tag-library.ts';
import type { Libraries } from '../libraries/libraries.ts';
import type { Tag, TagLibrary } from '../libraries/library.ts';
import type { CompilerOptions, PageSettings } from '../options.ts';
import { decodeSource } from '../syntax/decode-source.ts';
import { parseDocument } from '../syntax/document-parser.ts';
import type { Directive, PageNode, Position } from '../syntax/nodes.ts';
import type { ParseContext } from '../syntax/parse-context.ts';
import { Problems, TranslationError } from '../syntax/problems.ts';
import { parseStandardSyntax } from '../syntax/standard-parser.ts';
import type { ElSyntax } from '../syntax/template-text.ts';
import { checkDirective, UnitAttributes } from './directives.ts';
import { TagFileSignature } from './tag-file-signature.ts';

const MAX_INCLUDE_DEPTH = 64;
const MAX_INCLUDES = 2000;
/** Stands for a library that was not found. That error has been reported, so its tags get none of their own. */
export const MISSING_LIBRARY: TagLibrary = { uri: '', tags: new Map(), functions: new Map() };

/** What the units of an application share. */
export interface UnitEnvironment {
  readonly options: CompilerOptions;
  readonly libraries: Libraries;
  /** Returns `undefined` for a tag file that is missing, or is being parsed. */
  tagFileSignature(path: string): TagFileSignature | undefined;
}

/** A page or a tag file, parsed together with all that it includes. */
export class TranslationUnit implements ParseContext {
  readonly path: string;
  readonly isTagFile: boolean;
  readonly settings: PageSettings;
  readonly problems = new Problems();
  readonly attributes = new UnitAttributes();
  readonly signature = new TagFileSignature(this.attributes);
  readonly nodes: readonly PageNode[];
  /** The encoding that the unit's own file declares. */
  encoding: string | undefined;
  isDocument = false;
  hasRootElement = false;
  depth = 0;
  readonly #environment: UnitEnvironment;
  readonly #knownSyntax: ElSyntax | undefined;
  readonly #byPrefix = new Map<string, TagLibrary>();
  readonly #byUri = new Map<string, TagLibrary>();
  /** The files that are being parsed, outermost first. */
  readonly #open: string[] = [];
  #includes = 0;

  private constructor(path: string, environment: UnitEnvironment, knownSyntax?: ElSyntax) {
    this.path = path;
    this.isTagFile = /\.tagx?$/.test(path);
    this.settings = (this.isTagFile ? undefined : environment.options.settingsFor?.(path)) ?? {};
    this.#environment = environment;
    this.#knownSyntax = knownSyntax;
    const { includePreludes = [], includeCodas = [] } = this.settings;
    const paths = [...includePreludes, path, ...includeCodas];
    this.nodes = paths.flatMap((each) => this.problems.attempt(() => this.#parseFile(each, { path, line: 1 })) ?? []);
  }

  /** A directive that changes how EL is read applies to the text before it too, so such a unit is parsed twice. */
  static parse(path: string, environment: UnitEnvironment): TranslationUnit {
    const unit = new TranslationUnit(path, environment);
    const { syntax, settings } = unit;
    const isChanged =
      syntax.isElIgnored !== !!settings.elIgnored ||
      syntax.isDeferredLiteral !== !!settings.deferredSyntaxAllowedAsLiteral;
    return isChanged ? new TranslationUnit(path, environment, syntax) : unit;
  }

  get syntax(): ElSyntax {
    const { attributes, settings } = this;
    return (
      this.#knownSyntax ?? {
        isElIgnored: attributes.flag('isELIgnored') ?? !!settings.elIgnored,
        isDeferredLiteral:
          attributes.flag('deferredSyntaxAllowedAsLiteral') ?? !!settings.deferredSyntaxAllowedAsLiteral,
      }
    );
  }

  get refusesUnknownPrefixes(): boolean {
    return !!this.settings.errorOnUndeclaredNamespace;
  }

  uriOf(prefix: string): string | undefined {
    return this.#byPrefix.get(prefix)?.uri;
  }

  libraryOfPrefix(prefix: string): TagLibrary | undefined {
    return this.#byPrefix.get(prefix);
  }

  libraryOf(uri: string): TagLibrary {
    return this.#byUri.get(uri) ?? MISSING_LIBRARY;
  }

  signatureOf(tag: Tag | undefined): TagSignature | undefined {
    if (tag?.kind === 'file') return this.#environment.tagFileSignature(tag.path);
    return tag?.kind === 'refused' ? undefined : tag?.signature;
  }

  isTagDependent(uri: string, name: string): boolean {
    return this.signatureOf(this.libraryOf(uri).tags.get(name))?.body === 'tagdependent';
  }

  bindNamespace(prefix: string, namespace: string, { at }: Pick<Directive, 'at'>): string | undefined {
    const [, kind, location = namespace] = /^urn:jsp(tld|tagdir):(.*)/.exec(namespace) ?? [];
    const library = kind
      ? this.#findLibrary(kind === 'tagdir', location, at)
      : this.#environment.libraries.byUri(namespace, at, this.problems);
    if (library) this.#bind(prefix, library);
    return library?.uri;
  }

  apply(directive: Directive): PageNode[] {
    if (!checkDirective(directive, this.isTagFile, this.problems)) return [];
    const included = this.problems.attempt(() => {
      const { name, attributes, at } = directive;
      if (name === 'include') return this.#include(attributes.get('file'), at);
      if (name === 'taglib') this.#addLibrary(directive);
      else if (name === 'attribute') this.signature.addAttribute(directive);
      else if (name === 'variable') this.signature.addVariable(directive);
      else if (name === 'root') this.hasRootElement = true;
      else this.attributes.add(directive, this.problems);
      return [];
    });
    return included ?? [];
  }

  #include(file: string | undefined, at: Position): PageNode[] {
    if (!file) throw new TranslationError(at, 'The include directive needs a file');
    const path = posix.resolve(posix.dirname(at.path), file);
    if (this.#open.includes(path)) {
      const loop = [...this.#open.slice(this.#open.indexOf(path)), path];
      throw new TranslationError(at, `The includes form a loop: ${loop.join(' -> ')}`);
    }
    if (this.#open.length > MAX_INCLUDE_DEPTH)
      throw new TranslationError(at, `Includes are nested more than ${MAX_INCLUDE_DEPTH} deep`);
    if (++this.#includes > MAX_INCLUDES)
      throw new TranslationError(at, `A page may include files ${MAX_INCLUDES} times in all`);
    return this.#parseFile(path, at);
  }

  #parseFile(path: string, at: Position): PageNode[] {
    const { files, settingsFor } = this.#environment.options;
    const bytes = files.read(path);
    if (!bytes) throw new TranslationError(at, `There is no file ${path}`);
    const settings = settingsFor?.(path) ?? {};
    const isXml = /\.(?:jsp|tag)x$/.test(path) ? settings.isXml !== false : settings.isXml;
    const { text, encoding } = decodeSource(bytes, path, { isXml, pageEncoding: settings.pageEncoding });
    const isDocument = isXml ?? /^\s*(?:<\?xml[^>]*>\s*|<!--(?:(?!-->).)*-->\s*)*<jsp:root\s/s.test(text);
    if (path === this.path) [this.encoding, this.isDocument] = [encoding, isDocument];
    this.#open.push(path);
    const nodes = (isDocument ? parseDocument : parseStandardSyntax)(text, path, this);
    this.#open.pop();
    return nodes;
  }

  #addLibrary({ attributes, at }: Directive): void {
    const [prefix, uri, tagdir] = ['prefix', 'uri', 'tagdir'].map((key) => attributes.get(key)?.trim());
    if (!prefix || !uri === !tagdir)
      throw new TranslationError(at, 'The taglib directive needs a prefix, and either a uri or a tagdir');
    if (prefix === 'jsp')
      throw new TranslationError(at, 'The prefix jsp belongs to the standard actions. Choose another');
    const library = this.#findLibrary(!uri, uri || (tagdir as string), at);
    const earlier = this.#byPrefix.get(prefix) ?? library;
    if (earlier !== library) throw new TranslationError(at, `The prefix ${prefix} already stands for another library`);
    this.#bind(prefix, library);
  }

  #findLibrary(isFolder: boolean, location: string, at: Position): TagLibrary {
    const { libraries } = this.#environment;
    const found = this.problems.attempt(() => {
      const library = isFolder ? libraries.byFolder(location, at) : libraries.byUri(location, at, this.problems);
      if (library) return library;
      const unreadable = libraries.unreadable.map((path) => ` ${path} cannot be read.`).join('');
      const remedy = "Name one of JSTL's, or a .tld in WEB-INF whose tags are written in TypeScript";
      throw new TranslationError(at, `No tag library has the URI ${location}.${unreadable} ${remedy}`);
    });
    return found ?? MISSING_LIBRARY;
  }

  #bind(prefix: string, library: TagLibrary): void {
    this.#byPrefix.set(prefix, library);
    this.#byUri.set(library.uri, library);
  }
}
