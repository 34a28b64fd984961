import { isNumeric } from '../coerce.ts';
import { isMap, MapEntry } from '../collections.ts';
import { Markup } from '../markup.ts';
import { COLLECTION_METHODS, ENTRY_METHODS, LIST_METHODS, MAP_METHODS, SET_METHODS } from './collection-methods.ts';
import { isLocalTime, LOCAL_TIME_METHODS } from './local-times.ts';
import type { BuiltIn, MethodTable } from './method-table.ts';
import { StaticClass } from './statics.ts';
import { Optional, OPTIONAL_METHODS, Stream, STREAM_METHODS } from './streams.ts';
import { STRING_METHODS } from './string-methods.ts';
import * as values from './value-methods.ts';

/** The method of this name in the Java class that a value stands for, or null. */
export function findBuiltIn(value: unknown, name: string): BuiltIn | null {
  if (value instanceof StaticClass) return value.methods.get(name) ?? null;
  if (LOCAL_TIME_METHODS.has(name) && isLocalTime(value)) return LOCAL_TIME_METHODS.get(name) ?? null;
  const ofCollection = Array.isArray(value) || value instanceof Set ? COLLECTION_METHODS.get(name) : undefined;
  return tableFor(value)?.get(name) ?? ofCollection ?? values.OBJECT_METHODS.get(name) ?? null;
}

export function standsForJavaClass(value: unknown): boolean {
  return tableFor(value) !== null;
}

function tableFor(value: unknown): MethodTable | null {
  if (typeof value === 'string' || value instanceof Markup) return STRING_METHODS;
  if (Array.isArray(value)) return LIST_METHODS;
  if (isNumeric(value)) return values.NUMBER_METHODS;
  if (typeof value === 'boolean') return values.BOOLEAN_METHODS;
  if (isMap(value)) return MAP_METHODS;
  if (value instanceof Set) return SET_METHODS;
  if (value instanceof MapEntry) return ENTRY_METHODS;
  if (value instanceof Stream) return STREAM_METHODS;
  if (value instanceof Optional) return OPTIONAL_METHODS;
  if (value instanceof Date) return values.DATE_METHODS;
  if (value instanceof Intl.Locale) return values.LOCALE_METHODS;
  if (value instanceof Error) return values.ERROR_METHODS;
  return value instanceof Uint8Array ? values.BYTES_METHODS : null;
}
