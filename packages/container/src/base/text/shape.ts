import { nearestWord } from './nearest-word.ts';

type Kind = 'string' | 'number' | 'boolean' | 'list' | 'object' | 'function';

/** What each key of an options object may hold. */
export type Shape = Readonly<Record<string, Kind | readonly Kind[]>>;

/**
 * Finds unknown keys and values of the wrong type in an options object. The `tureen` command does no type checking, so
 * a misspelt key would otherwise be ignored, even a key that was meant to protect something.
 */
export function findShapeErrors(what: string, options: object, shape: Shape): string[] {
  return Object.entries(options).flatMap(([key, value]: [string, unknown]) => {
    const names = Object.keys(shape);
    if (!names.includes(key))
      return `${what} has no option ${key}: use ${nearestWord(key, names) ?? names.join(', ')}.`;
    const kind = Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
    const kinds: readonly string[] = [shape[key] ?? []].flat();
    return value === undefined || kinds.includes(kind) ? [] : `in ${what}, ${key} must be a ${kinds.join(' or ')}.`;
  });
}
