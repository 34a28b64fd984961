import type { HttpServletRequest } from 'tureen';
import { toText } from '../../el/index.ts';
import { type JavaLocale, parseLocale, toJavaLocale } from '../../java/locale.ts';
import { canFormatIn } from '../../java/number-symbols.ts';
import type { PageContext } from '../../runtime/page-context.ts';
import { Config } from './config.ts';

const requestLocales = new WeakMap<HttpServletRequest, readonly JavaLocale[]>();

/** Reads a locale that a page or a servlet gives as a string or an `Intl.Locale`. Null if it is empty. */
export function toLocale(value: unknown): JavaLocale | null {
  if (value instanceof Intl.Locale) return toJavaLocale(value);
  const name = toText(value).trim();
  return name === '' ? null : parseLocale(name);
}

/** The first result of `match` for the configured locale, or else for the client's locales, and then for the fallback. */
export function negotiate<T>(pageContext: PageContext, match: (locale: JavaLocale) => T | null): T | null {
  const configured = toLocale(Config.find(pageContext, Config.FMT_LOCALE));
  for (const locale of configured ? [configured] : localesOf(pageContext.getRequest())) {
    const found = match(locale);
    if (found !== null) return found;
  }
  const fallback = toLocale(Config.find(pageContext, Config.FMT_FALLBACK_LOCALE));
  return fallback && match(fallback);
}

/** Unlike `getLocales`, this is empty for a client that names no language, so that the fallback applies. */
function localesOf(request: HttpServletRequest): readonly JavaLocale[] {
  let locales = requestLocales.get(request);
  if (!locales) {
    const header = request.getHeader('Accept-Language');
    locales = header === null ? [] : header === '*' ? [parseLocale('')] : request.getLocales().map(toJavaLocale);
    requestLocales.set(request, locales);
  }
  return locales;
}

/** The best locale in which numbers and dates can be written, or null. */
export function negotiateFormatting(pageContext: PageContext): JavaLocale | null {
  return negotiate(pageContext, (locale) => {
    if (!canFormatIn(locale)) return null;
    // Intl takes a code such as UK for another one. Java does not know it, and uses the language alone.
    return (locale.intl.region ?? '') === locale.country ? locale : parseLocale(locale.language);
  });
}

/** Names the locale in the response's `Content-Language`. */
export function announce(pageContext: PageContext, locale: JavaLocale | null): void {
  if (locale === null || locale.language === '' || locale.tag === 'und') return;
  const response = pageContext.getResponse();
  if (response.getHeader('Content-Language') !== locale.tag) response.setLocale(locale.intl);
}
