import { doubleToString } from '../java/double.ts';

/** A double without a fraction, which prints as `2.0`. A bare whole number stands for a long, and prints as `2`. */
export class WholeDouble {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }

  toString(): string {
    return doubleToString(this.value);
  }
}

/** A number as a Java double. */
export function double(value: number): number | WholeDouble {
  return Number.isSafeInteger(value) ? new WholeDouble(value) : value;
}
