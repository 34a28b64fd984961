import { isDeepStrictEqual } from 'node:util';
import type { MockRequest } from '../journal/mock-request.ts';
import { OpenApiMatcher } from '../openapi/openapi-matcher.ts';
import type { Route } from '../openapi/route.ts';
import { BODY_FIELDS, type BodyType, bodyTypeOf, inferBodyType } from '../wire/body-type.ts';
import { type Field, show } from '../wire/field.ts';
import { type Pairs, parseForm } from '../wire/name-values.ts';
import type { RequestDefinition, ResponseDefinition } from '../wire/types.ts';
import { conversionToJson } from './body-as-json.ts';
import { type BodyMatcher, type Content, readBodyMatcher } from './body-matcher.ts';
import { MapMatcher } from './map-matcher.ts';
import { PathMatcher } from './path-matcher.ts';
import { TextMatcher } from './text-matcher.ts';
import { MatchTimeoutError } from './time-limit.ts';

const MAPS = ['pathParameters', 'queryStringParameters', 'headers', 'cookies'] as const;
type MapName = (typeof MAPS)[number];
/** The fields that are matched by equality with the request's property of the same name. */
const FACTS = ['secure', 'keepAlive', 'protocol'] as const;
/** MockServer writes these fields into a recorded request, and does not match them. */
const UNMATCHED = ['socketAddress', 'localAddress', 'remoteAddress', 'clientCertificateChain'];
const FIELDS = ['method', 'path', ...MAPS, 'body', ...FACTS, 'not', ...UNMATCHED];

/** How a request differs from a matcher. The comparison with the smallest `distance` is the nearest match. */
export interface Comparison {
  readonly differences: readonly string[];
  readonly distance: number;
  readonly rejection?: ResponseDefinition;
}

/** A compiled `httpRequest`. */
export class RequestMatcher {
  readonly definition: RequestDefinition;
  readonly path: PathMatcher | null;
  readonly openApi: OpenApiMatcher | null;
  readonly #method: TextMatcher | null;
  readonly #isNegated: boolean;
  readonly #facts: { readonly name: (typeof FACTS)[number]; readonly value: boolean | string }[];
  readonly #maps: { readonly name: MapName; readonly matcher: MapMatcher }[];
  readonly #body: BodyMatcher | null;

  constructor(field: Field) {
    const isOpenApi = !field.get('specUrlOrPayload').isAbsent;
    field.only(...(isOpenApi ? ['specUrlOrPayload', 'operationId', 'not'] : FIELDS));
    this.openApi = isOpenApi ? new OpenApiMatcher(field) : null;
    const definition = (this.definition = (field.value ?? {}) as RequestDefinition);
    const [method, path] = [field.get('method'), field.get('path')];
    this.#maps = MAPS.filter((name) => name in definition).flatMap((name) => {
      const matcher = MapMatcher.read(field.get(name));
      return matcher ? { name, matcher } : [];
    });
    const hasParameters = this.#pairs('pathParameters').length > 0;
    this.path = path.isBlank ? null : new PathMatcher(path, hasParameters);
    this.#method = method.isBlank ? null : new TextMatcher(method);
    this.#isNegated = field.get('not').flag() ?? false;
    this.#facts = FACTS.filter((name) => name in definition).flatMap((name) => {
      const value = name === 'protocol' ? field.get(name).oneOf('HTTP_1_1', 'HTTP_2') : field.get(name).flag();
      return value === undefined ? [] : { name, value };
    });
    this.#body = readBodyMatcher(field.get('body'));
    if (hasParameters) this.#checkPathParameters(field.get('pathParameters'));
  }

  /** The path in lower case that every matching request has, or `null` if there is no such path. */
  get key(): string | null {
    return this.#isNegated ? null : (this.path?.key ?? null);
  }

  get needsBody(): boolean {
    return this.openApi?.needsBody ?? this.#body !== null;
  }

  get matchesEverything(): boolean {
    const hasLists = this.#facts.length + this.#maps.length > 0;
    return !this.path && !this.#method && !this.#body && !hasLists && !this.#isNegated && !this.openApi;
  }

  /** Whether this is a JSON matcher, and would match the request's form or XML only after a conversion. */
  convertsBodyOf(request: MockRequest): boolean {
    if (this.#body === null) return false;
    const { body } = this.definition;
    const isJson = typeof body === 'object' && (bodyTypeOf(body) ?? inferBodyType(body) ?? 'JSON').startsWith('JSON');
    return isJson && conversionToJson(request.text, request.getHeader('content-type') ?? '', new Map()) !== null;
  }

  /** Throws a `MatchTimeoutError` if the answer takes too long to find. */
  matches(request: MockRequest): boolean {
    return (this.#matchesHead(request) && this.#bodyDifference(request) === null) !== this.#isNegated;
  }

  /** Whether the request may match, judging by everything but its body. */
  matchesHead(request: MockRequest): boolean {
    return this.#isNegated ? this.needsBody || !this.#matchesHead(request) : this.#matchesHead(request);
  }

  /**
   * The distance between the request's path and this matcher's path.
   * It is a lower bound for the distance that `compare` returns, and much cheaper to compute.
   */
  pathDistance(request: MockRequest): number {
    if (!this.path || this.#isNegated) return 0.5;
    return this.path.test(request) ? 0 : 2 + 3 * dissimilarity(this.path.text.pattern, request.path);
  }

  compare(request: MockRequest): Comparison {
    try {
      if (!this.#isNegated) return this.openApi?.compare(request) ?? this.#compare(request);
      return { differences: this.matches(request) ? [] : ['not: the request is one that is excluded'], distance: 1 };
    } catch (error) {
      if (!(error instanceof MatchTimeoutError)) throw error;
      return { differences: [error.message], distance: 0.5 };
    }
  }

  /**
   * Whether this matcher, as the filter of `clear` or `retrieve`, selects the expectation whose matcher is `other`.
   * As in MockServer, either pattern may match the other, and an expectation without a method or a path has any.
   */
  selects(other: RequestMatcher): boolean {
    if (this.matchesEverything) return true;
    const overlaps =
      this.#sharesOperation(other) &&
      other.#sharesOperation(this) &&
      (!this.#method || !other.#method || this.#method.accepts(other.#method)) &&
      (!this.path || !other.path || this.path.overlaps(other.path)) &&
      this.#facts.every(({ name }) => this.definition[name] === other.definition[name]) &&
      this.#maps.every(({ name, matcher }) => matcher.test(other.#pairs(name))) &&
      this.#selectsBody(other);
    return overlaps === (this.#isNegated === other.#isNegated);
  }

  /** The values of the path's `{name}` segments in a matching request. */
  parametersOf(request: MockRequest): Pairs {
    return this.openApi?.parametersOf(request) ?? this.path?.parametersOf(request.path) ?? [];
  }

  /** Returns the method and the path, such as `GET /users/{id}`. */
  toString(): string {
    const target =
      this.openApi?.toString() ?? `${String(this.#method ?? 'ANY')} ${String(this.path?.text ?? '(any path)')}`;
    return this.#isNegated ? `not ${target}` : target;
  }

  #checkPathParameters(field: Field): void {
    const names = this.path?.names ?? [];
    if (names.length === 0) field.fail('needs a path with {name} segments');
    const stray = this.#pairs('pathParameters').find(
      ([key]) => !key.isOptional && !names.some((name) => key.test(name)),
    );
    if (stray) field.warn(`has ${String(stray[0])}, which is no {name} in the path, so nothing matches`);
  }

  /** False if this is an OpenAPI matcher, and none of its operations has the method and the path of `other`. */
  #sharesOperation(other: RequestMatcher): boolean {
    if (!this.openApi) return true;
    if (other.openApi) return this.openApi.overlaps(other.openApi);
    const isPath = (route: Route, path: PathMatcher): boolean =>
      route.match(path.text.pattern) !== null || route.spellings.some((one) => path.test({ path: one, rawPath: one }));
    return this.openApi.operations.some(
      ({ method, route }) => other.#method?.test(method) !== false && (!other.path || isPath(route, other.path)),
    );
  }

  #matchesHead(request: MockRequest): boolean {
    if (this.openApi !== null) return this.openApi.matchesHead(request);
    if (this.#method !== null && !this.#method.test(request.method)) return false;
    if (this.path !== null && !this.path.test(request)) return false;
    for (const { name, value } of this.#facts) if (request[name] !== value) return false;
    for (const { name, matcher } of this.#maps) if (!this.#matchesMap(name, matcher, request)) return false;
    return true;
  }

  #matchesMap(name: MapName, matcher: MapMatcher, request: MockRequest): boolean {
    return this.#readings(name, request).some((pairs) => matcher.test(pairs));
  }

  #compare(request: MockRequest): Comparison {
    const others = [];
    const differs = (name: string, expected: unknown, actual: unknown): string =>
      `${name}: expected ${show(expected)}, got ${show(actual)}`;
    const isOtherPath = this.path?.test(request) === false;
    if (this.#method?.test(request.method) === false)
      others.push(differs('method', String(this.#method), request.method));
    for (const { name, value } of this.#facts)
      if (request[name] !== value) others.push(differs(name, value, request[name]));
    for (const { name, matcher } of this.#maps) {
      if ((name !== 'pathParameters' || !isOtherPath) && !this.#matchesMap(name, matcher, request))
        others.push(...matcher.explain(name, this.#readings(name, request)[0]));
    }
    const body = this.#bodyDifference(request);
    if (body !== null) others.push(`body: ${body}`);
    return {
      differences: isOtherPath ? [differs('path', String(this.path.text), request.path), ...others] : others,
      distance: this.pathDistance(request) + others.length / 2,
    };
  }

  #bodyDifference(request: MockRequest): string | null {
    if (this.openApi !== null) return this.openApi.matchesBody(request) ? null : 'it breaks the description';
    if (this.#body === null) return null;
    return request.isBodyWhole ? this.#body(request) : 'it is larger than maxBodySize, or did not arrive whole';
  }

  #selectsBody(other: RequestMatcher): boolean {
    if (this.#body === null || isDeepStrictEqual(this.definition.body, other.definition.body)) return true;
    return this.#body(asContent(other.definition)) === null || other.#body?.(asContent(this.definition)) === null;
  }

  #pairs(name: MapName): MapMatcher['pairs'] {
    return this.#maps.find((map) => map.name === name)?.matcher.pairs ?? [];
  }

  /** The ways to read a part of the request, the usual one first. */
  #readings(name: MapName, request: MockRequest): [Pairs, ...Pairs[]] {
    if (name === 'headers' || name === 'cookies') return [request[name]];
    if (name === 'pathParameters') return (this.path as PathMatcher).readingsOf(request);
    // MockServer also takes a semicolon as a separator.
    const { query, queryString } = request;
    return queryString?.includes(';') ? [query, parseForm(queryString.replaceAll(';', '&'))] : [query];
  }
}

/** Presents the value of a body matcher as if a request had sent it. */
function asContent({ body = '' }: RequestDefinition): Content {
  const type = bodyTypeOf(body) as BodyType | null;
  const value = type === null ? body : (body as Record<string, unknown>)[BODY_FIELDS[type]];
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? '');
  return { text, body: Buffer.from(text), getHeader: () => null };
}

/** Returns the share, from 0 to 1, of the longer text that is outside the common prefix and suffix of both texts. */
function dissimilarity(one: string, other: string): number {
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  let end = 0;
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return 1 - (start + end) / Math.max(one.length, other.length);
}
