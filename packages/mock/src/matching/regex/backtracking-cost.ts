/** A pattern may take about this many steps without a time limit, which is a few milliseconds. */
const MAX_STEPS = 2_000_000;
/** A repetition with up to this many lengths counts as that many choices. */
const FEW_LENGTHS = 8;

/** An upper bound for the work of a backtracking matcher, gathered while a pattern is read. */
export class BacktrackingCost {
  /** The number of places so far at which the matcher may have to choose. */
  choices = 0;
  #factor = 1;
  #degree = 0;

  /** The length up to which any input is matched quickly. It is -1 if no input is certain to be. */
  get safeLength(): number {
    if (this.#factor > MAX_STEPS) return -1;
    let steps = MAX_STEPS / this.#factor;
    // There are about n ** k / k! ways to share n characters among k repetitions.
    for (let count = 2; count <= this.#degree; count++) steps *= count;
    return this.#degree === 0 ? Infinity : Math.min(steps ** (1 / this.#degree), MAX_STEPS) - this.#degree;
  }

  addChoice(options: number): void {
    if (options === 1) return;
    this.choices++;
    if (options <= FEW_LENGTHS) this.#factor *= options;
    else this.#degree++;
  }

  /** Notes that a choice is repeated, as in `(a+)+`, which can take exponential time. */
  addRepeatedChoice(): void {
    this.#factor = Infinity;
  }
}
