/** How many results a cache keeps. A client can choose locales, zones and keys, so no cache may grow without end. */
const MAX_ENTRIES = 500;
/** A longer key is not kept. */
const MAX_KEY_LENGTH = 2000;

/** Keeps results by key. When it is full, the oldest result makes room. */
export class BoundedCache<T> {
  readonly #entries = new Map<string, T>();

  /** `compute` gets a copy of the key, which it may keep. The original may be a slice that keeps a whole body alive. */
  get(key: string, compute: (key: string) => T): T {
    const known = this.#entries.get(key);
    if (known !== undefined) return known;
    if (key.length > MAX_KEY_LENGTH) return compute(key);
    const copy = structuredClone(key);
    const value = compute(copy);
    if (this.#entries.size >= MAX_ENTRIES) this.#entries.delete(this.#entries.keys().next().value as string);
    this.#entries.set(copy, value);
    return value;
  }
}
