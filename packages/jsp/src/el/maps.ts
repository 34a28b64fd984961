import { hashOrder } from '../java/hash.ts';
import { checked, isHiddenName } from './access.ts';
import { toJavaScript } from './coerce.ts';
import { type AnyMap, MapView, unbox } from './collections.ts';
import { ELException, quote } from './errors.ts';
import { toText } from './print.ts';

export function mapGet(map: AnyMap, key: unknown): unknown {
  if (map instanceof Map) return checked(map.get(unbox(key)), 'The value in the map');
  const name = toText(key);
  if (map instanceof MapView) return checked(map.get(name), name);
  return mapHas(map, name) ? checked(map[name], name) : null;
}

export function mapHas(map: AnyMap, key: unknown): boolean {
  if (map instanceof Map) return map.has(unbox(key));
  if (map instanceof MapView) return mapGet(map, key) !== null;
  const name = toText(key);
  return Object.prototype.propertyIsEnumerable.call(map, name) && typeof map[name] !== 'function';
}

export function mapSet(map: AnyMap, key: unknown, value: unknown): void {
  const name = toText(key);
  if (map instanceof Map) map.set(unbox(key), toJavaScript(value));
  else if (map instanceof MapView) {
    if (!map.set) throw readOnly(name);
    map.set(name, value);
  } else if (isHiddenName(name) || !Reflect.set(map, name, toJavaScript(value))) throw readOnly(name);
}

export function mapDelete(map: AnyMap, key: unknown): void {
  const name = toText(key);
  if (map instanceof Map) map.delete(unbox(key));
  else if (map instanceof MapView) {
    if (!map.delete) throw readOnly(name);
    map.delete(name);
  } else if (mapHas(map, name) && !Reflect.deleteProperty(map, name)) throw readOnly(name);
}

export function readOnly(name: string): ELException {
  return new ELException(`The property ${quote(name)} cannot be changed`);
}

/** The value of `{a, b}`. Its order is that of Java's `HashSet`, which pages have come to rely on. */
export function newSet(items: readonly unknown[]): Set<unknown> {
  return new Set(hashOrder([...new Set(items.map(unbox))]));
}

/** The value of `{a: b}`, in the order of Java's `HashMap`. */
export function newMap(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  const map = new Map(entries.map(([key, value]) => [unbox(key), value]));
  return new Map(hashOrder([...map.keys()]).map((key) => [key, map.get(key)]));
}
