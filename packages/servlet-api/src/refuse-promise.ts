import { IllegalArgumentException } from './exceptions.ts';

/** Throws if a value is a promise, or a query that runs when it is awaited. `receiver` is the method that got it. */
export function refusePromise(value: unknown, receiver: string): void {
  if (isThenable(value)) throw missingAwait(value, `${receiver} was given a promise`);
}

/** A value as text. A promise is refused, since its text would be `[object Promise]`. */
export function toText(value: unknown, receiver: string): string {
  if (typeof value === 'string') return value;
  refusePromise(value, receiver);
  return String(value);
}

/** A value as JSON. A promise in it is refused, since its JSON would be `{}`. */
export function toJson(value: unknown, receiver: string): string | undefined {
  refusePromise(value, receiver);
  const json = JSON.stringify(value) as string | undefined;
  // Searching the text is many times faster than searching the value, and most JSON has no empty object.
  if (json?.includes('{}')) refuseNestedPromise(value, receiver);
  return json;
}

function refuseNestedPromise(root: unknown, receiver: string): void {
  const pending = isSerializedByKeys(root) ? [root] : [];
  for (let parent; (parent = pending.pop());) {
    for (const child of Array.isArray(parent) ? (parent as unknown[]) : Object.values(parent)) {
      if (typeof child !== 'object') continue;
      if (isThenable(child)) throw missingAwait(child, `${receiver} was given ${describePlace(parent, child)}`);
      if (isSerializedByKeys(child)) pending.push(child);
    }
  }
}

function describePlace(parent: object, promise: unknown): string {
  if (Array.isArray(parent)) return 'an array of promises, which needs Promise.all';
  return `a promise in the property "${Object.entries(parent).find(([, value]) => value === promise)?.[0] ?? ''}"`;
}

function isSerializedByKeys(value: unknown): value is object {
  return typeof value === 'object' && value !== null && typeof (value as { toJSON?: unknown }).toJSON !== 'function';
}

function isThenable(value: unknown): boolean {
  return typeof value === 'object' && value !== null && typeof (value as { then?: unknown }).then === 'function';
}

function missingAwait(promise: unknown, problem: string): Error {
  // The request fails with this error. A later rejection must not be an unhandled one as well.
  if (promise instanceof Promise) promise.catch(() => undefined);
  return new IllegalArgumentException(`${problem}: an await is missing`);
}
