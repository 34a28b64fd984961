import { ClientAbortException, HttpException, UnavailableException } from '@tureen/servlet-api';
import { type Logger, messageOf } from '../base/logging/logger.ts';
import { MissingAwaitError } from '../message/await-check.ts';
import { ResourceChangedError } from '../model/resource-provider.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';

/** The parts of a failed request that its log line shows. */
interface FailedRequest {
  readonly exchange: Exchange;
  readonly requestURI: string;
  readonly servletName: string | null;
}

/**
 * Logs an application's failure as an error. A failure that a client caused is logged at debug level, so that clients
 * cannot flood the log.
 */
export function logFailure(logger: Logger, failed: FailedRequest, error: unknown): void {
  const [request, where] = [describeRequest(failed), describeServlet(failed)];
  if (isExpected(error) || isClientsFault(failed.exchange, error)) {
    logger.debug({}, `${request}${where}: ${messageOf(error)}`);
  } else if (error instanceof ResourceChangedError) {
    logger.warn({}, `${request} was aborted: ${error.message}`);
  } else if (error instanceof MissingAwaitError) {
    logger.error({ err: error.cause }, `${request} failed${where}: ${error.message}`);
  } else {
    logger.error({ err: error }, `${request} failed${where}`);
  }
}

/**
 * Warns that a body was cut at its declared length (Jakarta Servlet §5.7). The usual cause is a length that counts
 * characters instead of bytes.
 */
export function logOverlong(logger: Logger, servletName: string | null, contentLength: number): void {
  const declared = `its Content-Length of ${contentLength}`;
  logger.warn({}, `The servlet ${servletName ?? ''} wrote more bytes than ${declared}, and the rest was dropped`);
}

/** A request's method and path. Path parameters and the query are left out, since they can hold a session id or a token. */
export function describeRequest({ exchange, requestURI }: FailedRequest): string {
  return `${exchange.head.method} ${requestURI.replace(/;[^/]*/g, '')}`.trim() || 'A request';
}

/** The name of a request's servlet in brackets, with a leading space. Empty if the request reached no servlet. */
export function describeServlet({ servletName }: FailedRequest): string {
  return servletName === null ? '' : ` (servlet ${servletName})`;
}

/** Whether an error only says that the client has left. */
export function isClientsFault(exchange: Exchange, error: unknown): boolean {
  return causedByClient(error) || (exchange.isAborted && isAbort(error));
}

function isExpected(error: unknown): boolean {
  if (error instanceof HttpException) return error.status < 500 || (error.status !== 500 && error.cause === undefined);
  return error instanceof UnavailableException;
}

function causedByClient(error: unknown): boolean {
  return (
    error instanceof ClientAbortException || (error instanceof Error && error.cause instanceof ClientAbortException)
  );
}

function isAbort(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: unknown };
  return name === 'AbortError' || (typeof code === 'string' && code.startsWith('ERR_STREAM_'));
}
