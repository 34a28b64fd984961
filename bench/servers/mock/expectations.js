import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export const pathOf = (id) => `/api/v1/items/${id}`;
export const bodyOf = (id) => ({ id, name: `Item ${id}`, inStock: true });
export const idsUpTo = (count) => Array.from({ length: count }, (_, id) => id);

/** Writes `COUNT.json`, which holds so many expectations with literal paths. */
export function writeExpectations(folder, count) {
  const expectations = idsUpTo(count).map((id) => ({
    httpRequest: { method: 'GET', path: pathOf(id) },
    httpResponse: { body: bodyOf(id) },
  }));
  return writeFile(join(folder, `${count}.json`), JSON.stringify(expectations, null, 2));
}
