/** Counts the requests being served, so that a stop can wait for the last. */
export class Activity {
  count = 0;
  #waiters: (() => void)[] | null = null;

  enter(): void {
    this.count++;
  }

  leave(): void {
    if (--this.count > 0 || this.#waiters === null) return;
    for (const waiter of this.#waiters.splice(0)) waiter();
  }

  whenIdle(): Promise<void> {
    return this.count === 0 ? Promise.resolve() : new Promise((resolve) => (this.#waiters ??= []).push(resolve));
  }
}

/** Resolves to whether the promise settled within the time. */
export async function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, Math.min(milliseconds, 2 ** 31 - 1), false);
  });
  try {
    return await Promise.race([promise.then(() => true), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
