import type { LogFields, Logger } from './logger.ts';
import { standardError } from './standard-streams.ts';
import { inspectThrown } from './thrown-value.ts';

const LEVELS = ['debug', 'info', 'warn', 'error', 'off'] as const;
type Level = (typeof LEVELS)[number];

/** Writes entries to standard error. If nothing reads them, entries are dropped and counted. */
export class ConsoleLogger implements Logger {
  readonly #minLevel: number;
  readonly #format: typeof asText;

  constructor(level: Level = 'info', format: 'text' | 'json' = 'text') {
    this.#minLevel = LEVELS.indexOf(level);
    this.#format = format === 'json' ? asJson : asText;
  }

  debug(fields: LogFields, message: string): void {
    this.#write('debug', fields, message);
  }

  info(fields: LogFields, message: string): void {
    this.#write('info', fields, message);
  }

  warn(fields: LogFields, message: string): void {
    this.#write('warn', fields, message);
  }

  error(fields: LogFields, message: string): void {
    this.#write('error', fields, message);
  }

  /** Formats a warning as a line, whatever the level is. */
  formatWarning(message: string): string {
    return `${this.#format('warn', {}, message)}\n`;
  }

  readonly #reportLoss = (message: string): void =>
    void standardError.write(this.formatWarning(message), this.#reportLoss);

  #write(level: Level, fields: LogFields, message: string): void {
    if (LEVELS.indexOf(level) >= this.#minLevel)
      standardError.write(`${this.#format(level, fields, message)}\n`, this.#reportLoss);
  }
}

function asText(level: Level, { err, requestId }: LogFields, message: string): string {
  // Every line of a trace is indented, so that a client's text inside the trace cannot be mistaken for a log entry.
  const trace = err === undefined ? [] : inspectThrown(err).split('\n');
  const lines = [
    `${new Date().toISOString()} ${level.toUpperCase()} ${message}${typeof requestId === 'string' ? ` [request ${requestId}]` : ''}`,
    ...trace.map((line) => `    ${line}`),
  ];
  return lines.map(escapeControls).join('\n');
}

function asJson(level: Level, { err, ...fields }: LogFields, msg: string): string {
  return JSON.stringify({
    time: new Date(),
    level,
    pid: process.pid,
    msg,
    ...fields,
    err: err === undefined ? err : inspectThrown(err),
  });
}

/** Shows control characters as escapes, so that they cannot start a line or drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
