import type { StoredSession } from '../session-storage.ts';

export const FORMAT = 1;

/** A later release wrote the session file. The file is left unchanged. */
export class NewerFormatError extends Error {}

export function formatSessionFile(session: StoredSession): string {
  const { creationTime, lastAccessedTime, expiryTime, maxInactiveInterval } = session;
  const attributes = Object.fromEntries(session.attributes);
  return JSON.stringify({
    format: FORMAT,
    creationTime,
    lastAccessedTime,
    expiryTime,
    maxInactiveInterval,
    attributes,
  });
}

/** Throws an `Error` that says what is wrong with the text. */
export function parseSessionFile(id: string, text: string): StoredSession {
  let file: Record<string, unknown>;
  try {
    file = Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    // The parser's own message would quote the content.
    throw new Error('it is not JSON');
  }
  const number = (name: string): number => {
    if (typeof file[name] !== 'number') throw new Error(`it has no ${name}`);
    return file[name];
  };
  if (number('format') !== FORMAT) throw new NewerFormatError(`it has format ${number('format')}`);
  if (typeof file.attributes !== 'object' || file.attributes === null) throw new Error('it has no attributes');
  const attributes = new Map(Object.entries(file.attributes as Record<string, string>));
  return {
    id,
    creationTime: number('creationTime'),
    lastAccessedTime: number('lastAccessedTime'),
    expiryTime: number('expiryTime'),
    maxInactiveInterval: number('maxInactiveInterval'),
    attributes,
  };
}

/** Throws if an attribute is damaged. A record of the journal needs no such check, since it has a checksum. */
export function checkAttributes(session: StoredSession): StoredSession {
  for (const [name, value] of session.attributes)
    if (!isJson(value)) throw new Error(`its attribute "${name}" is not JSON`);
  return session;
}

function isJson(value: unknown): boolean {
  try {
    return typeof value === 'string' && JSON.parse(value) !== undefined;
  } catch {
    return false;
  }
}
