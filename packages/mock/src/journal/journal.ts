import type { RequestMatcher } from '../matching/request-matcher.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { JournalSlot } from './journal-slot.ts';
import type { MockRequest } from './mock-request.ts';

/** The parts of an expectation that the journal needs. */
export interface JournaledExpectation {
  readonly id: string;
  readonly matcher: RequestMatcher;
}

/** Why no expectation answered a request. */
export interface Mismatch {
  /** The expectation that came nearest to matching, or `null` if there were no expectations. */
  readonly nearest: string | null;
  readonly differences: readonly string[];
  /** The answer, if the request is for an OpenAPI operation and breaks its description. */
  readonly rejection?: ResponseDefinition;
}

/** One request and its outcome. */
export interface JournalEntry {
  readonly number: number;
  readonly time: number;
  readonly request: MockRequest;
  readonly expectation: JournaledExpectation | null;
  mismatch: Mismatch | null;
  /** The response. It is `null` until the mock has responded, and stays `null` if the connection was dropped. */
  response: ResponseDefinition | null;
  /** The number of request and response body bytes that this entry holds. */
  bodyBytes: number;
}

/** The heads of the requests may take this many bytes on average. */
const AVERAGE_HEAD = 4096;
const MIN_HEAD_BYTES = 16 * 2 ** 20;

/** The latest requests, limited by their number and by the total sizes of their heads and their bodies. */
export class Journal {
  /** The number of entries that the limits have evicted since the journal was last emptied. */
  dropped = 0;
  /** Increases whenever the entries change. */
  version = 0;
  readonly #capacity: number;
  readonly #maxBytes: number;
  readonly #maxHeadBytes: number;
  #ring: JournalSlot[] = [];
  #first = 0;
  #count = 0;
  #bytes = 0;
  #headBytes = 0;
  #lastNumber = 0;

  constructor(capacity: number, maxBytes: number) {
    this.#capacity = capacity;
    this.#maxBytes = maxBytes;
    this.#maxHeadBytes = Math.max(capacity * AVERAGE_HEAD, MIN_HEAD_BYTES);
  }

  get size(): number {
    return this.#count;
  }

  add(request: MockRequest, expectation: JournaledExpectation | null): JournalEntry {
    const entry = {
      number: ++this.#lastNumber,
      time: Date.now(),
      request,
      expectation,
      mismatch: null,
      response: null,
      bodyBytes: 0,
    };
    if (this.#count === this.#capacity) this.#dropOldest();
    const slot = (this.#ring[(this.#first + this.#count++) % this.#capacity] ??= new JournalSlot());
    slot.hold(entry);
    this.#headBytes += slot.headSize;
    while (this.#headBytes > this.#maxHeadBytes && this.#count > 1) this.#dropOldest();
    this.version++;
    return entry;
  }

  /** Stores the latest entry in a compact form. Call this only if nothing will change `entry` any more. */
  pack(entry: JournalEntry): void {
    if (this.#count > 0) this.#at(this.#count - 1).pack(entry);
  }

  /** Records that an asynchronous response has finished, and adds `bytes` to the body size of its entry. */
  complete(entry: JournalEntry, bytes: number): void {
    this.version++;
    if (!this.#holds(entry)) return;
    entry.bodyBytes += bytes;
    this.#bytes += bytes;
    while (this.#bytes > this.#maxBytes && this.#count > 1) this.#dropOldest();
  }

  /** The last `count` entries, oldest first. */
  entries(count = this.#count): JournalEntry[] {
    const length = Math.min(count, this.#count);
    return Array.from({ length }, (_, index) => this.#at(this.#count - length + index).entry);
  }

  /** Removes the entries that `which` selects. Without `which`, removes all entries and resets `dropped`. */
  clear(which?: (entry: JournalEntry) => boolean): void {
    const slots = Array.from({ length: this.#count }, (_, index) => this.#at(index));
    const kept = which ? slots.filter((slot) => !which(slot.entry)) : [];
    this.#ring = kept;
    this.#first = 0;
    this.#count = kept.length;
    this.#bytes = kept.reduce((sum, slot) => sum + slot.bodyBytes, 0);
    this.#headBytes = kept.reduce((sum, slot) => sum + slot.headSize, 0);
    if (!which) this.dropped = 0;
    this.version++;
  }

  #at(index: number): JournalSlot {
    return this.#ring[(this.#first + index) % this.#capacity] as JournalSlot;
  }

  #holds(entry: JournalEntry): boolean {
    for (let index = this.#count - 1; index >= 0 && this.#at(index).number >= entry.number; index--) {
      if (this.#at(index).number === entry.number) return true;
    }
    return false;
  }

  #dropOldest(): void {
    const slot = this.#at(0);
    this.#bytes -= slot.bodyBytes;
    this.#headBytes -= slot.headSize;
    slot.release();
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
