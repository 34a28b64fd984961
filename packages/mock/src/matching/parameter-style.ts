import type { Field } from '../wire/field.ts';

/** For each of OpenAPI's styles of parameter, what separates the values in one occurrence. */
const SEPARATORS = {
  SIMPLE: ',',
  SIMPLE_EXPLODED: ',',
  LABEL: ',',
  LABEL_EXPLODED: '.',
  MATRIX: ',',
  MATRIX_EXPLODED: /;[^;=]*=/,
  FORM: ',',
  FORM_EXPLODED: undefined,
  SPACE_DELIMITED: /%20|[\s+]/,
  SPACE_DELIMITED_EXPLODED: undefined,
  PIPE_DELIMITED: '|',
  PIPE_DELIMITED_EXPLODED: undefined,
  DEEP_OBJECT: undefined,
};

export type Separator = string | RegExp;

/** Reads a `parameterStyle`. Returns `undefined` if the style does not join values. */
export function readSeparator(style: Field): Separator | undefined {
  if (style.isAbsent) return undefined;
  return SEPARATORS[style.oneOf(...(Object.keys(SEPARATORS) as (keyof typeof SEPARATORS)[])) ?? 'FORM_EXPLODED'];
}

/** Splits a value by its style. A value in quotes stays whole. */
export function splitValue(value: string, separator: Separator | undefined): string[] {
  if (separator === undefined) return [value];
  return /^(["']).*\1$/s.test(value) ? [value.slice(1, -1)] : value.split(separator);
}
