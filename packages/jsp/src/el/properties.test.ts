import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { parse } from 'node:querystring';
import { HttpServletRequestWrapper } from 'tureen';
import { describe, expect, test } from 'vitest';
import { compileEl, textOf } from '../../../../test/support/el.ts';
import { serve } from '../../../../test/support/serve.ts';
import { MapView } from './index.ts';

class Product extends EventEmitter {
  static CATEGORY = 'books';
  static describe = () => 'a product';
  title = 'Dune';
  price = 10;
  count = 1;
  note = undefined;
  get label() {
    return `<${this.title}>`;
  }
  getPrice() {
    return this.price * 2;
  }
  isCheap() {
    return true;
  }
  getPart(index) {
    return index;
  }
  async getStock() {
    throw new Error('a failure that nothing waits for');
  }
}

class Color {
  name = () => 'RED';
  equals = (other) => other instanceof Color;
  compareTo = () => -1;
}

class Money {
  toNumber = () => 12;
  toString = () => '12.00';
}

class Fixed extends MapView {
  secret = 'internal';
  get = (key) => (key === 'a' ? 1 : null);
  keys = () => ['a'];
}

const variables = () => {
  const loop = { items: [] };
  loop.items.push(loop, loop.items);
  return {
    product: new Product(),
    Product,
    row: { id: 1, name: 'Ann', active: true, URL: 'u', getFull: () => 'Ann B', run: () => 'ran' },
    bare: Object.assign(Object.create(null), { id: 2 }),
    query: parse('a=1'),
    json: JSON.parse('{"constructor": "c", "__proto__": {"x": 1}}'),
    frozen: Object.freeze({ a: 1 }),
    list: [1, undefined],
    map: new Map([['k', 1]]),
    view: new Fixed(),
    bytes: Buffer.from([7, 8]),
    red: new Color(),
    otherRed: new Color(),
    money: new Money(),
    day: new Date(0),
    noon: new Date(2024, 2, 9, 12, 5),
    text: 'abc',
    error: new TypeError('bad'),
    stream: new PassThrough(),
    twice: (n) => n * 2,
    loop,
  };
};

describe("JavaScript's values", () => {
  test.each([
    ['product.title += product.label += product.cheap', 'Dune<Dune>true'],
    ['product.price', '20'],
    ['product.note += product.absent += product.part', ''],
    ['product.getTitle() += product.title() += row.isActive() += row.getURL() += row.getAbsent()', 'DuneDunetrueu'],
    ['product', 'Product'],
    ['Product.CATEGORY += Product.describe()', 'booksa product'],
    ['row', '{id=1, name=Ann, active=true, URL=u}'],
    ['row.full += row.run() += row.run', 'Ann Bran'],
    ['bare.id += bare += query.a += query', '2{id=2}1{a=1}'],
    ['json.constructor += json.x', 'c'],
    ['list += list.length += list.size += text.length', '[1, null]223'],
    ['list.first += list.last += list.reversed()', '1[null, 1]'],
    ['list.forEach(x -> map.put(x, 0)); map.forEach((k, v) -> list.add(k)); list', '[1, null, k, 1, null]'],
    ['l = [1, 3, 2]; l.sort((a, b) -> b - a); l', '[3, 2, 1]'],
    ['view.a += view.secret += view', '1{a=1}'],
    ['bytes[1] += bytes.length += fn:length(bytes) += empty bytes', '822false'],
    ["(red == 'RED') += (red == otherRed) += (red < otherRed) += red.name()", 'truetruetrueRED'],
    ["money += ' ' += money * 2 += ' ' += (money > 11)", '12.00 24.0 true'],
    ['day.toISOString() += day.isBefore(day) += day.isAfter(day)', '1970-01-01T00:00:00.000Zfalsefalse'],
    [
      "noon.toLocalDate() += ' ' += noon.toLocalTime() += ' ' += noon.monthValue += noon.dayOfMonth += noon.hour += noon.minute",
      '2024-03-09 12:05 39125',
    ],
    ["(1e-7).toPlainString() += ' ' += (2.0).stripTrailingZeros()", '0.0000001 2'],
    ['error += error.name += error.rootCause', 'TypeError: badTypeError'],
    ['twice(4 / 2) += twice', '4Function'],
    ["(10 > '9.5') += text.indexOf(98) += (3).ordinal()", 'true13'],
    ["'%s!'.formatted(1) += ''.format('%d', 2) += fn:join([1, null], '-')", '1!21-null'],
    ["product.count = '5'; product.added = 'x'; product.count + 1 += product.added", '6x'],
    ['loop', '{items=[(this Map), (this Collection)]}'],
  ])('%s', (source, text) => {
    expect(textOf(source, variables())).toBe(text);
  });

  test.each([
    [3, '3'],
    [-0, '0'],
    [1_700_000_000_000, '1700000000000'],
    [0.5, '0.5'],
    [1e21, '1.0E21'],
    [5n, '5'],
    [new Date(NaN), 'Invalid Date'],
    [/a+/, 'a+'],
    [new Error(), 'Error'],
    [new URL('http://a.test/b'), 'http://a.test/b'],
    [new Intl.Locale('zh-Hant-TW'), 'zh_TW_#Hant'],
    [['a'].values(), '[a]'],
  ])('%s prints as %s', (value, text) => {
    expect(textOf('value', { value })).toBe(text);
  });

  test('one expression reads objects of any kind, in any order', () => {
    const read = compileEl('item.size');
    class Sized {
      size = 'field';
      getSize() {
        return 'getter';
      }
    }
    const items = [
      [{ size: 1 }, 1],
      [{ size: { a: 1 } }, { a: 1 }],
      [{ size: () => 1 }, null],
      [{}, null],
      [new Map([['size', 'entry']]), 'entry'],
      [new Sized(), 'getter'],
      [{ size: 2, constructor: 'text' }, 2],
      [Object.assign(Object.create(null), { size: 3 }), 3],
      [['a'], 1],
      [undefined, null],
    ];
    for (const first of items)
      for (const [item, value] of [first, first, ...items]) expect(read({ item })).toEqual(value);
  });

  test.each([
    'later',
    'row.later',
    'row.later; row.later',
    'list[0]',
    'map.k',
    'product.stock',
    'product.getStock()',
    'list',
    'empty later',
  ])('the promise in %s is an error that names the missing await', (source) => {
    const later = Promise.resolve(1);
    const all = { later, row: { later }, list: [later], map: new Map([['k', later]]), product: new Product() };
    expect(() => textOf(source, all)).toThrow(/is a promise, and EL cannot wait: await it/);
  });
});

describe('a key from a client', () => {
  const KEYS =
    `constructor __proto__ prototype __defineGetter__ __lookupGetter__ call apply bind caller arguments valueOf
    hasOwnProperty emit pipe _readableState push fill buffer`.split(/\s+/);
  const BASES =
    "product Product row bare list map view bytes day text error stream twice 1 true (x->x) Math list.stream() fn:escapeXml('<') (4/2)";
  const attempt = (source, all) => {
    try {
      return compileEl(source)(all);
    } catch (error) {
      if (error.name !== 'ELException') throw error;
      return null;
    }
  };

  test.each(BASES.split(' '))('reads and calls nothing of the runtime on %s', (base) => {
    for (const key of KEYS) {
      for (const source of [`(${base})[key]`, `(${base}).${key}`, `(${base})[key]()`, `(${base})[key]('x', twice)`]) {
        expect(attempt(source, { ...variables(), key }), `${source} with ${key}`).toBeNull();
      }
    }
  });

  test.each(['row', 'product', 'Product', 'list', 'view', 'stream'])('changes no prototype or method of %s', (base) => {
    for (const key of ['__proto__', 'constructor', 'prototype']) {
      expect(() => compileEl(`${base}[key] = bare`)({ ...variables(), key })).toThrow(/cannot be changed|Cannot/);
    }
  });

  test.each([
    'product.getPrice = 1',
    'product.label = 1',
    'frozen.a = 2',
    "frozen.remove('a')",
    "view.remove('a')",
    "row.put('__proto__', bare)",
  ])('%s is refused', (source) => {
    expect(() => textOf(source, variables())).toThrow('cannot be changed');
  });

  test.each([
    ['process', process],
    ['globalThis', globalThis],
  ])('finds nothing in %s, should an attribute hold it', (_, value) => {
    for (const source of ['value.env', 'value.process', 'value.pid', 'value.cwd()', "value.eval('1')"]) {
      expect(attempt(source, { value })).toBeNull();
    }
  });

  test('cannot make repeat fill the memory', () => {
    expect(() => textOf("'ab'.repeat(n)", { n: '500001' })).toThrow('0 to 1000000 characters');
  });

  test("reaches only plain data from the container's objects", async () => {
    class TenantRequest extends HttpServletRequestWrapper {
      getTenant() {
        return 'acme';
      }
    }
    const namesOf = (object) =>
      object ? [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))] : [];
    const reached = new Set();
    const seen = new Set();
    const explore = (value) => {
      if (Object(value) !== value || seen.has(Object.getPrototypeOf(value))) return;
      if (!Array.isArray(value) && value.constructor !== Object) seen.add(Object.getPrototypeOf(value));
      reached.add(value.constructor.name);
      for (const name of namesOf(value).filter(
        (each) => !/^(?:set|add|send|remove|invalidate|contains|encode|getClass)/.test(each),
      )) {
        if (Array.isArray(value) && !/^\d/.test(name)) continue;
        explore(attempt('value[name]', { value, name }));
        if (/^(?:get|start|upgrade|read)/.test(name)) explore(attempt("value[name]('/')", { value, name }));
      }
    };
    const handler = async (request, response) => {
      const wrapper = new TenantRequest(request);
      for (const root of [
        request,
        wrapper,
        response,
        await request.getSession(),
        request.getRequestDispatcher('/'),
        response.getWriter(),
      ])
        explore(root);
      response.getWriter().print(textOf('wrapper.tenant += wrapper.method', { wrapper }));
    };
    const server = await serve({ routes: { '/*': handler } });
    expect(await (await fetch(server.url)).text()).toBe('acmeGET');
    expect([...reached].sort()).toEqual(
      'ApplicationContext Array Dispatcher Locale Map Request Response ResponseWriter RouteMatch Session TenantRequest'.split(
        ' ',
      ),
    );
  });
});
