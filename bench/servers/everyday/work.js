// The application's own work in the everyday scenarios, which every contestant does for every request.

const NAMES = ['Żurek', 'Phở bò', 'Crème de cèpes', 'Борщ', 'Miso 味噌汁', 'Minestrone', 'Gazpacho', 'Käsesuppe'];

const productsOf = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: 1000 + index,
    name: `${NAMES[index % NAMES.length]} no. ${(index * 7919) % 1000}`,
    price: ((index * 631) % 5000) / 100,
    isInStock: index % 3 !== 0,
    tags: ['soup', index % 2 === 0 ? 'hot' : 'cold'],
  }));

/** 18 KB and 90 KB as JSON. */
export const SOME_PRODUCTS = productsOf(200);
export const MANY_PRODUCTS = productsOf(1000);

/** 1 KB as JSON. */
export const ORDER = { customer: 'Zoë Müller', items: productsOf(11) };
export const receiptOf = ({ customer, items }) => ({ customer, count: items.length });

export const FORM = { name: 'Zoë Müller', email: 'zoe@example.com', city: 'Łódź', note: 'Two bowls, no crème fraîche' };
export const replyToForm = (field) => `${field('name')} <${field('email')}> in ${field('city')}: ${field('note')}`;

export const GREETING = 'Grüße, World!';
/** The headers that three filters set, one each. */
export const FILTER_HEADERS = ['X-First', 'X-Second', 'X-Third'];
/** Stands for a look-up whose answer is at hand, as in a cache. */
export const lookUp = async (value) => value;

/** Passes the 200 rows of a page to `print`. */
export function printRows(print) {
  for (const { id, name, price } of SOME_PRODUCTS)
    print(`<tr><td>${id}</td><td>${name}</td><td>${price} €</td></tr>\n`);
}

export function pageOfRows() {
  let page = '';
  printRows((row) => (page += row));
  return page;
}
