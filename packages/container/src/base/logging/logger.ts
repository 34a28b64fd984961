/** Structured data that goes with a log message. An error is under `err`, and a request's id under `requestId`. */
export type LogFields = Readonly<Record<string, unknown>>;

/** Where a server writes its own messages. A pino logger fits as it is. */
export interface Logger {
  /** Detail for debugging, such as requests that were refused. */
  debug(fields: LogFields, message: string): void;
  /** Normal events, and what applications pass to `ServletContext.log`. */
  info(fields: LogFields, message: string): void;
  /** Something is wrong, but the server continues. */
  warn(fields: LogFields, message: string): void;
  /** A request or an application failed. */
  error(fields: LogFields, message: string): void;
}

/** The message of a thrown value, which need not be an `Error`. */
export function messageOf(error: unknown): string {
  try {
    return String(error instanceof Error ? (error.message as unknown) : error);
  } catch {
    return 'a value that cannot be shown';
  }
}
