import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeText } from '../../base/text/decode-text.ts';

const CONTEXT_LINES = 4;
const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));

export interface SourceExcerpt {
  readonly file: string;
  readonly line: number;
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/** The source lines around the first stack frame that is in the application's own code. */
export function findSourceExcerpt(error: unknown): SourceExcerpt | null {
  for (const frame of framesOf(error)) {
    const [, location = '', number] = /^\s+at (?:async )?(?:[^(]* \()?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    try {
      const file = location.startsWith('file:') ? fileURLToPath(location) : location;
      if (!isApplicationCode(file)) continue;
      const line = Number(number);
      const firstLine = Math.max(1, line - CONTEXT_LINES);
      const lines = decodeText(readFileSync(file)).split(/\r\n?|\n/);
      return { file, line, firstLine, lines: lines.slice(firstLine - 1, line + CONTEXT_LINES) };
    } catch {
      // The file no longer exists, or the frame names no file. The next frame is tried.
    }
  }
  return null;
}

/**
 * The stack frames of an error, without its message. The message may contain a client's text, which must not be
 * mistaken for a frame that names another file.
 */
function framesOf(error: unknown): string[] {
  if (!(error instanceof Error) || typeof error.stack !== 'string') return [];
  const messageAt = error.stack.indexOf(`: ${error.message}\n`);
  if (messageAt < 0 && error.message !== '') return [];
  return error.stack
    .slice(error.message === '' ? 0 : messageAt + error.message.length)
    .split('\n')
    .slice(1);
}

function isApplicationCode(file: string): boolean {
  const isScript = isAbsolute(file) && /\.(?:[cm]?[jt]sx?|(?:jsp|tag)[xf]?|tld|inc|html?)$/.test(file);
  return isScript && !file.includes(`${sep}node_modules${sep}`) && !file.startsWith(OWN_FOLDER + sep);
}
