import { dirname } from 'node:path';
import { hasStrayBackslash, type Property } from '../text/properties.ts';
import { reportConfigFile } from './config-files.ts';
import { findDoubtInFile } from './doubtful-values.ts';
import { findSetting, KEY_NAMES } from './keys/index.ts';
import { PASSWORD } from './keys/setting.ts';
import { readPropertiesFile } from './read-text-file.ts';
import { describeUnknownVariable, expandVariables } from './variables.ts';

/** One key and its text, from any source, not yet checked. */
export interface Assignment {
  readonly key: string;
  readonly text: string;
  /** Where the assignment was made, such as `httpd.properties:3`. */
  readonly source: string;
  /** The folder against which a relative path in `text` is resolved. */
  readonly baseFolder: string;
  readonly warning?: string;
  readonly error?: string;
  /** What to say about each variable in `text` that has no value. */
  readonly variableWarnings?: readonly string[];
}

/** Settings as they are given in code. */
export type Properties = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

export function fromRecord(properties: Properties, source: string, baseFolder: string): Assignment[] {
  return Object.entries(properties).flatMap(([key, value]) =>
    value === undefined ? [] : [{ key, text: String(value), source, baseFolder }],
  );
}

export function fromPropertiesFile(file: string): Assignment[] {
  reportConfigFile(file);
  const seen = new Map<string, number>();
  return readPropertiesFile(file, 'the configuration').map((property) => {
    const { key, line, raw, encodingWarning } = property;
    const earlier = seen.get(key);
    seen.set(key, line);
    const declared = findSetting(key);
    const value = readValue(property);
    const repetition = earlier === undefined ? undefined : `${key} is also set on line ${earlier}. This line wins.`;
    const warning = (declared && findDoubtInFile(key, raw, declared)) ?? value.warning ?? repetition ?? encodingWarning;
    return { key, source: `${file}:${line}`, baseFolder: dirname(file), ...value, ...expand(key, value.text), warning };
  });
}

function expand(key: string, written: string): Pick<Assignment, 'text' | 'variableWarnings'> {
  const declared = findSetting(key);
  if (!declared) return { text: written };
  const { text, unknown } = expandVariables(written);
  const isOnlyReference = text === `\${${unknown[0] ?? ''}}` && unknown.length === 1;
  // Kept as a password, the reference would admit anyone who has seen the file.
  if (isOnlyReference && declared.type === PASSWORD)
    return { text: '', variableWarnings: [`${text} has no value, so ${key} is not set.`] };
  // What looks like a name inside a secret may be a part of that secret.
  if (unknown.length > 0 && !isOnlyReference && (declared.guard === 'secret' || /^\w+:\/\/.*\$\{.*@/s.test(text)))
    return { text, variableWarnings: [`a \${…} in ${key} has no value, and stays as it is.`] };
  return { text, variableWarnings: unknown.map(describeUnknownVariable) };
}

/** Reads a property's value, allowing for backslashes that were not meant as escapes. */
function readValue({ key, value, raw, continuation }: Property): Pick<Assignment, 'text' | 'warning' | 'error'> {
  const joinedKey = continuation.map((line) => /^[\w.]+/.exec(line)?.[0] ?? '').find(findSetting);
  if (joinedKey) {
    const error = `the backslash at the end of ${key} joins ${joinedKey} to its value. Remove it, or write / for it.`;
    return { text: value, error };
  }
  if (findSetting(key)?.type.name === 'path') {
    const intended = hasStrayBackslash(raw) || /[\t\n\r\f]/.test(value) ? raw : value;
    return { text: /^(?:[a-z]:|\\\\)/i.test(intended) ? intended : intended.replaceAll('\\', '/') };
  }
  if (!hasStrayBackslash(raw)) return { text: value };
  return { text: value, warning: `a backslash in ${key} starts no escape and is dropped. Write \\\\ to keep it.` };
}

/** `TUREEN_SERVER_KEEPALIVE_ENABLED` and `TUREEN_SERVER_KEEP_ALIVE_ENABLED` both set `server.keepAlive.enabled`. */
export function fromEnvironment(environment: Readonly<Record<string, string | undefined>>): Assignment[] {
  const normalize = (name: string): string => name.replace(/[._]/g, '').toLowerCase();
  const keys = new Map(KEY_NAMES.map((key) => [normalize(key), key]));
  return Object.entries(environment).flatMap(([variable, text]) => {
    // Kubernetes makes variables of this form for a service named tureen-server.
    const isServiceLink = text?.startsWith('tcp://') || /_(?:SERVICE_(?:HOST|PORT)|PORT_\d+_TCP)/.test(variable);
    if (!text || isServiceLink || !/^TUREEN_(?:SERVER|ADMIN)_/.test(variable)) return [];
    const name = variable.slice('TUREEN_'.length);
    const status = /^servererrordocument(\d+)$/.exec(normalize(name))?.[1];
    const key = status ? `server.errorDocument.${status}` : keys.get(normalize(name));
    return [{ key: key ?? name.toLowerCase().replaceAll('_', '.'), text, source: variable, baseFolder: process.cwd() }];
  });
}
