import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';

/** What every `AsyncLocalStorage` held at one moment. `null` stands for a moment when none was in use. */
export type SavedContext = AsyncResource | null;

const RESOURCE_TYPE = 'TureenRequest';

// Before Node 24, the first use of an `AsyncLocalStorage` makes Node mark each new promise with this symbol, which it
// does not document. Looking for the mark takes 8 ns, and spares a program that uses none all further work. Where
// there is no such mark, contexts are always saved.
const MARK = Object.getOwnPropertySymbols(new AsyncResource(RESOURCE_TYPE)).find(
  ({ description }) => description === 'async_id_symbol',
);
let isInUse = !('_enable' in AsyncLocalStorage.prototype);

/** Whether an `AsyncLocalStorage` may hold a value. */
export function isContextInUse(): boolean {
  return (isInUse ||= MARK === undefined || MARK in Promise.resolve());
}

export function saveContext(): AsyncResource {
  return new AsyncResource(RESOURCE_TYPE);
}

export function runInContext<Result>(context: SavedContext, task: () => Result): Result {
  return context === null ? task() : context.runInAsyncScope(task);
}

/** Makes a callback run in the present context, whoever calls it. */
export function bindContext<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  if (!isContextInUse()) return callback;
  const context = saveContext();
  return (...args) => context.runInAsyncScope(callback, undefined, ...args);
}
