import { Serializable } from 'tureen';
import { ELException, markup, type Markup, toText } from '../../el/index.ts';
import { defaultLocale, type JavaLocale, parseLocale } from '../../java/locale.ts';
import { BundleLoader, type ResourceBundle } from '../../java/resource-bundle.ts';
import type { ApplicationFiles } from '../../runtime/application-files.ts';
import type { PageContext } from '../../runtime/page-context.ts';
import { filesOf } from '../../runtime/page-state.ts';
import { Config } from './config.ts';
import { announce, negotiate } from './locales.ts';

const loaders = new WeakMap<ApplicationFiles, BundleLoader>();

/** The loader that made each context, so that a page can read the context's `resourceBundle`. */
const origins = new WeakMap<LocalizationContext, BundleLoader>();

/** A bundle and the locale that led to it. It holds only their names, so that a session can store it. */
export class LocalizationContext {
  readonly basename: string;
  /** Null if no preferred locale had a bundle. */
  readonly localeName: string | null;

  constructor(basename: string, localeName: string | null) {
    this.basename = basename;
    this.localeName = localeName;
  }

  getLocale(): Intl.Locale | null {
    return localeOf(this)?.intl ?? null;
  }

  getResourceBundle(): BundleView | null {
    const loader = origins.get(this);
    const bundle = loader && load(loader, this);
    return bundle ? new BundleView(bundle) : null;
  }
}

Serializable({ name: 'tureen.jsp.LocalizationContext' })(LocalizationContext);

/** The methods of Java's `ResourceBundle` that pages call. */
class BundleView {
  readonly #bundle: ResourceBundle;

  constructor(bundle: ResourceBundle) {
    this.#bundle = bundle;
  }

  getString(key: unknown): string | Markup {
    const message = this.#bundle.find(toText(key));
    if (message === null) throw new ELException(`The bundle has no key ${JSON.stringify(toText(key).slice(0, 100))}`);
    return markup(message);
  }

  containsKey(key: unknown): boolean {
    return this.#bundle.find(toText(key)) !== null;
  }

  keySet(): Set<string> {
    return this.#bundle.keys();
  }

  getKeys(): Set<string> {
    return this.#bundle.keys();
  }
}

export function localeOf({ localeName }: LocalizationContext): JavaLocale | null {
  return localeName === null ? null : parseLocale(localeName);
}

export function bundleOf(pageContext: PageContext, context: LocalizationContext): ResourceBundle | null {
  return load(loaderOf(pageContext), context);
}

function load(loader: BundleLoader, context: LocalizationContext): ResourceBundle | null {
  const locale = localeOf(context);
  if (locale) return loader.find(context.basename, locale);
  // Without a file that has no suffix, Java takes the one for the server's locale.
  return loader.find(context.basename, parseLocale('')) ?? loader.find(context.basename, defaultLocale());
}

function loaderOf(pageContext: PageContext): BundleLoader {
  const files = filesOf(pageContext);
  let loader = loaders.get(files);
  if (!loader) loaders.set(files, (loader = new BundleLoader((path) => files.read(path))));
  return loader;
}

/** Finds the best bundle of a base name for the request, and names its locale in the response. */
export function negotiateBundle(pageContext: PageContext, basename: string): LocalizationContext {
  const loader = loaderOf(pageContext);
  const locale = negotiate(pageContext, (each) => loader.find(basename, each) && each);
  announce(pageContext, locale);
  const context = new LocalizationContext(basename, locale?.name ?? null);
  origins.set(context, loader);
  return context;
}

/** The context that `fmt:setBundle`, `Config` or a context parameter has chosen, or null. */
export function defaultContext(pageContext: PageContext): LocalizationContext | null {
  const setting = Config.find(pageContext, Config.FMT_LOCALIZATION_CONTEXT);
  if (setting === null || setting instanceof LocalizationContext) return setting;
  return negotiateBundle(pageContext, toText(setting));
}
