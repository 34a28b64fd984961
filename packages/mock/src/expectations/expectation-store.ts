import type { EventLog } from '../journal/event-log.ts';
import type { Mismatch } from '../journal/journal.ts';
import type { MockRequest } from '../journal/mock-request.ts';
import type { Comparison, RequestMatcher } from '../matching/request-matcher.ts';
import { MatchTimeoutError } from '../matching/time-limit.ts';
import type { Expectation } from './expectation.ts';

/** Expectations from the file are ordered before all others of the same priority, even after a reload. */
const FILE_ORDER = -(2 ** 30);
const MAX_RETIRED = 100;
const MAX_REMOVED = 10_000;

/**
 * The active expectations.
 * Expectations with a literal path are indexed by path, so their number does not slow a request.
 */
export class ExpectationStore {
  /** Increases whenever the stored expectations change. */
  version = 0;
  readonly #byId = new Map<string, Expectation>();
  /** The expectations by literal path, each list in order of precedence. Path patterns are under the key `null`. */
  readonly #byPath = new Map<string | null, Expectation[]>();
  /**
   * The positions of the dots in literal paths, by path length.
   * A dot matches any character, so `find` also looks a request's path up with dots at these positions.
   */
  readonly #dotPositions = new Map<number, Map<string, number[]>>();
  /** The most recently used-up or expired expectations. They are kept to explain a request that came too late. */
  #retired: Expectation[] = [];
  /** The matchers of the latest expectations to be removed, by id. Such an id can still be verified and cleared. */
  readonly #removed = new Map<string, RequestMatcher>();
  readonly #log: EventLog;
  #added = 0;

  constructor(log: EventLog) {
    this.#log = log;
  }

  /** Returns the matcher of an expectation that is stored, or that was stored since the last reset. */
  matcherOf(id: string): RequestMatcher | undefined {
    return this.#byId.get(id)?.matcher ?? this.#removed.get(id);
  }

  has(expectation: Expectation): boolean {
    return this.#byId.get(expectation.id) === expectation;
  }

  /** Whether an expectation that `which` selects may match the request, whatever its body is. */
  mayMatch(request: MockRequest, which: (matcher: RequestMatcher) => boolean): boolean {
    for (const expectation of this.#byId.values())
      if (which(expectation.matcher) && this.#matches(expectation, request, true)) return true;
    return false;
  }

  /** Returns the active expectations in order of precedence. */
  list(): Expectation[] {
    for (const expectation of this.#byId.values()) if (!expectation.isActive) this.#retire(expectation);
    return [...this.#byId.values()].sort((one, other) => (one.takesPrecedenceOver(other) ? -1 : 1));
  }

  /** Adds an expectation. If the id is already in use, the new expectation replaces the old one and keeps its order. */
  add(expectation: Expectation, order = this.#byId.get(expectation.id)?.order ?? ++this.#added): void {
    this.remove(expectation.id);
    expectation.order = order;
    this.#byId.set(expectation.id, expectation);
    const { key } = expectation.matcher;
    const list = this.#byPath.get(key) ?? [];
    list.splice(list.findLastIndex((other) => other.takesPrecedenceOver(expectation)) + 1, 0, expectation);
    this.#byPath.set(key, list);
    if (key?.includes('.')) {
      const positions = [...key.matchAll(/\./g)].map(({ index }) => index);
      this.#dotPositions.set(
        key.length,
        (this.#dotPositions.get(key.length) ?? new Map<string, number[]>()).set(positions.join(), positions),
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
    this.#removed.set(id, expectation.matcher);
    if (this.#removed.size > MAX_REMOVED) this.#removed.delete(this.#removed.keys().next().value as string);
    const { key } = expectation.matcher;
    const list = this.#byPath.get(key) as Expectation[];
    list.splice(list.indexOf(expectation), 1);
    if (list.length === 0) this.#byPath.delete(key);
    this.version++;
  }

  clear(): void {
    this.#byId.clear();
    this.#byPath.clear();
    this.#dotPositions.clear();
    this.#removed.clear();
    this.#retired = [];
    this.version++;
  }

  /** Returns the matching expectation with the highest precedence. With `headOnly`, body matchers are ignored. */
  find(request: MockRequest, headOnly = false): Expectation | null {
    const { path, rawPath } = request;
    let best = this.#searchPath(path.toLowerCase(), request, headOnly, null);
    if (rawPath !== path) best = this.#searchPath(rawPath.toLowerCase(), request, headOnly, best);
    best = this.#search(null, request, headOnly, best);
    return !headOnly && best?.matcher.convertsBodyOf(request) ? this.#preferUnconverted(best, request) : best;
  }

  /** Counts one use of an expectation, and retires the expectation when no uses remain. */
  use(expectation: Expectation): void {
    if (expectation.remaining === Infinity) return;
    this.version++;
    if (--expectation.remaining === 0) this.#retire(expectation);
  }

  /** Explains why no expectation matches. Pass `withBodies` as false for an unread body, to omit body differences. */
  explain(request: MockRequest, withBodies: boolean): Mismatch {
    let nearest: (Comparison & { expectation: Expectation }) | null = null;
    for (const expectation of [...this.#byId.values(), ...this.#retired]) {
      const { matcher } = expectation;
      if (nearest && isFarther(matcher, request, nearest.distance)) continue;
      const comparison = matcher.compare(request);
      const distance = comparison.distance + (expectation.isActive ? 0 : 0.25);
      if (!nearest || distance < nearest.distance) nearest = { ...comparison, distance, expectation };
    }
    if (!nearest) return { nearest: null, differences: [] };
    const { expectation } = nearest;
    const differences = nearest.differences.filter((difference) => withBodies || !difference.startsWith('body:'));
    if (!expectation.isActive) differences.push(expectation.remaining === 0 ? 'times: used up' : 'timeToLive: expired');
    return { nearest: String(expectation), differences, rejection: nearest.rejection };
  }

  #searchPath(path: string, request: MockRequest, headOnly: boolean, earlier: Expectation | null): Expectation | null {
    let best = this.#search(path, request, headOnly, earlier);
    const dotted = this.#dotPositions.get(path.length);
    if (dotted === undefined) return best;
    for (const positions of dotted.values()) {
      const key = positions.reduce(
        (text, at) => (text[at] === '.' ? text : `${text.slice(0, at)}.${text.slice(at + 1)}`),
        path,
      );
      if (key !== path) best = this.#search(key, request, headOnly, best);
    }
    return best;
  }

  #search(key: string | null, request: MockRequest, headOnly: boolean, best: Expectation | null): Expectation | null {
    const list = this.#byPath.get(key);
    if (list === undefined) return best;
    for (const expectation of list) {
      if (best !== null && best.takesPrecedenceOver(expectation)) break;
      if (this.#matches(expectation, request, headOnly)) return expectation;
    }
    return best;
  }

  /** A recording may have one expectation for JSON and one for a form with the same fields. The form gets its own. */
  #preferUnconverted(best: Expectation, request: MockRequest): Expectation {
    const isRival = ({ priority, matcher }: Expectation): boolean =>
      priority === best.priority && matcher.needsBody && !matcher.convertsBodyOf(request);
    return this.list().find((other) => isRival(other) && this.#matches(other, request, false)) ?? best;
  }

  /** An expectation whose matcher runs out of time does not match. */
  #matches(expectation: Expectation, request: MockRequest, headOnly: boolean): boolean {
    const { matcher } = expectation;
    try {
      return expectation.isActive && (headOnly ? matcher.matchesHead(request) : matcher.matches(request));
    } catch (error) {
      if (!(error instanceof MatchTimeoutError)) throw error;
      if (!headOnly)
        this.#log.error(`In the expectation ${String(expectation)}, ${error.message}`, 'It does not match.');
      return false;
    }
  }

  #retire(expectation: Expectation): void {
    this.remove(expectation.id);
    if (this.#retired.push(expectation) > MAX_RETIRED) this.#retired.shift();
  }
}

/** Whether the path alone shows that a matcher is at least this far from a request. */
function isFarther(matcher: RequestMatcher, request: MockRequest, distance: number): boolean {
  try {
    return matcher.pathDistance(request) >= distance;
  } catch (error) {
    if (error instanceof MatchTimeoutError) return false;
    throw error;
  }
}
