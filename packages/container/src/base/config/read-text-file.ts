import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { messageOf } from '../logging/logger.ts';
import { decodeText } from '../text/decode-text.ts';
import { parseProperties, type Property } from '../text/properties.ts';
import { ConfigurationError } from './configuration-error.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

/**
 * Reads a text file that a person saved. `what` names the file in the `ConfigurationError`, such as "the users file".
 */
export function readTextFile(path: string, what: string, decode = decodeText): string {
  try {
    return decode(readFileSync(path));
  } catch (cause) {
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
    throw new ConfigurationError([`Cannot read ${what} ${path}: ${reason}.`], { cause });
  }
}

/** Reads a file of settings. `warnOfEncoding` gives a warning for an entry that seems to be in an unknown code page. */
export function readSettingsFile(
  path: string,
  what: string,
): { text: string; warnOfEncoding: (name: string, value: string) => string | undefined } {
  let isLegacy = false;
  const text = readTextFile(path, what, (bytes) => {
    isLegacy = !isUtf8(bytes) && !bytes.includes(0);
    return decodeText(bytes);
  });
  // Western words rarely have two non-ASCII characters in a row. Text in another code page nearly always does.
  const warnOfEncoding = (name: string, value: string): string | undefined =>
    isLegacy && /[^\0-\x7f]{2}/.test(`${name} ${value}`)
      ? `the file is not UTF-8, so ${name} was read as Windows-1252. Save it as UTF-8.`
      : undefined;
  return { text, warnOfEncoding };
}

/** Reads a properties file. An entry that seems to be in an unknown code page has an `encodingWarning`. */
export function readPropertiesFile(path: string, what: string): (Property & { readonly encodingWarning?: string })[] {
  const { text, warnOfEncoding } = readSettingsFile(path, what);
  return parseProperties(text).map((property) => {
    const encodingWarning = warnOfEncoding(property.key, property.raw);
    return encodingWarning === undefined ? property : { ...property, encodingWarning };
  });
}
