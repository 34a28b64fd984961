import { parseLocale } from '../../java/locale.ts';
import { formatString } from '../../java/string-format.ts';
import { decodeQueryPart, encodeQueryPart } from '../../java/charsets.ts';
import { add, negate } from '../arithmetic.ts';
import { cannotConvert, isLong, type Numeric, toBoolean, toInteger, toNumber, toNumeric } from '../coerce.ts';
import { iterate } from '../collections.ts';
import { compare } from '../comparison.ts';
import { ELException, quote } from '../errors.ts';
import { join, toText } from '../print.ts';
import { double } from '../whole-double.ts';
import { DateTimeFormatter, partsOf, toLocalDateTime } from './local-times.ts';
import { type BuiltIn, type MethodTable, methodTable } from './method-table.ts';

/** A class of the JDK. Those of `java.lang` go by their simple names, since they need no import. */
export class StaticClass {
  readonly name: string;
  readonly methods: MethodTable;
  readonly #fields: ReadonlyMap<string, unknown>;

  constructor(name: string, fields: Readonly<Record<string, unknown>>, methods: Readonly<Record<string, BuiltIn>>) {
    this.name = name;
    this.methods = methodTable(methods);
    this.#fields = new Map(Object.entries(fields));
  }

  getField(name: string): unknown {
    if (this.#fields.has(name)) return this.#fields.get(name);
    throw new ELException(`The class ${this.name} has no field ${quote(name)} that EL can read`);
  }
}

function parseLong(_: unknown, value: unknown): Numeric {
  if (/^[+-]?\d+$/.test(toText(value))) return toNumeric(value);
  throw cannotConvert(value, 'an integer');
}

/** `Math.max` or `Math.min`, whose result is a long only if both arguments are. */
function extreme(direction: 1 | -1): BuiltIn {
  return (_, left, right) => {
    const a = toNumeric(left);
    const b = toNumeric(right);
    const result = compare(a, b) * direction >= 0 ? a : b;
    return isLong(a) && isLong(b) ? result : double(Number(result));
  };
}

const onDouble = (compute: (value: number) => number): BuiltIn => {
  return (_, value) => double(compute(toNumber(value)));
};

const toDouble = onDouble((value) => value);

const inRadix = (radix: number): BuiltIn => {
  return (_, value) => (toInteger(value) < 0 ? toInteger(value) >>> 0 : toInteger(value)).toString(radix);
};

const OF_NUMBERS: Readonly<Record<string, BuiltIn>> = {
  toString: (_: unknown, value: unknown) => toText(toNumeric(value)),
  compare: (_, a, b) => compare(toNumeric(a), toNumeric(b)),
  sum: (_, a, b) => add(a, b),
  max: extreme(1),
  min: extreme(-1),
};

const OF_INTEGERS = { ...OF_NUMBERS, valueOf: parseLong, toHexString: inRadix(16), toBinaryString: inRadix(2) };

const IN_DOUBLES = ['floor', 'ceil', 'sqrt', 'cbrt', 'exp', 'log', 'log10', 'sin', 'cos', 'tan'] as const;

/** A class of `java.time`, whose values are ISO 8601 text. `start` and `end` cut its part from a date with a time. */
function localTimeClass(name: string, start: number, end?: number): StaticClass {
  const parse: BuiltIn = (_, text) => (partsOf(text), text);
  return new StaticClass(name, {}, { now: () => toLocalDateTime(new Date()).slice(start, end), parse });
}

function currentYear(): object {
  const value = new Date().getFullYear();
  return { value, toString: () => String(value) };
}

// prettier-ignore
const LOCALES = {
  US: 'en-US', UK: 'en-GB', ENGLISH: 'en', FRANCE: 'fr-FR', FRENCH: 'fr', GERMANY: 'de-DE', GERMAN: 'de', ITALY: 'it-IT',
  ITALIAN: 'it', JAPAN: 'ja-JP', JAPANESE: 'ja', KOREA: 'ko-KR', KOREAN: 'ko', CHINA: 'zh-CN', CHINESE: 'zh',
};

const CLASSES = [
  new StaticClass(
    'Integer',
    { MAX_VALUE: 2 ** 31 - 1, MIN_VALUE: -(2 ** 31) },
    { ...OF_INTEGERS, parseInt: parseLong },
  ),
  new StaticClass('Long', { MAX_VALUE: 2n ** 63n - 1n, MIN_VALUE: -(2n ** 63n) }, { ...OF_INTEGERS, parseLong }),
  new StaticClass(
    'Double',
    { MAX_VALUE: Number.MAX_VALUE, NaN: NaN, POSITIVE_INFINITY: Infinity, NEGATIVE_INFINITY: -Infinity },
    {
      ...OF_NUMBERS,
      valueOf: toDouble,
      parseDouble: toDouble,
      toString: (_: unknown, value: unknown) => toText(toDouble(null, value)),
      isNaN: (_, value) => Number.isNaN(toNumber(value)),
    },
  ),
  new StaticClass('Float', {}, { valueOf: toDouble, parseFloat: toDouble }),
  new StaticClass(
    'Boolean',
    { TRUE: true, FALSE: false },
    { valueOf: (_: unknown, value: unknown) => toBoolean(value), parseBoolean: (_, value) => toBoolean(value) },
  ),
  new StaticClass(
    'Math',
    { PI: Math.PI, E: Math.E },
    {
      ...Object.fromEntries(IN_DOUBLES.map((name) => [name, onDouble((value) => Math[name](value))])),
      max: extreme(1),
      min: extreme(-1),
      abs: (_, value) => (toNumber(value) < 0 ? negate(value) : toNumeric(value)),
      round: (_, value) => toInteger(Math.round(toNumber(value))),
      signum: onDouble((value) => Math.sign(value)),
      pow: (_, base, exponent) => double(toNumber(base) ** toNumber(exponent)),
      floorDiv: (_, a, b) => Math.floor(toInteger(a) / toInteger(b)),
      floorMod: (_, a, b) => ((toInteger(a) % toInteger(b)) + toInteger(b)) % toInteger(b),
      random: () => double(Math.random()),
    },
  ),
  new StaticClass(
    'String',
    {},
    {
      valueOf: (_: unknown, value: unknown) => (value === null ? 'null' : toText(value)),
      format: (_, pattern, ...args) => formatString(toText(pattern), args, toText),
      join: (_, separator, ...items) => join((items.length === 1 ? iterate(items[0]) : null) ?? items, separator),
    },
  ),
  new StaticClass('System', {}, { currentTimeMillis: () => Date.now(), lineSeparator: () => '\n' }),
  localTimeClass('java.time.LocalDate', 0, 10),
  localTimeClass('java.time.LocalTime', 11),
  localTimeClass('java.time.LocalDateTime', 0),
  new StaticClass('java.time.Year', {}, { now: currentYear }),
  new StaticClass(
    'java.time.format.DateTimeFormatter',
    {},
    { ofPattern: (_, pattern, locale = null) => new DateTimeFormatter(toText(pattern), locale) },
  ),
  new StaticClass(
    'java.util.Locale',
    Object.fromEntries(Object.entries(LOCALES).map(([name, code]) => [name, new Intl.Locale(code)])),
    { forLanguageTag: (_, tag) => parseLocale(toText(tag)).intl },
  ),
  new StaticClass('java.nio.charset.StandardCharsets', { UTF_8: 'UTF-8', ISO_8859_1: 'ISO-8859-1' }, {}),
  new StaticClass(
    'java.net.URLEncoder',
    {},
    { encode: (_, text, charset = 'UTF-8') => encodeQueryPart(toText(text), toText(charset)) },
  ),
  new StaticClass(
    'java.net.URLDecoder',
    {},
    { decode: (_, text, charset = 'UTF-8') => decodeQueryPart(toText(text), toText(charset)) },
  ),
];

const BY_NAME = new Map(CLASSES.map((type) => [type.name, type]));

export function isStaticClass(name: string): boolean {
  return BY_NAME.has(name);
}

export function staticClass(name: string): StaticClass {
  const found = BY_NAME.get(name);
  if (found) return found;
  throw new ELException(`Java's class ${name} is not there. Compute the value in a servlet, or in an EL function`);
}
