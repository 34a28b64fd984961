import { displayName, toJavaLocale } from '../../java/locale.ts';
import { typeName } from '../access.ts';
import { add, multiply, negate, subtract } from '../arithmetic.ts';
import { type Numeric, toInteger, toNumber } from '../coerce.ts';
import { unbox } from '../collections.ts';
import { compare, javaEquals } from '../comparison.ts';
import { toText } from '../print.ts';
import { double } from '../whole-double.ts';
import { LOCAL_TIME_METHODS } from './local-times.ts';
import { methodTable } from './method-table.ts';

export const OBJECT_METHODS = methodTable<unknown>({
  equals: javaEquals,
  toString: toText,
  // Pages read only the name of a class, so they get that and not the class.
  getClass: (self) => ({ name: typeName(unbox(self)), simpleName: typeName(unbox(self)) }),
});

export const BOOLEAN_METHODS = methodTable<boolean>({ booleanValue: (self) => self, compareTo: compare });

/** The methods of `Long` and `Double`, and those of `BigDecimal` that pages call on prices. */
export const NUMBER_METHODS = methodTable<Numeric>({
  intValue: toInteger,
  longValue: (self) => (typeof self === 'bigint' ? self : toInteger(self)),
  doubleValue: (self) => double(toNumber(self)),
  floatValue: (self) => double(toNumber(self)),
  isNaN: (self) => Number.isNaN(self),
  isInfinite: (self) => Math.abs(toNumber(self)) === Infinity,
  compareTo: compare,
  add,
  subtract,
  multiply,
  negate,
  abs: (self) => (toNumber(self) < 0 ? negate(self) : self),
  stripTrailingZeros: (self) => unbox(self),
  toPlainString: (self) => self.valueOf().toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 }),
  signum: (self) => compare(self, 0),
  // A number stands for the constant of a numeric enum.
  ordinal: (self) => self,
});

export const DATE_METHODS = methodTable<Date>({
  // A `Date` may stand for a `LocalDateTime`. Where both classes have a method, `java.util.Date`'s wins.
  ...Object.fromEntries(LOCAL_TIME_METHODS),
  getTime: (self) => self.getTime(),
  getYear: (self) => self.getFullYear() - 1900,
  getMonth: (self) => self.getMonth(),
  getDate: (self) => self.getDate(),
  getDay: (self) => self.getDay(),
  getHours: (self) => self.getHours(),
  getMinutes: (self) => self.getMinutes(),
  getSeconds: (self) => self.getSeconds(),
  getTimezoneOffset: (self) => self.getTimezoneOffset(),
  setTime: (self, time) => void self.setTime(toNumber(time)),
  before: (self, other) => compare(self, other) < 0,
  after: (self, other) => compare(self, other) > 0,
  compareTo: compare,
  toInstant: (self) => self.toISOString().replace('.000Z', 'Z'),
  toISOString: (self) => self.toISOString(),
});

export const LOCALE_METHODS = methodTable<Intl.Locale>({
  getLanguage: (self) => toJavaLocale(self).language,
  getCountry: (self) => toJavaLocale(self).country,
  getScript: (self) => toJavaLocale(self).script,
  getVariant: (self) => toJavaLocale(self).variant,
  toLanguageTag: (self) => self.toString(),
  getDisplayLanguage: (self, reader = null) => displayName(self, 'language', reader),
  getDisplayCountry: (self, reader = null) => displayName(self, 'country', reader),
  getDisplayName: (self, reader = null) => displayName(self, 'both', reader),
});

export const ERROR_METHODS = methodTable<Error>({
  getName: (self) => self.name,
  getMessage: (self) => self.message || null,
  getLocalizedMessage: (self) => self.message || null,
  getCause: (self) => self.cause,
  getRootCause: (self) => self.cause,
  getStackTrace: (self) => Array.from(String(self.stack).matchAll(/^ +at (.*)/gm), (match) => match[1]),
});

export const BYTES_METHODS = methodTable<Uint8Array>({ length: (self) => self.length });
