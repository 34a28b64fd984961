/**
 * What a generated function returns. Code that cannot wait is a plain function. Code that may wait is a generator, which
 * yields a promise only when it does wait, so that a run without waiting makes none. Code with scriptlets is `async`.
 */
export type Steps = Generator<PromiseLike<unknown>, unknown, unknown> | Promise<unknown> | undefined;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Runs generated code to its end. Returns `undefined` if it did not have to wait. */
export function complete(steps: Steps): Promise<void> | undefined {
  if (steps === undefined || steps instanceof Promise) return steps as Promise<void> | undefined;
  const first = steps.next();
  return first.done ? undefined : resume(steps, first);
}

async function resume(
  steps: Generator<PromiseLike<unknown>>,
  first: IteratorResult<PromiseLike<unknown>>,
): Promise<void> {
  for (let step = first; !step.done;) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
}
