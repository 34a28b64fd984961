import { IllegalArgumentException } from './exceptions.ts';
import type { SchemaIssue, StandardSchema } from './standard-schema.ts';
import { ValidationException, type ValidationIssue } from './validation-exception.ts';

/** Returns a schema's output for a value. Throws a `ValidationException` if the value does not pass. */
export async function applySchema<Output>(schema: StandardSchema<Output>, value: unknown): Promise<Output> {
  const standard = (schema as Partial<StandardSchema<Output>> | null)?.['~standard'];
  if (typeof standard?.validate !== 'function') {
    throw new IllegalArgumentException(
      'readJson takes a Standard Schema, such as one of Zod 3.24, Valibot 1 or ArkType 2 or later, and was given something else',
    );
  }
  const result = await standard.validate(value);
  if (result.issues) throw new ValidationException(toValidationIssues(result.issues));
  return result.value;
}

function* toValidationIssues(issues: readonly SchemaIssue[]): Generator<ValidationIssue> {
  for (const { path = [], message } of issues) {
    const keys = Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment));
    yield { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), message };
  }
}
