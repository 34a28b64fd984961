import type { LogFields, Logger } from '../base/logging/logger.ts';
import { runInContext } from '../base/platform/async-context.ts';
import type { Exchange } from '../transport/exchange/exchange.ts';

/** A logger for the messages about one request. It adds the request's id, and logs in the request's context. */
export function requestLogger(logger: Logger, requestId: string, exchange: Exchange): Logger {
  const level = (name: keyof Logger) => (fields: LogFields, message: string) =>
    runInContext(exchange.context, () => logger[name]({ ...fields, requestId }, message));
  return { debug: level('debug'), info: level('info'), warn: level('warn'), error: level('error') };
}
