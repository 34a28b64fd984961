import { createContext, Script } from 'node:vm';
import { HEAP_SIZE } from '../wire/parse-limits.ts';

export const TIME_LIMIT_MS = 2000;
/** The characters of a template's output, and of any one text that it makes. */
export const MAX_TEXT_LENGTH = Math.min(32 * 2 ** 20, Math.floor(HEAP_SIZE / 32));
/** The characters that one run may make in all. An item of a list or a map counts as `ITEM_COST` of them. */
const MAX_SPENT = HEAP_SIZE / 8;
export const ITEM_COST = 32;

let spent = 0;
let runner: { readonly script: Script; readonly context: { task?: () => unknown } } | undefined;

/** Counts memory that the running template takes, and throws when it has taken too much. */
export function spend(characters: number): void {
  if ((spent += characters) > MAX_SPENT) throw new Error('it takes too much memory');
}

/** Throws if a text of this length would be too long. Call it before the text is made. */
export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw new Error(`it makes a text of more than ${MAX_TEXT_LENGTH} characters`);
}

/** Counts a new text. */
export function counted(text: string): string {
  checkLength(text.length);
  spend(text.length);
  return text;
}

/** Runs a task within the limits. Only the timeout of `node:vm` can interrupt a regular expression or an endless loop. */
export function withLimits<Result>(task: () => Result): Result {
  runner ??= { script: new Script('task()'), context: createContext() };
  const { script, context } = runner;
  spent = 0;
  context.task = task;
  try {
    return script.runInContext(context, { timeout: TIME_LIMIT_MS }) as Result;
  } catch (error) {
    const isTimeout = (error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    throw isTimeout ? new Error(`it ran for more than ${TIME_LIMIT_MS} ms`) : error;
  } finally {
    context.task = undefined;
  }
}
