import { rmSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../../../base/logging/logger.ts';
import { nullIfMissing } from '../../../../base/platform/missing.ts';
import type { StoredSession } from '../session-storage.ts';
import { encodeContext } from './journal-record.ts';
import { checkAttributes, NewerFormatError, parseSessionFile } from './session-file.ts';
import { readSessionFile, SUFFIX } from './session-folder.ts';

/** A session as it was found, in the journal or in its file. */
export interface FoundSession {
  /** Null if there is no such session. */
  readonly session: StoredSession | null;
  /** The size of the session as a file. */
  readonly bytes: number;
}

const NOT_FOUND: FoundSession = { session: null, bytes: 0 };

export function checkId(id: string): void {
  if (!/^[\w-]+$/.test(id)) throw new Error('A session id has only letters, digits, "-" and "_"');
}

/** The files that hold one session each, in a folder for each context. */
export class SessionFiles {
  readonly folder: string;
  readonly #warn: (message: string) => void;

  constructor(folder: string, warn: (message: string) => void) {
    this.folder = folder;
    this.#warn = warn;
  }

  folderOf(context: string): string {
    return join(this.folder, encodeContext(context));
  }

  pathOf(context: string, id: string): string {
    checkId(id);
    return join(this.folderOf(context), id + SUFFIX);
  }

  /** Reads a session's file. One that cannot be understood is logged, and counts as missing. */
  async read(context: string, id: string): Promise<FoundSession> {
    const file = this.pathOf(context, id);
    const content = await readSessionFile(file);
    if (!content) return NOT_FOUND;
    try {
      return { session: checkAttributes(parseSessionFile(id, content.toString())), bytes: content.length };
    } catch (error) {
      const isNewer = error instanceof NewerFormatError;
      if (!isNewer) await rename(file, `${file}.damaged`).catch(nullIfMissing);
      // The file's name is the session id, which must stay out of logs.
      const subject = `The session file ${file.replace(id, `${id.slice(0, 8)}…`)}`;
      const outcome = isNewer
        ? 'is from a later release, and is ignored'
        : 'is damaged, and was renamed to end in .damaged';
      this.#warn(`${subject} ${outcome}: ${messageOf(error)}`);
      return NOT_FOUND;
    }
  }

  /** Removes the file of a session that has ended. If that fails, the next compaction removes it. */
  discard(context: string, id: string): void {
    try {
      rmSync(this.pathOf(context, id), { force: true });
    } catch {
      // The journal's record of the end hides the file meanwhile.
    }
  }
}
