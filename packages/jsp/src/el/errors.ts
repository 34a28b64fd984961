/** An expression that cannot be parsed. */
export class ELSyntaxError extends Error {
  override readonly name = 'ELSyntaxError';
  /** Where the error is, in the text that the parser was given. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** An expression that cannot be evaluated. */
export class ELException extends Error {
  override readonly name = 'ELException';
}

/** Quotes text for a message. The text may be a client's, so it is cut short and its control characters are escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
