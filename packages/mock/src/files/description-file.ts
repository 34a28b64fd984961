import { type Expectation, readItem } from '../expectations/expectation.ts';
import type { OpenApiMatcher } from '../openapi/openapi-matcher.ts';
import { ExpectationError } from '../wire/expectation-error.ts';
import { Field } from '../wire/field.ts';
import { parseLenientJson } from '../wire/lenient-json.ts';
import type { Source } from '../wire/source.ts';

/** Whether a file holds an OpenAPI description, rather than expectations. */
export function isDescriptionFile(text: string, path: string): boolean {
  if (/^\s*\[/.test(text)) return false;
  if (!/^\s*[{/]/.test(text))
    return /^["']?(?:openapi|swagger)["']?\s*:/m.test(text) || (/\.ya?ml$/i.test(path) && text.trim() !== '');
  if (!/"(?:openapi|swagger)"\s*:/.test(text)) return false;
  try {
    return Object.keys(parseLenientJson(text) as object).some((key) => key === 'openapi' || key === 'swagger');
  } catch {
    return !text.includes('specUrlOrPayload');
  }
}

/** Reads a file that holds a description as one expectation for each operation. */
export function readDescriptionFile(path: string, source: Source): Expectation[] {
  if (!source.isTrusted)
    throw new ExpectationError(`${path} is an OpenAPI description, which the mock must not write to`);
  try {
    const expectations = readItem(new Field({ specUrlOrPayload: path }, [], source));
    for (const { matcher } of expectations) (matcher.openApi as OpenApiMatcher).choosesStatus = true;
    return expectations;
  } catch (error) {
    if (!(error instanceof ExpectationError)) throw error;
    const isNamed = error.message.startsWith('specUrlOrPayload ');
    throw new ExpectationError(isNamed ? error.message.replace('specUrlOrPayload ', '') : `${path}: ${error.message}`);
  }
}
