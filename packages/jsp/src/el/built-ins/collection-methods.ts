import { checkIndex, toInteger, toJavaScript } from '../coerce.ts';
import { type AnyMap, entriesOf, type MapEntry, unbox } from '../collections.ts';
import { compare, indexOf, isEmpty, javaEquals } from '../comparison.ts';
import { callLambda } from '../lambda.ts';
import { mapDelete, mapGet, mapHas, mapSet } from '../maps.ts';
import { methodTable } from './method-table.ts';
import { itemsOf, ListIterator, Stream } from './streams.ts';

function contains(collection: unknown[] | Set<unknown>, item: unknown): boolean {
  if (collection instanceof Set && typeof unbox(item) === 'string') return collection.has(unbox(item));
  return indexOf(itemsOf(collection), item) >= 0;
}

/** What lists and sets have in common. */
export const COLLECTION_METHODS = methodTable<unknown[] | Set<unknown>>({
  size: (self) => (self instanceof Set ? self.size : self.length),
  isEmpty,
  contains,
  containsAll: (self, others) => itemsOf(others).every((item) => contains(self, item)),
  toArray: (self) => [...self],
  iterator: (self) => new ListIterator([...self]),
  stream: (self) => new Stream([...self]),
  forEach: (self, action) => {
    for (const item of [...self]) callLambda(action, [item]);
  },
});

export const LIST_METHODS = methodTable<unknown[]>({
  length: (self) => self.length,
  get: (self, index) => self[checkIndex(index, self.length)],
  getFirst: (self) => self[checkIndex(0, self.length)],
  getLast: (self) => self[checkIndex(self.length - 1, self.length)],
  indexOf,
  lastIndexOf: (self, wanted) => self.findLastIndex((item) => javaEquals(wanted, item)),
  subList: (self, from, to) => {
    const end = checkIndex(to, self.length + 1);
    return self.slice(checkIndex(from, end + 1), end);
  },
  reversed: (self) => self.toReversed(),
  add: (self, first, ...rest) => {
    if (rest.length === 0) return self.push(toJavaScript(first)) > 0;
    self.splice(checkIndex(first, self.length + 1), 0, toJavaScript(rest[0]));
    return null;
  },
  addAll: (self, others) => [...itemsOf(others)].map((item) => self.push(toJavaScript(item))).length > 0,
  set: (self, index, item) => self.splice(checkIndex(index, self.length), 1, toJavaScript(item))[0],
  // EL's integers are longs, so Java takes one for an item and not for an index.
  remove: (self, item) => {
    const index = indexOf(self, item);
    return index >= 0 && self.splice(index, 1).length > 0;
  },
  clear: (self) => void self.splice(0),
  sort: (self, comparator) =>
    void self.sort(comparator === null ? compare : (a, b) => toInteger(callLambda(comparator, [a, b]))),
});

export const SET_METHODS = methodTable<Set<unknown>>({
  add: (self, item) => !contains(self, item) && self.add(unbox(item)).size > 0,
  remove: (self, item) => self.delete(unbox(item)),
  clear: (self) => self.clear(),
});

export const MAP_METHODS = methodTable<AnyMap>({
  size: (self) => (self instanceof Map ? self.size : entriesOf(self).length),
  isEmpty,
  get: mapGet,
  getOrDefault: (self, key, fallback) => (mapHas(self, key) ? mapGet(self, key) : fallback),
  containsKey: mapHas,
  containsValue: (self, wanted) => entriesOf(self).some(({ value }) => javaEquals(wanted, value)),
  keySet: (self) => new Set(entriesOf(self).map(({ key }) => key)),
  values: (self) => entriesOf(self).map(({ value }) => value),
  entrySet: (self) => new Set(entriesOf(self)),
  forEach: (self, action) => {
    for (const { key, value } of entriesOf(self)) callLambda(action, [key, value]);
  },
  put: (self, key, value) => {
    const old = mapGet(self, key);
    mapSet(self, key, value);
    return old;
  },
  remove: (self, key) => {
    const old = mapGet(self, key);
    mapDelete(self, key);
    return old;
  },
  clear: (self) => {
    for (const { key } of entriesOf(self)) mapDelete(self, key);
  },
});

export const ENTRY_METHODS = methodTable<MapEntry>({
  getKey: (self) => self.key,
  getValue: (self) => self.value,
});
