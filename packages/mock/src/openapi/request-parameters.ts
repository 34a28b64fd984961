import type { MockRequest } from '../journal/mock-request.ts';
import type { Pairs } from '../wire/name-values.ts';
import { asList, asNode, type Documents, type Node } from './documents.ts';
import { fromText, readValue, type Serialization } from './parameter-values.ts';
import type { SchemaSet } from './schema-set.ts';
import type { Schema } from './schema.ts';
import { validate, type Violation, violation } from './violations.ts';

const PLACES = ['path', 'query', 'header', 'cookie'];
/** OpenAPI says to ignore header parameters of these names. */
const IGNORED_HEADERS = ['accept', 'content-type', 'authorization'];

export type HeadCheck = (request: MockRequest, pathParameters: Pairs) => Violation[];

function pairsIn(place: unknown, request: MockRequest, pathParameters: Pairs): Pairs {
  if (place === 'header') return request.headers.map(([name, value]) => [name.toLowerCase(), value]);
  return place === 'path' ? pathParameters : place === 'query' ? request.query : request.cookies;
}

const sentName = ({ name, in: place }: Node): string =>
  place === 'header' ? String(name).toLowerCase() : String(name);

export function serializationOf(node: Node, defaultStyle: string): Pick<Serialization, 'style' | 'explode'> {
  const style = typeof node.style === 'string' ? node.style : defaultStyle;
  return { style, explode: typeof node.explode === 'boolean' ? node.explode : style === 'form' };
}

/** Reads the parameters of a path and of its operation. A later one replaces an earlier one of the same name and place. */
export function readParameters(given: readonly unknown[], documents: Documents, set: SchemaSet): HeadCheck[] {
  const parameters = given.map((parameter) => documents.resolve(parameter));
  return [...new Map(parameters.map((node) => [`${String(node.in)} ${sentName(node)}`, node])).values()]
    .filter((node) => node.in !== 'header' || !IGNORED_HEADERS.includes(sentName(node)))
    .map((node) => readParameter(node, set));
}

function readParameter(node: Node, set: SchemaSet): HeadCheck {
  const place = String(node.in);
  if (typeof node.name !== 'string' || !PLACES.includes(place))
    throw new Error(`the parameter ${String(node.name)} needs a name, and an "in" that is one of ${PLACES.join(', ')}`);
  const [content] = Object.values(asNode(node.content));
  const schema: Schema = set.read(node.schema ?? asNode(content).schema);
  const name = sentName(node);
  const serialization = {
    name,
    schemas: [schema],
    ...serializationOf(node, /query|cookie/.test(place) ? 'form' : 'simple'),
  };
  const location = `${place}.${node.name}`;
  return (request, pathParameters) => {
    const pairs = pairsIn(place, request, pathParameters);
    const text = pairs.find(([key]) => key === name)?.[1];
    if (text === '' && node.allowEmptyValue === true) return [];
    const value =
      content !== undefined && text !== undefined
        ? fromText(set, [schema], text)
        : readValue(set, serialization, pairs);
    if (value !== undefined) return validate(set, schema, value, location, 0);
    // A path parameter that is not in the path is a mistake in the description.
    return node.required === true && place !== 'path' ? [violation(location, 'is required')] : [];
  };
}

/** Checks that the credentials of one of an operation's security requirements are there. Their values are not judged. */
export function readSecurity(requirements: unknown, schemes: unknown, documents: Documents): HeadCheck {
  const alternatives = asList(requirements).map((requirement) =>
    Object.keys(asNode(requirement)).map((name) => documents.resolve(asNode(schemes)[name])),
  );
  return (request) => {
    const missing = alternatives.map((all) => all.flatMap((scheme) => checkCredential(scheme, request)));
    return missing.some(({ length }) => length === 0) ? [] : missing.flat();
  };
}

function checkCredential(scheme: Node, request: MockRequest): Violation[] {
  if (scheme.type === 'apiKey') {
    const isSent = pairsIn(scheme.in, request, []).some(([name, value]) => name === sentName(scheme) && value !== '');
    return isSent ? [] : [violation(`${String(scheme.in)}.${String(scheme.name)}`, 'is required, as an API key', 401)];
  }
  if (!['http', 'oauth2', 'openIdConnect'].includes(scheme.type as string)) return [];
  const word = scheme.type === 'http' ? String(scheme.scheme).toLowerCase() : 'bearer';
  const isSent = request
    .getHeader('authorization')
    ?.toLowerCase()
    .startsWith(scheme.type === 'http' ? `${word} ` : '');
  return isSent ? [] : [violation('header.Authorization', `is required, with the scheme ${word}`, 401)];
}
