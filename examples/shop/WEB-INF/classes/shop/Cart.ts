import { Serializable } from 'tureen';
import type { Soup } from './Store.ts';

const MAX_COUNT = 99;

/** A visitor's cart. It is kept in the session, so it survives a restart. Pages read `getCount()` as `cart.count`. */
@Serializable
export class Cart {
  lines: { soup: Soup; count: number }[] = [];

  /** Adds portions of a soup, or with a negative number takes some away. */
  add(soup: Soup, portions: number): this {
    const line = this.lines.find((each) => each.soup.id === soup.id);
    if (line) line.count = Math.min(line.count + portions, MAX_COUNT);
    else this.lines.push({ soup, count: portions });
    this.lines = this.lines.filter(({ count }) => count > 0);
    return this;
  }

  getCount(): number {
    return this.lines.reduce((sum, { count }) => sum + count, 0);
  }

  getCents(): number {
    return this.lines.reduce((sum, { soup, count }) => sum + soup.cents * count, 0);
  }
}
