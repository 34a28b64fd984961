/** A value, or a promise of it: what a method returns when it may be plain or `async`. */
export type Awaitable<T> = T | Promise<T>;
