import { readFileSync } from 'node:fs';
import { decodeText } from '@tureen/container/text';
import { isFile } from './file-kinds.ts';
import { reportLoadedFile } from './loaded-files.ts';

/** A place in a text. Lines count from 1, and columns from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const MAX_SHOWN_COLUMNS = 100;

/** The text of a source file, in whichever encoding it was saved. */
export function readSource(file: string): string {
  reportLoadedFile(file);
  const bytes = readFileSync(file);
  try {
    return decodeText(bytes);
  } catch (cause) {
    throw new SyntaxError(`${file}:1:1: syntax error: ${(cause as Error).message}`, { cause });
  }
}

export function positionAt(source: string, offset: number): Position {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)?.length ?? 0 };
}

/** The file and line at which a specifier is written, which Node's errors leave out. */
export function placeOfImport(specifier: string, importer: string): string {
  const source = isFile(importer) ? readSource(importer) : '';
  const offset = Math.max(...['"', "'"].map((quote) => source.lastIndexOf(quote + specifier + quote)));
  return offset < 0 ? importer : `${importer}:${positionAt(source, offset).line}`;
}

/** An error that names the file and the place, and shows the line. */
export function syntaxError(file: string, source: string, { line, column }: Position, reason: string): SyntaxError {
  const start = Math.max(0, column - MAX_SHOWN_COLUMNS);
  const text = (source.split(/\r\n?|\n/)[line - 1] ?? '').slice(start, column + MAX_SHOWN_COLUMNS);
  return new SyntaxError(
    `${file}:${line}:${column + 1}: syntax error: ${reason}\n  ${text.replaceAll('\t', ' ')}\n  ${' '.repeat(column - start)}^`,
  );
}
