import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { decodeText } from 'tureen';
import { ExpectationError, messageOf } from '../wire/expectation-error.ts';

/** The text of a file however an editor saved it. If there is no such file, `fallback` stands in when given. */
export async function readText(path: string, fallback?: string): Promise<string> {
  try {
    return decodeText(await readFile(path));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    if (isMissing && fallback !== undefined) return fallback;
    throw new ExpectationError(`${path} cannot be read: ${isMissing ? 'there is no such file' : messageOf(error)}`);
  }
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Replaces a file so that a reader, or a crash, sees the old text or the new. A link and permissions are kept. */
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
