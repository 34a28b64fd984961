/** Java would refuse the pattern too. */
export class InvalidPatternError extends Error {}

/** The pattern means something in Java that cannot be said in JavaScript. */
export class UnsupportedPatternError extends Error {
  constructor(construct: string) {
    super(`Java's ${construct} is not supported`);
  }
}
