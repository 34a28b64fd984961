import { HttpException, type HttpServletResponse } from 'tureen';

/** The properties that Express reads of an error, and that `http-errors` sets. */
interface StatusError {
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly expose?: unknown;
  readonly message?: unknown;
  readonly headers?: Readonly<Record<string, unknown>> | null;
}

/**
 * What to throw for an error of a handler or middleware. An error with a status gets the error page for that status,
 * and the headers that it names. Its message is shown only for a client's error.
 */
export function toFailure(error: unknown, response: HttpServletResponse): unknown {
  if (error instanceof HttpException) return error;
  const { status, statusCode, expose, message, headers } = Object(error) as StatusError;
  const code = [status, statusCode].find(isErrorStatus);
  if (code === undefined || code === 500) return error;
  for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, String(value));
  const isShown = typeof message === 'string' && (expose ?? code < 500) === true;
  return new HttpException(code, isShown ? message : '', error);
}

function isErrorStatus(status: unknown): status is number {
  return typeof status === 'number' && Number.isInteger(status) && status >= 400 && status <= 599;
}
