import type { ErrorObject } from 'ajv';
import { withTimeLimit } from '../matching/time-limit.ts';
import { shorten, show } from '../wire/field.ts';
import { keysOf, pointInto } from './documents.ts';
import type { SchemaSet } from './schema-set.ts';
import type { Schema } from './schema.ts';

/** Of a longer text only the first error is found, because a list of all errors could fill the memory. */
const MAX_LENGTH_FOR_ALL_ERRORS = 100_000;
export const MAX_VIOLATIONS = 20;

/** One way in which a request breaks its operation. */
export interface Violation {
  /** The status that fits: 400, 401, 405, 413 or 415. */
  readonly status: number;
  /** Such as `query.limit` or `body.tags[0]`. */
  readonly location: string;
  readonly message: string;
}

export const violation = (location: string, message: string, status = 400): Violation => ({
  status,
  location,
  message,
});

/** Validates a value that was read from `length` characters. */
export function validate(
  set: SchemaSet,
  schema: Schema,
  value: unknown,
  location: string,
  length: number,
): Violation[] {
  const validator = set.validator(schema, length <= MAX_LENGTH_FOR_ALL_ERRORS);
  const errors =
    typeof value === 'object'
      ? withTimeLimit(`the schema of ${location}`, length, () => validator(value))
      : validator(value);
  const found = errors
    .filter(({ keyword }) => keyword !== 'if')
    .slice(0, MAX_VIOLATIONS)
    .map((error) => describe(error, value, location));
  return [...new Map(found.map((one) => [one.location + one.message, one])).values()];
}

function describe({ instancePath, params, message }: ErrorObject, root: unknown, start: string): Violation {
  const { missingProperty, additionalProperty, unevaluatedProperty, allowedValues } = params as Record<
    string,
    string | undefined
  >;
  const extra = additionalProperty ?? unevaluatedProperty;
  const steps = [...keysOf(instancePath), ...[missingProperty ?? extra ?? []].flat()];
  const location = shorten(start + steps.map((step) => (/^\d+$/.test(step) ? `[${step}]` : `.${step}`)).join(''), 300);
  if (missingProperty !== undefined) return violation(location, 'is required');
  if (extra !== undefined) return violation(location, 'is not allowed');
  const rule =
    allowedValues === undefined
      ? String(message).replace(',null', ' or null')
      : `must be one of ${show(allowedValues)}`;
  return violation(location, `${rule}, but is ${show(pointInto(root, instancePath), 100)}`);
}
