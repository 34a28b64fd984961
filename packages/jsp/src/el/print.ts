import { dateToString } from '../java/date-format.ts';
import { doubleToString } from '../java/double.ts';
import { toJavaLocale } from '../java/locale.ts';
import { findMethod, promiseError, typeName } from './access.ts';
import { isMap, iterate, MapEntry } from './collections.ts';
import { escapeXml, Markup } from './markup.ts';

/** EL's coercion to a string: `null` is empty, and all else is what Java's `toString` would give. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberToText(value);
  return value === null || value === undefined ? '' : print(value, []);
}

/** The text of a value for a page that escapes. */
export function toHtml(value: unknown): string {
  if (typeof value === 'string') return escapeXml(value);
  if (typeof value === 'number') return numberToText(value);
  return value instanceof Markup ? value.html : escapeXml(toText(value));
}

/** Joins the text of two values, as `+=` does. Each part of the result is still escaped once. */
export function concat(left: unknown, right: unknown): string | Markup {
  const text = toText(left) + toText(right);
  return left instanceof Markup || right instanceof Markup ? new Markup(text, toHtml(left) + toHtml(right)) : text;
}

/** Joins the text of any number of values, as `concat` does. */
export function join(items: readonly unknown[], separator: unknown): string | Markup {
  const text = items.map(toText).join(toText(separator));
  const hasMarkup = separator instanceof Markup || items.some((item) => item instanceof Markup);
  return hasMarkup ? new Markup(text, items.map(toHtml).join(toHtml(separator))) : text;
}

function numberToText(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : doubleToString(value);
}

/** `outer` holds the collections that are being printed around the value. */
function print(value: unknown, outer: readonly object[]): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'number') return numberToText(value);
  // The source of a function is never shown.
  if (typeof value === 'function') return 'Function';
  return typeof value === 'object' ? printObject(value, outer) : (value as string | boolean | bigint).toString();
}

/** Like Java, an object without `toString` does not show its fields, and an enum's constant shows its name. */
function nameOf(value: object): string {
  const name = findMethod(value, 'name');
  return name?.length === 0 ? toText(name.call(value)) : typeName(value);
}

function printObject(value: object, outer: readonly object[]): string {
  const toString = findMethod(value, 'toString');
  if (toString) return String(toString.call(value));
  if (value instanceof Date) return dateToString(value);
  if (value instanceof Intl.Locale) return toJavaLocale(value).name;
  if (value instanceof Error) return value.message === '' ? value.name : `${value.name}: ${value.message}`;
  if (value instanceof Promise) throw promiseError(value, 'The value');
  if (value instanceof MapEntry) return `${print(value.key, outer)}=${print(value.value, outer)}`;
  if (value instanceof RegExp) return value.source;
  const items = iterate(value);
  if (items === null) return nameOf(value);
  if (outer.includes(value)) return isMap(value) ? '(this Map)' : '(this Collection)';
  const inner = [...outer, value];
  const text = items.map((item) => print(item, inner)).join(', ');
  return isMap(value) ? `{${text}}` : `[${text}]`;
}
