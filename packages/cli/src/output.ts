import type { Logger } from '@tureen/container';
import {
  ConsoleLogger,
  flushStandardStreams,
  safeLogger,
  standardError,
  standardOutput,
} from '@tureen/container/internal';

let consoleLogger = new ConsoleLogger();
let logger: Logger = consoleLogger;

/** The logger of the configuration that this process runs. Until that is known, it has the default settings. */
export function processLogger(): Logger {
  return logger;
}

/** `own` is the descriptor's logger. It gets all messages but those about the command's own output. */
export function setProcessLogger(configured: ConsoleLogger, own: Logger | null = null): void {
  consoleLogger = configured;
  logger = own ? safeLogger(own) : configured;
}

/** Prints lines on standard output. Unlike `console.log`, this neither blocks nor grows if the reader stalls. */
export function print(text: string): void {
  standardOutput.write(`${text}\n`, reportLoss);
}

/** Prints a failure of the command on standard error. */
export function printError(message: string): void {
  standardError.write(`tureen: ${message}\n`, reportLoss);
}

/** Exits once the output has been read, or its reader has stalled. Timers that an application has left do not count. */
export async function exitWhenFlushed(code: number): Promise<never> {
  await flushStandardStreams((message) => consoleLogger.formatWarning(message));
  process.exit(code);
}

function reportLoss(message: string): void {
  consoleLogger.warn({}, message);
}
