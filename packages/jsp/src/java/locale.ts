import { BoundedCache } from './bounded-cache.ts';

/** A locale as Java has it. Unlike an `Intl.Locale` it keeps codes such as `en_UK`, after which bundles are named. */
export interface JavaLocale {
  readonly language: string;
  readonly script: string;
  readonly country: string;
  readonly variant: string;
  /** What Java's `toString` gives, such as `en_US`. */
  readonly name: string;
  /** The nearest locale that `Intl` accepts. */
  readonly intl: Intl.Locale;
  /** The tag under which `Intl` has the locale's data, such as `en-US`. */
  readonly tag: string;
}

/** No locale's name is longer. What a client supplies is cut to this length. */
const MAX_NAME_LENGTH = 64;

const NAME = /^([a-z]*)(?:[-_]([a-z]{4})(?![a-z]))?(?:[-_]([a-z\d]*))?(?:[-_]([a-z\d]+))?(?:_#([a-z]{4}))?/i;

const parsed = new BoundedCache<JavaLocale>();
let serverLocale: JavaLocale | undefined;

export function defaultLocale(): JavaLocale {
  return (serverLocale ??= parseLocale(new Intl.DateTimeFormat().resolvedOptions().locale));
}

/** Reads `de`, `de_CH` or `de-CH`. Text that is no locale gives one for which nothing is found, as in Java. */
export function parseLocale(text: string): JavaLocale {
  return parsed.get(text.slice(0, MAX_NAME_LENGTH), (name) => {
    const [, first = '', early, region = '', variant = '', late] = NAME.exec(name) as RegExpExecArray;
    const script = (early ?? late ?? '').toLowerCase().replace(/^./, (initial) => initial.toUpperCase());
    const language = first.toLowerCase();
    const country = region.toUpperCase();
    const intl = toIntl([language, script, country].filter((part) => part !== ''));
    const tail = [country, variant, script && `#${script}`].filter((part, at) => at === 0 || part !== '').join('_');
    return {
      language,
      script,
      country,
      variant,
      name: tail ? `${language}_${tail}` : language,
      intl,
      tag: language === '' ? 'en' : intl.toString(),
    };
  });
}

function toIntl(parts: readonly string[]): Intl.Locale {
  try {
    return new Intl.Locale(parts.join('-') || 'und');
  } catch {
    return toIntl(parts.slice(0, -1));
  }
}

export function toJavaLocale(locale: Intl.Locale): JavaLocale {
  return parseLocale(locale.baseName);
}

/** Java's `getDisplayLanguage`, `getDisplayCountry` and `getDisplayName`, in the reader's locale or the server's. */
export function displayName(locale: Intl.Locale, part: 'language' | 'country' | 'both', reader: unknown): string {
  const { tag } = reader instanceof Intl.Locale ? toJavaLocale(reader) : defaultLocale();
  const nameOf = (type: 'language' | 'region', code: string | undefined): string =>
    code === undefined ? '' : String(new Intl.DisplayNames(tag, { type }).of(code));
  const language = nameOf('language', locale.language);
  const country = nameOf('region', locale.region);
  if (part === 'country') return country;
  return part === 'language' || country === '' ? language : `${language} (${country})`;
}
