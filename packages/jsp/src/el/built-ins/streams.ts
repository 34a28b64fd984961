import { add, divide } from '../arithmetic.ts';
import { cannotConvert, toBoolean, toInteger, toNumber } from '../coerce.ts';
import { iterate, unbox } from '../collections.ts';
import { compare, indexOf } from '../comparison.ts';
import { ELException } from '../errors.ts';
import { callLambda } from '../lambda.ts';
import { methodTable } from './method-table.ts';

/** EL's `Stream`. Each operation runs at once, on all items. */
export class Stream {
  readonly #items: readonly unknown[];

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#items.values();
  }
}

/** EL's `Optional`. */
export class Optional {
  readonly #value: unknown;

  constructor(value: unknown) {
    this.#value = value ?? null;
  }

  static contentOf(optional: Optional): unknown {
    return optional.#value;
  }
}

/** What `iterator()` gives. */
export class ListIterator {
  readonly #items: readonly unknown[];
  #next = 0;

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  hasNext(): boolean {
    return this.#next < this.#items.length;
  }

  next(): unknown {
    if (!this.hasNext()) throw new ELException('The iterator has no more items');
    return this.#items[this.#next++];
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#items.slice(this.#next).values();
  }
}

export function itemsOf(value: unknown): readonly unknown[] {
  const items = iterate(value);
  if (items === null) throw cannotConvert(value, 'a collection');
  return items;
}

const applying = (action: unknown) => (item: unknown) => callLambda(action, [item]);
const testing = (test: unknown) => (item: unknown) => toBoolean(callLambda(test, [item]));
const ordering = (comparator: unknown): typeof compare =>
  comparator === null ? compare : (a, b) => toNumber(callLambda(comparator, [a, b]));

export const STREAM_METHODS = methodTable<Stream>({
  filter: (self, test) => new Stream([...self].filter(testing(test))),
  map: (self, change) => new Stream([...self].map(applying(change))),
  flatMap: (self, change) => new Stream([...self].map(applying(change)).flatMap(itemsOf)),
  distinct: (self) => new Stream(distinct(self)),
  sorted: (self, comparator = null) => new Stream([...self].sort(ordering(comparator))),
  peek: (self, action) => {
    [...self].forEach(applying(action));
    return self;
  },
  limit: (self, count) => slice(self, 0, count),
  substream: (self, from, to = Infinity) => slice(self, from, to),

  forEach: (self, action) => [...self].forEach(applying(action)),
  iterator: (self) => new ListIterator([...self]),
  toArray: (self) => [...self],
  toList: (self) => [...self],
  count: (self) => [...self].length,
  sum: (self) => [...self].reduce(add, 0),
  average: (self) => ifAny(self, (items) => divide(items.reduce(add, 0), items.length)),
  max: (self, comparator = null) => extreme(self, ordering(comparator), 1),
  min: (self, comparator = null) => extreme(self, ordering(comparator), -1),
  reduce: (self, first, ...rest) =>
    rest.length === 0
      ? ifAny(self, (items) => items.reduce((a, b) => callLambda(first, [a, b])))
      : [...self].reduce((a, b) => callLambda(rest[0], [a, b]), first),
  anyMatch: (self, test) => ifAny(self, (items) => items.some(testing(test))),
  allMatch: (self, test) => ifAny(self, (items) => items.every(testing(test))),
  noneMatch: (self, test) => ifAny(self, (items) => !items.some(testing(test))),
  findFirst: (self) => ifAny(self, (items) => items[0]),
});

function slice(stream: Stream, from: unknown, to: unknown): Stream {
  return new Stream([...stream].slice(Math.max(0, toInteger(from)), Math.max(0, toInteger(to))));
}

function distinct(stream: Stream): unknown[] {
  const primitives = new Set<unknown>();
  const objects: unknown[] = [];
  return [...stream].filter((item) => {
    const plain = unbox(item);
    if (typeof plain === 'object') return indexOf(objects, plain) < 0 && objects.push(plain) > 0;
    return !primitives.has(plain) && primitives.add(plain).size > 0;
  });
}

function ifAny(stream: Stream, compute: (items: unknown[]) => unknown): Optional {
  const items = [...stream];
  return new Optional(items.length === 0 ? null : compute(items));
}

function extreme(stream: Stream, order: typeof compare, direction: 1 | -1): Optional {
  return ifAny(stream, (items) => items.reduce((best, item) => (order(item, best) * direction > 0 ? item : best)));
}

export const OPTIONAL_METHODS = methodTable<Optional>({
  get: (self) => {
    if (Optional.contentOf(self) === null) throw new ELException('The Optional is empty: use orElse');
    return Optional.contentOf(self);
  },
  isPresent: (self) => Optional.contentOf(self) !== null,
  orElse: (self, other) => Optional.contentOf(self) ?? other,
  orElseGet: (self, supply) => Optional.contentOf(self) ?? callLambda(supply, []),
  ifPresent: (self, action) => {
    if (Optional.contentOf(self) !== null) callLambda(action, [Optional.contentOf(self)]);
  },
});
