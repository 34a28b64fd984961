import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ExpectationError, messageOf } from '../wire/expectation-error.ts';
import { decodeFile } from './decode-file.ts';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder. Name its files, as in "folder/*.json"'],
]);

/** Reads a text file in whichever encoding an editor saved it. Returns `fallback`, if given, for a missing file. */
export async function readText(path: string, log: { warn(text: string): void }, fallback?: string): Promise<string> {
  try {
    return decodeFile(await readFile(path), (doubt) => log.warn(`${path} ${doubt}`));
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' && fallback !== undefined) return fallback;
    throw new ExpectationError(`${path} cannot be read: ${REASONS.get(code) ?? messageOf(error)}`);
  }
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/**
 * Replaces a file atomically: a reader sees the old text or the new text, even after a crash.
 * A symbolic link to the file and the file's permissions are preserved.
 */
export async function writeAtomically(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = `${target}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(target), { recursive: true });
    const old = await stat(target).catch(() => null);
    const file = await open(temporary, 'wx', old?.mode);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw new Error(`${path} cannot be written: ${messageOf(cause)}`, { cause });
  }
}
