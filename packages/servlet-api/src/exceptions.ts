/** A failure inside a servlet or filter. The client gets a 500 that says nothing of it. */
export class ServletException extends Error {
  override name = 'ServletException';

  constructor(message?: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
  }

  /** The error that this one wraps, or `null`. */
  getRootCause(): unknown {
    return this.cause ?? null;
  }
}

/**
 * Takes a servlet out of service: for some seconds (503 with `Retry-After`) or, with none given, for good (404).
 * A number that is not positive means "for now": only the current request is refused.
 */
export class UnavailableException extends ServletException {
  override name = 'UnavailableException';
  readonly #seconds: number | undefined;

  constructor(message: string, seconds?: number) {
    super(message);
    this.#seconds = seconds;
  }

  /** Whether the servlet is gone for good. */
  isPermanent(): boolean {
    return this.#seconds === undefined;
  }

  /** How long the servlet expects to be away, or -1 when that is for good or unknown. */
  getUnavailableSeconds(): number {
    return this.#seconds !== undefined && this.#seconds > 0 ? this.#seconds : -1;
  }
}

/**
 * Ends a request with a status. The message is meant for the client and appears, as text, on the error page.
 *
 * @example
 * if (!order) throw new HttpException(404, 'No such order');
 */
export class HttpException extends ServletException {
  override name = 'HttpException';
  /** The status of the response. */
  readonly status: number;

  constructor(status: number, message?: string, cause?: unknown) {
    super(message, cause);
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`An HttpException takes a status from 400 to 599, not ${status}`);
    }
    this.status = status;
  }
}

/** The client left before the response was whole. Let it pass: the container does not count it as a failure. */
export class ClientAbortException extends Error {
  override name = 'ClientAbortException';
}

/** A method was called at a time when it cannot work, such as `sendRedirect` on a committed response. */
export class IllegalStateException extends Error {
  override name = 'IllegalStateException';
}

/** A method was given a value that it cannot use, such as a header name with a space in it. */
export class IllegalArgumentException extends Error {
  override name = 'IllegalArgumentException';
}
