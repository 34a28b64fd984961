/** The result of work that usually ends at once. It makes a promise only if the work is still running when asked. */
export class Outcome {
  isSettled = false;
  #failure: { readonly error: unknown } | null = null;
  #resolve: (() => void) | null = null;
  #reject: ((error: unknown) => void) | null = null;

  succeed(): void {
    this.isSettled = true;
    this.#resolve?.();
  }

  /** Returns false if the outcome was already settled, so that the error is not reported through it. */
  fail(error: unknown): boolean {
    if (this.isSettled) return false;
    this.isSettled = true;
    this.#failure = { error };
    this.#reject?.(error);
    return true;
  }

  /** What a servlet or filter returns for the work. Throws if the work has already failed. */
  toResult(): Promise<void> | undefined {
    if (this.#failure) throw this.#failure.error;
    if (this.isSettled) return undefined;
    return new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }
}
