import type { RequestMatcher } from '../matching/request-matcher.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import type { MockRequest } from './mock-request.ts';

/** What the journal knows of an expectation. */
export interface Answerer {
  readonly id: string;
  readonly matcher: RequestMatcher;
}

/** Why no expectation answered a request. */
export interface Mismatch {
  /** The expectation that came nearest, or `null` if there were none. */
  readonly nearest: string | null;
  readonly differences: readonly string[];
}

/** One request, and what became of it. */
export interface JournalEntry {
  readonly number: number;
  readonly time: number;
  readonly request: MockRequest;
  readonly expectation: Answerer | null;
  mismatch: Mismatch | null;
  /** `null` until there is an answer, and if the connection was dropped instead. */
  response: ResponseDefinition | null;
  /** The bytes of bodies that this holds. */
  weight: number;
}

/** The latest requests, bounded in number and in the bytes of their bodies. */
export class Journal {
  /** How many entries the bounds have pushed out since the journal was last emptied. */
  dropped = 0;
  /** Changes whenever the content does. */
  version = 0;
  readonly #capacity: number;
  readonly #maxBytes: number;
  #ring: (JournalEntry | undefined)[] = [];
  #first = 0;
  #count = 0;
  #bytes = 0;
  #numbered = 0;

  constructor(capacity: number, maxBytes: number) {
    this.#capacity = capacity;
    this.#maxBytes = maxBytes;
  }

  get size(): number {
    return this.#count;
  }

  add(request: MockRequest, expectation: Answerer | null): JournalEntry {
    const entry = {
      number: ++this.#numbered,
      time: Date.now(),
      request,
      expectation,
      mismatch: null,
      response: null,
      weight: 0,
    };
    if (this.#count === this.#capacity) this.#dropOldest();
    this.#ring[(this.#first + this.#count++) % this.#capacity] = entry;
    this.version++;
    return entry;
  }

  /** Notes that an entry whose answer took time is complete, and holds bodies of this size. */
  settle(entry: JournalEntry, bytes: number): void {
    this.version++;
    if (!this.#holds(entry)) return;
    entry.weight += bytes;
    this.#bytes += bytes;
    while (this.#bytes > this.#maxBytes && this.#count > 1) this.#dropOldest();
  }

  /** The last `count` entries, oldest first. */
  entries(count = this.#count): JournalEntry[] {
    const length = Math.min(count, this.#count);
    return Array.from({ length }, (_, index) => this.#at(this.#count - length + index));
  }

  /** Removes the entries that `which` picks. Without it, it also forgets that any were dropped. */
  clear(which?: (entry: JournalEntry) => boolean): void {
    const kept = which ? this.entries().filter((entry) => !which(entry)) : [];
    this.#ring = kept;
    this.#first = 0;
    this.#count = kept.length;
    this.#bytes = kept.reduce((sum, entry) => sum + entry.weight, 0);
    if (!which) this.dropped = 0;
    this.version++;
  }

  #at(index: number): JournalEntry {
    return this.#ring[(this.#first + index) % this.#capacity] as JournalEntry;
  }

  #holds(entry: JournalEntry): boolean {
    for (let index = this.#count - 1; index >= 0 && this.#at(index).number >= entry.number; index--) {
      if (this.#at(index) === entry) return true;
    }
    return false;
  }

  #dropOldest(): void {
    this.#bytes -= this.#at(0).weight;
    this.#ring[this.#first] = undefined;
    this.#first = (this.#first + 1) % this.#capacity;
    this.#count--;
    this.dropped++;
  }
}

export function describeMismatch({ nearest, differences }: Mismatch): string {
  return nearest === null
    ? 'There are no expectations'
    : `The nearest is ${nearest}, which differs in ${differences.join('; ')}`;
}
