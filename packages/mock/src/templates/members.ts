import { counted, ITEM_COST, spend } from './limits.ts';
import { indexWithin, STRING_METHODS } from './string-methods.ts';
import {
  Bean,
  findMethod,
  isEqual,
  isNumber,
  type Methods,
  Properties,
  toInt,
  toText,
  type Value,
  type ValueMap,
} from './value.ts';

export function toList(value: Value | undefined): Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value.values()];
  return value instanceof Bean ? value.items() : [];
}

const toInteger = (self: bigint | number): bigint => (typeof self === 'bigint' ? self : BigInt(Math.trunc(self)));

const NUMBER_METHODS: Methods<bigint | number> = {
  intValue: toInteger,
  longValue: toInteger,
  doubleValue: Number,
  floatValue: Number,
  // Static in Java. Templates call them on any number, as in `$Integer.parseInt($text)`.
  parseInt: (_self, text) => BigInt(toInt(text)),
  parseLong: (_self, text) => BigInt(toText(text)),
  parseDouble: (_self, text) => Number(toText(text)),
};

const LIST_METHODS: Methods<Value[]> = {
  size: (self) => BigInt(self.length),
  isEmpty: (self) => self.length === 0,
  get: (self, index) => self[indexWithin(index, self.length - 1)] as Value,
  contains: (self, item) => self.some((other) => isEqual(other, item)),
  indexOf: (self, item) => BigInt(self.findIndex((other) => isEqual(other, item))),
  lastIndexOf: (self, item) => BigInt(self.findLastIndex((other) => isEqual(other, item))),
  subList: (self, start, end) => self.slice(indexWithin(start, self.length), indexWithin(end, self.length)),
  toArray: (self) => [...self],
  add(self, ...args) {
    spend(ITEM_COST);
    if (args.length < 2) return self.push(args[0] ?? null) > 0;
    self.splice(indexWithin(args[0], self.length), 0, args[1] as Value);
    return '';
  },
  addAll(self, items) {
    const added = [...toList(items)];
    spend(added.length * ITEM_COST);
    for (const item of added) self.push(item);
    return added.length > 0;
  },
  set: (self, index, item) => self.splice(indexWithin(index, self.length - 1), 1, item)[0] as Value,
  remove(self, item) {
    if (isNumber(item)) return self.splice(indexWithin(item, self.length - 1), 1)[0] as Value;
    const index = self.findIndex((other) => isEqual(other, item));
    return index >= 0 && self.splice(index, 1).length > 0;
  },
  clear: (self) => ((self.length = 0), ''),
};

export function put(self: ValueMap, key: Value, item: Value): Value {
  const old = self.get(toText(key)) ?? null;
  spend(ITEM_COST);
  self.set(toText(key), item);
  return old;
}

function entrySet(self: ValueMap): Value[] {
  spend(self.size * 8 * ITEM_COST);
  return [...self].map(([key, value]) => new Properties({ key, value }, () => `${key}=${toText(value)}`));
}

const MAP_METHODS: Methods<ValueMap> = {
  size: (self) => BigInt(self.size),
  isEmpty: (self) => self.size === 0,
  get: (self, key) => self.get(toText(key)) ?? null,
  getOrDefault: (self, key, fallback = null) => self.get(toText(key)) ?? fallback,
  containsKey: (self, key) => self.has(toText(key)),
  containsValue: (self, item) => toList(self).some((other) => isEqual(other, item)),
  keySet: (self) => [...self.keys()],
  keys: (self) => [...self.keys()],
  values: toList,
  entrySet,
  put,
  putIfAbsent: (self, key, item) => self.get(toText(key)) ?? put(self, key, item),
  putAll(self, other) {
    if (!(other instanceof Map)) throw new Error('putAll takes a map');
    for (const [key, item] of other) put(self, key, item);
    return '';
  },
  remove(self, key) {
    const old = self.get(toText(key)) ?? null;
    self.delete(toText(key));
    return old;
  },
  clear: (self) => (self.clear(), ''),
};

const OBJECT_METHODS: Methods<Value> = {
  toString: (self: Value) => toText(self),
  equals: (self, other) => typeof self === typeof other && isEqual(self, other),
};

export const METHOD_NAMES = [STRING_METHODS, NUMBER_METHODS, LIST_METHODS, MAP_METHODS, OBJECT_METHODS].flatMap(
  (methods) => Object.keys(methods),
);

function callOwn(self: Value, name: string, args: readonly Value[]): Value | undefined {
  if (typeof self === 'string') return findMethod(STRING_METHODS, name)?.(self, ...args);
  if (isNumber(self)) return findMethod(NUMBER_METHODS, name)?.(self, ...args);
  if (Array.isArray(self)) return findMethod(LIST_METHODS, name)?.(self, ...args);
  if (self instanceof Map) return findMethod(MAP_METHODS, name)?.(self, ...args);
  return self instanceof Bean ? self.call(name, args) : undefined;
}

/** Calls one of Java's methods. As in Velocity, the result is `null` if the value has no such method. */
export function callMethod(self: Value, name: string, args: readonly Value[]): Value {
  if (self === null) return null;
  const result = callOwn(self, name, args) ?? findMethod(OBJECT_METHODS, name)?.(self, ...args) ?? null;
  // `get` returns what exists already. Any other method may have made its result.
  if (name.startsWith('get')) return result;
  if (Array.isArray(result)) spend(result.length * ITEM_COST);
  return typeof result === 'string' ? counted(result) : result;
}

/** Reads a property: an entry of a map, or what a getter returns. */
export function getProperty(self: Value, name: string): Value {
  if (self instanceof Map) {
    if (self.has(name)) return self.get(name) as Value;
    if (['entrySet', 'keySet', 'values'].includes(name)) return callMethod(self, name, []);
    return null;
  }
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const value = callMethod(self, `get${suffix}`, []) ?? callMethod(self, `is${suffix}`, []);
  return value ?? (self instanceof Bean ? self.get(name) : null);
}
