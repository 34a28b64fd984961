/* eslint-disable no-control-regex */
import { inspect } from 'node:util';
import type { LogFields, Logger } from './logger.ts';

/** Writes lines to standard error, from `info` up. */
export class ConsoleLogger implements Logger {
  debug(): void {
    // Below the level that is shown.
  }

  info(fields: LogFields, message: string): void {
    write('INFO', fields, message);
  }

  warn(fields: LogFields, message: string): void {
    write('WARN', fields, message);
  }

  error(fields: LogFields, message: string): void {
    write('ERROR', fields, message);
  }
}

function write(level: string, { err }: LogFields, message: string): void {
  // A trace is indented throughout, so that text from a client inside it cannot pass for an entry.
  const trace = err === undefined ? [] : inspect(err).split('\n');
  const lines = [`${new Date().toISOString()} ${level} ${message}`, ...trace.map((line) => `    ${line}`)];
  process.stderr.write(`${lines.map(escapeControls).join('\n')}\n`);
}

/** Shows control characters as escapes, so that they cannot start a line or drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
