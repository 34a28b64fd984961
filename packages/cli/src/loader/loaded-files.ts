import { appendFileSync, statSync } from 'node:fs';

/**
 * Under `--watch`, this environment variable names a file in which a process lists what it loads. A file serves the
 * loader's thread as well as the main one, and keeps its lines if the process then crashes or hangs.
 */
export const LIST_VARIABLE = 'TUREEN_LOADED_FILES';

/** One line of the list, as JSON. */
export interface LoadedFile {
  readonly file: string;
  readonly version: string;
  /** Whether the command has imported the module itself, as a descriptor or a class of `web.xml`. */
  readonly isEntry: boolean;
}

const list = process.env[LIST_VARIABLE];

/** Has `--watch` follow a file. Call it before the file is read, so that no change falls between the two. */
export function reportLoadedFile(file: string, isEntry = false): void {
  if (list === undefined) return;
  try {
    appendFileSync(list, `${JSON.stringify({ file, version: versionOf(file), isEntry })}\n`);
  } catch {
    // The watching process has ended, and has removed the list's folder.
  }
}

/** A text that differs after any change to a file, and starts with the time of that change. Empty for no file. */
export function versionOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ctimeMs} ${stats.ino} ${stats.size}` : '';
  } catch {
    return '';
  }
}
