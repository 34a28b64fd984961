import { unescape } from 'node:querystring';
import type { MockRequest } from '../journal/mock-request.ts';
import type { Field } from '../wire/field.ts';
import type { Pairs } from '../wire/name-values.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { type Operation, readDescription } from './description.ts';
import type { Route } from './route.ts';
import { MAX_VIOLATIONS, type Violation, violation } from './violations.ts';

/** An `httpRequest` with `specUrlOrPayload`. It matches the valid requests of one operation, or of all. */
export class OpenApiMatcher {
  readonly operations: readonly Operation[];
  /** Whether a bad request gets the status that fits, such as 400. Otherwise it gets 404, as in MockServer. */
  choosesStatus = false;
  readonly #all: readonly Operation[];

  constructor(field: Field) {
    this.#all = readDescription(field.get('specUrlOrPayload')).operations;
    this.operations = field.get('operationId').isBlank
      ? this.#all
      : findOperations(this.#all, field.get('operationId'));
  }

  get needsBody(): boolean {
    return this.operations.some(({ bodyCheck }) => bodyCheck);
  }

  matchesHead(request: MockRequest): boolean {
    const operation = this.#operationFor(request);
    return operation !== undefined && this.#headViolations(operation, request).length === 0;
  }

  /** Call this only for a request whose head matches. */
  matchesBody(request: MockRequest): boolean {
    return !this.#operationFor(request)?.bodyCheck?.(request).length;
  }

  parametersOf(request: MockRequest): Pairs {
    const operation = this.#operationFor(request);
    return operation ? parametersIn(operation.route, request) : [];
  }

  /** A request for the right operation is nearer than one that differs from a plain matcher in any field. */
  compare(request: MockRequest): { differences: string[]; distance: number; rejection?: ResponseDefinition } {
    const violations = this.#violations(request);
    if (!violations)
      return { differences: [`path: expected that of ${String(this)}, got "${request.path}"`], distance: 5 };
    const differences = violations.map(({ location, message }) => `${location}: ${message}`);
    return {
      differences,
      distance: violations[0]?.status === 405 ? 0.45 : 0.3,
      rejection: this.#reject(request, violations),
    };
  }

  /** The answer that tells a client how it breaks the description, as a problem document (RFC 9457). */
  #reject(request: MockRequest, violations: readonly Violation[]): ResponseDefinition | undefined {
    const [first] = violations;
    if (!first) return undefined;
    const status = this.choosesStatus ? first.status : 404;
    const errors = violations.map(({ location, message }) => ({ location, message }));
    const detail = errors.map(({ location, message }) => `${location} ${message}`).join('; ');
    const scheme = /scheme (\S+)$/.exec(first.message)?.[1] ?? 'ApiKey';
    const headers = {
      'Content-Type': 'application/problem+json',
      ...(status === 405 && { Allow: this.#methodsAt(request).join(', ') }),
      ...(status === 401 && { 'WWW-Authenticate': `${scheme} realm="mock"` }),
    };
    const title = 'The request breaks the OpenAPI description';
    return { statusCode: status, headers, body: JSON.stringify({ title, status, detail, errors }) };
  }

  /** Whether the two matchers have an operation with the same method and path. */
  overlaps(other: OpenApiMatcher): boolean {
    const names = new Set(this.operations.map(nameOf));
    return other.operations.some((operation) => names.has(nameOf(operation)));
  }

  toString(): string {
    const [only, second] = this.operations;
    return only && !second ? nameOf(only) : `any of ${this.operations.length} OpenAPI operations`;
  }

  #operationFor({ method, path, rawPath }: MockRequest): Operation | undefined {
    const fits = (operation: Operation): boolean =>
      operation.method === method &&
      (operation.route.match(path) !== null || (rawPath.includes(';') && operation.route.match(rawPath) !== null));
    const own = this.operations.find(fits);
    // A request for `/pets/mine` is not one for `/pets/{id}` if the description has both.
    return own && /[12]/.test(own.route.rank) && this.#all.find(fits)?.route.rank !== own.route.rank ? undefined : own;
  }

  #methodsAt({ path }: MockRequest): string[] {
    return [...new Set(this.#all.filter(({ route }) => route.match(path)).map(({ method }) => method))];
  }

  #headViolations({ route, headChecks }: Operation, request: MockRequest): Violation[] {
    const pathParameters = parametersIn(route, request);
    return headChecks.flatMap((check) => check(request, pathParameters));
  }

  /** Returns `null` for a request that is not for these operations. */
  #violations(request: MockRequest): Violation[] | null {
    const operation = this.#operationFor(request);
    if (operation)
      return [...this.#headViolations(operation, request), ...(operation.bodyCheck?.(request) ?? [])].slice(
        0,
        MAX_VIOLATIONS,
      );
    const methods = this.operations.some(({ route }) => route.match(request.path)) ? this.#methodsAt(request) : [];
    if (methods.length === 0 || methods.includes(request.method)) return null;
    return [violation('method', `must be one of ${methods.join(', ')}, but is ${request.method}`, 405)];
  }
}

/** The container drops `;name=value` from a path, so the style `matrix` is read from the path as it was sent. */
function parametersIn(route: Route, { path, rawPath }: MockRequest): Pairs {
  return (rawPath.includes(';') ? route.match(unescape(rawPath)) : null) ?? route.match(path) ?? [];
}

const nameOf = ({ method, route }: Operation): string => `${method} ${route.template}`;

/** Finds an operation by its id, or by its method and path. */
export function findOperations(all: readonly Operation[], name: Field): Operation[] {
  const found = all.filter((operation) => operation.id === name.value || nameOf(operation) === name.value);
  const ids = all
    .slice(0, 30)
    .map(({ id }) => id)
    .join(', ');
  return found.length > 0
    ? found
    : name.mustBe(`an operation of the description: ${ids}${all.length > 30 ? ', …' : ''}`);
}
