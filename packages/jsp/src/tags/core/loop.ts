import { iterate, Markup, toText } from '../../el/index.ts';
import { JspTagException } from '../../runtime/exceptions.ts';
import type { PageRun } from '../../runtime/page-run.ts';

/** A loop does not let other requests run, and a client may choose its `end`. */
const MAX_ROUNDS = 10_000_000;

/** The state of a `c:forEach` or `c:forTokens`. Without items, it counts from `begin` to `end`. */
export class Loop {
  readonly begin: number | null;
  readonly end: number | null;
  readonly step: number | null;
  index: number;
  count = 0;
  current: unknown = null;
  readonly #items: readonly unknown[] | null;
  readonly #stride: number;
  readonly #lastIndex: number;

  constructor(
    run: PageRun,
    items: readonly unknown[] | null,
    begin: number | null,
    end: number | null,
    step: number | null,
  ) {
    if (begin !== null && begin < 0)
      throw new JspTagException(`A loop's begin must not be negative, and it is ${begin}`);
    if (step !== null && step < 1) throw new JspTagException(`A loop's step must be at least 1, and it is ${step}`);
    this.begin = begin;
    this.end = end;
    this.step = step;
    this.#items = items;
    this.#stride = step ?? 1;
    this.#lastIndex = Math.min(end ?? Infinity, items === null ? Infinity : items.length - 1);
    this.index = (begin ?? 0) - this.#stride;
    run.rounds += Math.max(0, Math.floor((this.#lastIndex - this.index) / this.#stride));
    // The comparison is also false for NaN, which infinite bounds give. Beyond safe integers, the index would not grow.
    if (!(run.rounds <= MAX_ROUNDS && this.#lastIndex <= Number.MAX_SAFE_INTEGER))
      throw new JspTagException(`The loops of a page may run ${MAX_ROUNDS} rounds in all. Check this loop's end`);
  }

  get isLast(): boolean {
    return this.index + this.#stride > this.#lastIndex;
  }

  next(): boolean {
    if (this.isLast) return false;
    this.index += this.#stride;
    this.count++;
    this.current = this.#items === null ? this.index : this.#items[this.index];
    return true;
  }
}

/** What `varStatus` names. */
export class LoopStatus {
  readonly #loop: Loop;

  constructor(loop: Loop) {
    this.#loop = loop;
  }

  getCurrent(): unknown {
    return this.#loop.current;
  }

  getIndex(): number {
    return this.#loop.index;
  }

  getCount(): number {
    return this.#loop.count;
  }

  isFirst(): boolean {
    return this.#loop.count === 1;
  }

  isLast(): boolean {
    return this.#loop.isLast;
  }

  getBegin(): number | null {
    return this.#loop.begin;
  }

  getEnd(): number | null {
    return this.#loop.end;
  }

  getStep(): number | null {
    return this.#loop.step;
  }
}

export function itemsOf(value: unknown): readonly unknown[] {
  if (value === null || value === undefined) return [];
  if (typeof value === 'string' || value instanceof Markup) return tokensOf(value, ',');
  const items = iterate(value);
  if (items) return items;
  throw new JspTagException('The items of a loop must be an array, a set, a map, another iterable or a string');
}

/** Splits as Java's `StringTokenizer` does, which gives no empty token. */
export function tokensOf(value: unknown, delimiters: unknown): string[] {
  const separators = new Set(toText(delimiters));
  const tokens = [];
  let token = '';
  for (const character of toText(value)) {
    if (separators.has(character)) {
      tokens.push(token);
      token = '';
    } else token += character;
  }
  return [...tokens, token].filter((each) => each !== '');
}
