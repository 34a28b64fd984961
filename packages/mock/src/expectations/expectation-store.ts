import type { Mismatch } from '../journal/journal.ts';
import type { MockRequest } from '../journal/mock-request.ts';
import type { Comparison } from '../matching/request-matcher.ts';
import type { Expectation } from './expectation.ts';

/** The file's expectations count as older than all others, also after a reload. */
const FILE_ORDER = -(2 ** 30);
const REMEMBERED = 100;

/** The active expectations. Those with a literal path are looked up, so their number does not slow a request. */
export class ExpectationStore {
  /** Changes whenever the content does. */
  version = 0;
  readonly #byId = new Map<string, Expectation>();
  /** Each list is in order of precedence. Patterns are under `null`. */
  readonly #byPath = new Map<string | null, Expectation[]>();
  /** A dot stands for any character, so by length of path: the places in which some literal path has its dots. */
  readonly #dotPlaces = new Map<number, Map<string, number[]>>();
  /** The last ones that ran out, to explain a request that came too late. */
  #spent: Expectation[] = [];
  #added = 0;

  get(id: string): Expectation | undefined {
    return this.#byId.get(id) ?? this.#spent.findLast((expectation) => expectation.id === id);
  }

  /** In order of precedence. */
  list(): Expectation[] {
    for (const expectation of this.#byId.values()) if (!expectation.isActive) this.#retire(expectation);
    return [...this.#byId.values()].sort((one, other) => (one.goesBefore(other) ? -1 : 1));
  }

  /** Adds one, or replaces the one of the same id in its place. */
  add(expectation: Expectation, order = this.#byId.get(expectation.id)?.order ?? ++this.#added): void {
    this.remove(expectation.id);
    expectation.order = order;
    this.#byId.set(expectation.id, expectation);
    const key = expectation.matcher.path?.key ?? null;
    const list = this.#byPath.get(key) ?? [];
    list.splice(list.findLastIndex((other) => other.goesBefore(expectation)) + 1, 0, expectation);
    this.#byPath.set(key, list);
    if (key?.includes('.')) {
      const places = [...key.matchAll(/\./g)].map(({ index }) => index);
      this.#dotPlaces.set(
        key.length,
        (this.#dotPlaces.get(key.length) ?? new Map<string, number[]>()).set(places.join(), places),
      );
    }
    this.version++;
  }

  replaceFromFile(expectations: readonly Expectation[]): void {
    for (const { id, isFromFile } of this.#byId.values()) if (isFromFile) this.remove(id);
    for (const [index, expectation] of expectations.entries()) {
      expectation.isFromFile = true;
      this.add(expectation, FILE_ORDER + index);
    }
  }

  remove(id: string): void {
    const expectation = this.#byId.get(id);
    if (!expectation) return;
    this.#byId.delete(id);
    const key = expectation.matcher.path?.key ?? null;
    const list = this.#byPath.get(key) as Expectation[];
    list.splice(list.indexOf(expectation), 1);
    if (list.length === 0) this.#byPath.delete(key);
    this.version++;
  }

  clear(): void {
    this.#byId.clear();
    this.#byPath.clear();
    this.#dotPlaces.clear();
    this.#spent = [];
    this.version++;
  }

  /** The expectation that takes precedence among those that match: with `headOnly`, whatever the body turns out to be. */
  find(request: MockRequest, headOnly = false): Expectation | null {
    const path = request.path.toLowerCase();
    let best = this.#search(path, request, headOnly, null);
    const dotted = this.#dotPlaces.get(path.length);
    if (dotted) {
      for (const places of dotted.values()) {
        const key = places.reduce(
          (text, at) => (text[at] === '.' ? text : `${text.slice(0, at)}.${text.slice(at + 1)}`),
          path,
        );
        if (key !== path) best = this.#search(key, request, headOnly, best);
      }
    }
    return this.#search(null, request, headOnly, best);
  }

  /** Counts one use. */
  use(expectation: Expectation): void {
    if (expectation.remaining === Infinity) return;
    this.version++;
    if (--expectation.remaining === 0) this.#retire(expectation);
  }

  /** Why nothing matches. Without `withBodies`, the body has not been read and is left out of it. */
  explain(request: MockRequest, withBodies: boolean): Mismatch {
    let nearest: (Comparison & { expectation: Expectation }) | null = null;
    for (const expectation of [...this.#byId.values(), ...this.#spent]) {
      if (nearest && expectation.matcher.pathDistance(request) >= nearest.distance) continue;
      const comparison = expectation.matcher.compare(request);
      const distance = comparison.distance + (expectation.isActive ? 0 : 0.25);
      if (!nearest || distance < nearest.distance) nearest = { ...comparison, distance, expectation };
    }
    if (!nearest) return { nearest: null, differences: [] };
    const { expectation } = nearest;
    const differences = nearest.differences.filter((difference) => withBodies || !difference.startsWith('body:'));
    if (!expectation.isActive) differences.push(expectation.remaining === 0 ? 'times: used up' : 'timeToLive: expired');
    return { nearest: String(expectation), differences };
  }

  #search(key: string | null, request: MockRequest, headOnly: boolean, best: Expectation | null): Expectation | null {
    const list = this.#byPath.get(key);
    if (list === undefined) return best;
    for (const expectation of list) {
      if (best !== null && best.goesBefore(expectation)) break;
      const { matcher } = expectation;
      if (expectation.isActive && (headOnly ? matcher.matchesHead(request) : matcher.matches(request)))
        return expectation;
    }
    return best;
  }

  #retire(expectation: Expectation): void {
    this.remove(expectation.id);
    if (this.#spent.push(expectation) > REMEMBERED) this.#spent.shift();
  }
}
