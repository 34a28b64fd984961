import type { Action } from '../actions/action.ts';
import { readResponse } from '../actions/canned-response.ts';
import { stringifyExact } from '../wire/exact-json.ts';
import { Field, isRecord } from '../wire/field.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { type Description, explained, inOperation, type Operation, readDescription } from './description.ts';
import { negotiate } from './media-types.ts';
import { findOperations } from './openapi-matcher.ts';

/** Each expectation repeats its description when it is listed or persisted. */
const MAX_REPEATED_LENGTH = 128 * 2 ** 20;

/** The expectation for one operation. `action` is there if the response has other media types than the definition shows. */
export interface OperationExpectation {
  readonly definition: Field;
  readonly action: Action | undefined;
}

/** Reads `{specUrlOrPayload, operationsAndResponses}` as one expectation for each operation. */
export function readOpenApiExpectations(field: Field): OperationExpectation[] {
  const spec = field.only('specUrlOrPayload', 'operationsAndResponses').get('specUrlOrPayload');
  const description = readDescription(spec);
  const wanted = readWanted(description, field.get('operationsAndResponses'));
  if (stringifyExact(spec.value).length * wanted.size > MAX_REPEATED_LENGTH)
    spec.fail(
      `is too large to repeat in ${wanted.size} expectations. Give its path, or choose operations with operationsAndResponses`,
    );
  const isUnique = (id: string): boolean => description.operations.filter((other) => other.id === id).length === 1;
  return [...wanted].map(([{ id, method, route, responses }, status]) => {
    const name = `${method} ${route.template}`;
    const variants = explained(spec, () => inOperation(name, () => responses.build(status)));
    const httpRequest = { specUrlOrPayload: spec.value, operationId: isUnique(id) ? id : name };
    const definition = field.withValue({ httpRequest, httpResponse: variants[0] });
    return { definition, action: variants.length > 1 ? byAccept(variants) : undefined };
  });
}

/** The operations to mock, in order of precedence, each with the status that was asked for. */
function readWanted({ operations }: Description, field: Field): Map<Operation, string | undefined> {
  if (!field.isAbsent && !isRecord(field.value)) field.mustBe('an object such as {"listPets": "200"}');
  const statuses = new Map(
    Object.keys(field.value ?? {}).flatMap((id) =>
      findOperations(operations, field.get(id).withValue(id)).map(
        (operation) => [operation, field.get(id).optionalText()] as const,
      ),
    ),
  );
  const chosen = operations.filter((operation) => statuses.size === 0 || statuses.has(operation));
  return new Map(chosen.map((operation) => [operation, statuses.get(operation)]));
}

function byAccept(variants: readonly ResponseDefinition[]): Action {
  const types = variants.map(({ headers }) => String((headers as Record<string, string[]>)['content-type']));
  const actions = variants.map((variant) => readResponse(new Field(variant, ['httpResponse'])));
  return {
    streams: false,
    run(call) {
      call.response.addHeader('Vary', 'Accept');
      return actions[negotiate(types, call.request.getHeaders('accept').join())]?.run(call);
    },
  };
}
