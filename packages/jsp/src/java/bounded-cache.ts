/** How many results a cache keeps. A client can choose locales, zones and keys, so no cache may grow without end. */
const MAX_ENTRIES = 500;
/** A longer key is not kept. */
const MAX_KEY_LENGTH = 2000;

/** Keeps results by key. When it is full, the oldest result makes room. */
export class BoundedCache<T> {
  readonly #entries = new Map<string, T>();

  get(key: string, compute: () => T): T {
    const known = this.#entries.get(key);
    if (known !== undefined) return known;
    const value = compute();
    if (key.length > MAX_KEY_LENGTH) return value;
    if (this.#entries.size >= MAX_ENTRIES) this.#entries.delete(this.#entries.keys().next().value as string);
    // A key that is a slice of a request's body would keep the whole body in memory, so a copy is kept.
    this.#entries.set(structuredClone(key), value);
    return value;
  }
}
