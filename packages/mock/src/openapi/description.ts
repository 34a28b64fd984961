import type { MockRequest } from '../journal/mock-request.ts';
import { DownloadNeeded } from '../wire/downloads.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { type Field, isRecord } from '../wire/field.ts';
import type { Source } from '../wire/source.ts';
import { asList, asNode, Documents, entriesOf, isLocation, type Node } from './documents.ts';
import { toText } from './media-types.ts';
import { readRequestBody } from './request-body.ts';
import { type HeadCheck, readParameters, readSecurity } from './request-parameters.ts';
import { Responses } from './responses.ts';
import { Route } from './route.ts';
import { SchemaSet } from './schema-set.ts';
import type { Violation } from './violations.ts';

const MAX_FAILURES = 100;
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

export interface Operation {
  /** The `operationId`. Without one it is the method and the path, such as `GET /pets`, as in MockServer. */
  readonly id: string;
  readonly method: string;
  readonly route: Route;
  readonly headChecks: readonly HeadCheck[];
  readonly bodyCheck: ((request: MockRequest) => Violation[]) | null;
  readonly responses: Responses;
}

/** An OpenAPI description. */
export interface Description {
  /** A literal path is before a path with a parameter in the same place. */
  readonly operations: readonly Operation[];
}

/** The descriptions that each document of expectations has named, which its expectations share. */
const cache = new WeakMap<Source['downloads'], Map<unknown, Description>>();

/** Reads `specUrlOrPayload`: a path, a URL, a text in JSON or YAML, or an object. */
export function readDescription(spec: Field): Description {
  const { value, source } = spec;
  if (spec.isBlank || (typeof value !== 'string' && !isRecord(value)))
    spec.mustBe('an OpenAPI description, or its path or URL');
  const known = cache.get(source.downloads) ?? new Map<unknown, Description>();
  cache.set(source.downloads, known);
  const description = known.get(value) ?? explained(spec, () => load(value, source));
  known.set(value, description);
  return description;
}

/** Runs a step of reading a description, and reports its failure as an error in `spec`. */
export function explained<Result>(spec: Field, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof DownloadNeeded) throw error;
    return spec.fail(`${isLocation(spec.value) ? `${spec.value} ` : ''}cannot be used as OpenAPI: ${messageOf(error)}`);
  }
}

export function inOperation<Result>(name: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof DownloadNeeded ? error : new Error(`in ${name}, ${messageOf(error)}`, { cause: error });
  }
}

function checkVersion({ openapi, swagger, paths }: Node): void {
  if (swagger !== undefined)
    throw new Error('it is Swagger 2.0, which is not supported. Convert it to OpenAPI 3.0 or 3.1');
  if (openapi === undefined) throw new Error('it has no "openapi" field');
  const version = toText(openapi);
  if (!/^3(?:\.[01](?:\.|$)|$)/.test(version))
    throw new Error(`its version is ${version}, but only 3.0 and 3.1 are supported`);
  if (entriesOf(paths).length === 0) throw new Error('it has no paths');
}

function load(spec: unknown, source: Source): Description {
  const documents = new Documents(spec, source);
  const root = asNode(documents.root);
  checkVersion(root);
  const warnings = new Set<string>();
  const warn = (message: string): void => {
    if (warnings.size < warnings.add(message).size) source.warn(message);
  };
  const [requests, responses] = [
    new SchemaSet(documents, 'readOnly', warn),
    new SchemaSet(documents, 'writeOnly', warn),
  ];
  const read = (path: string, item: Node, method: string): Operation => {
    const node = documents.resolve(item[method]);
    const servers = [node, item, root].map((holder) => asList(holder.servers)).find(({ length }) => length > 0);
    return {
      id:
        typeof node.operationId === 'string' && node.operationId !== ''
          ? node.operationId
          : `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      route: new Route(path, servers),
      headChecks: [
        readSecurity(
          node.security ?? root.security,
          documents.resolve(documents.resolve(root.components).securitySchemes),
          documents,
        ),
        ...readParameters([...asList(item.parameters), ...asList(node.parameters)], documents, requests),
      ],
      bodyCheck: readRequestBody(documents.resolve(node.requestBody), requests),
      responses: new Responses(documents.resolve(node.responses), documents, responses),
    };
  };
  const operations = readAll(entriesOf(documents.resolve(root.paths)), ([path, given]) => {
    if (!path.startsWith('/')) throw new Error(`the path ${path} does not start with a slash`);
    const item = { ...inOperation(path, () => documents.resolve(given)), ...asNode(given) };
    const methods = METHODS.filter((method) => isRecord(item[method]));
    return readAll(methods, (method) => inOperation(`${method.toUpperCase()} ${path}`, () => read(path, item, method)));
  });
  return { operations: inOrderOfPrecedence(operations.flat()) };
}

/** As `map`, but goes on after a failure, and then throws one error that lists the failures. */
function readAll<Item, Result>(items: readonly Item[], read: (item: Item) => Result): Result[] {
  const results = [];
  const failures = [];
  for (const item of items) {
    try {
      results.push(read(item));
    } catch (error) {
      if (error instanceof DownloadNeeded) throw error;
      if (failures.push(messageOf(error)) === MAX_FAILURES) break;
    }
  }
  if (failures.length > 0) throw new Error(failures.join('\n  and '));
  return results;
}

/** Keeps the order of the description, but for an operation whose path an earlier operation would take. */
function inOrderOfPrecedence(operations: readonly Operation[]): Operation[] {
  const sorted: Operation[] = [];
  for (const operation of operations) {
    const { rank, template } = operation.route;
    const at = sorted.findIndex(({ route }) => route.rank > rank && route.match(template) !== null);
    sorted.splice(at < 0 ? sorted.length : at, 0, operation);
  }
  return sorted;
}
