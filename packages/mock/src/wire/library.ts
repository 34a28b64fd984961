import { createRequire } from 'node:module';

/** Loads a library on first use. Unlike `import()` it does not wait, so adding an expectation needs no `await`. */
export function loadLibrary(name: string): unknown {
  return createRequire(import.meta.url)(name);
}
