import { type Context, createContext, Script } from 'node:vm';
import { ExpectationError } from '../wire/expectation-error.ts';

const TIME_LIMIT = 1000;
/** A large body gets one more millisecond for each of these many characters. */
const CHARACTERS_PER_MILLISECOND = 2048;
/** Once a request has used up a limit, each of its other slow matchers gets only this long. */
const SHORT_LIMIT = 50;

/** A matcher was stopped, so it is not known whether the request matches. */
export class MatchTimeoutError extends ExpectationError {}

let runner: { readonly context: Context; readonly script: Script } | undefined;
let isRunning = false;
let hasTimedOut = false;

/**
 * Runs a matcher whose time depends on a client's input, and stops it at the limit. Only a script's timeout can
 * interrupt a regular expression. A stopped `work` skips its `finally` blocks, so it must not load a library.
 */
export function withTimeLimit<Result>(subject: string, inputLength: number, work: () => Result): Result {
  if (isRunning) return work();
  const { context, script } = (runner ??= { context: createContext(), script: new Script('work()') });
  const timeout = timeLimitFor(inputLength);
  context.work = work;
  isRunning = true;
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    const isTimeout = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (!isTimeout && !(error instanceof RangeError)) throw error;
    throw timeoutError(subject, isTimeout ? 'time limit' : 'limit of the stack', inputLength);
  } finally {
    isRunning = false;
    context.work = undefined;
  }
}

/** The milliseconds that a matcher may take on an input of this length. */
export function timeLimitFor(inputLength: number): number {
  return hasTimedOut ? SHORT_LIMIT : TIME_LIMIT + Math.floor(inputLength / CHARACTERS_PER_MILLISECOND);
}

/** Notes that a matcher was stopped, and returns the error to throw. */
export function timeoutError(subject: string, limit: string, inputLength: number): MatchTimeoutError {
  hasTimedOut = true;
  queueMicrotask(() => (hasTimedOut = false));
  return new MatchTimeoutError(`${subject} was stopped at the ${limit} on ${inputLength} characters. Simplify it`);
}
