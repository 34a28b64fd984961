import { isRecord } from '../wire/field.ts';
import type { JournalEntry } from './journal.ts';
import type { MockRequest } from './mock-request.ts';

/** Writes a request as MockServer's JSON. A JSON body is written as it was sent, so that `0.00` does not become `0`. */
export function formatRequest(request: MockRequest): string {
  const definition = request.toJSON();
  const { body, ...head } = definition;
  if (!isRecord(body) || body.type !== 'JSON' || !isObjectOrArray(request)) return JSON.stringify(definition);
  const typed = withMember({ ...body, json: undefined }, 'json', request.text);
  return withMember(head, 'body', typed);
}

export function formatExchange({ time, request, response }: JournalEntry): string {
  const others = { timestamp: new Date(time), httpResponse: response ?? undefined };
  return withMember(others, 'httpRequest', formatRequest(request));
}

function isObjectOrArray(request: MockRequest): boolean {
  try {
    return typeof request.json() === 'object';
  } catch {
    return false;
  }
}

/** Writes an object that is not empty, with one more member whose value is JSON text. */
function withMember(object: object, name: string, json: string): string {
  return `${JSON.stringify(object).slice(0, -1)},"${name}":${json}}`;
}
