import { type Field, isRecord } from './field.ts';

/** For each type of body, the field that holds its value. */
export const BODY_FIELDS = {
  STRING: 'string',
  REGEX: 'regex',
  JSON: 'json',
  JSON_SCHEMA: 'jsonSchema',
  JSON_PATH: 'jsonPath',
  PARAMETERS: 'parameters',
  XML: 'xml',
  XML_SCHEMA: 'xmlSchema',
  XPATH: 'xpath',
  BINARY: 'base64Bytes',
} as const;

export type BodyType = keyof typeof BODY_FIELDS;

/** MockServer's body types that are not supported. They must not be mistaken for untyped JSON. */
const OTHER_TYPES = ['JSON_RPC', 'GRAPHQL', 'MULTIPART', 'FILE', 'FUZZY', 'WASM', 'ALL_OF', 'LOG_EVENT'];

/** Returns the type of a typed body. Returns `null` for an untyped body, which may have an unrelated `type` field. */
export function bodyTypeOf(body: unknown): string | null {
  if (!isRecord(body) || typeof body.type !== 'string') return null;
  const type = body.type.toUpperCase();
  const isSupported = Object.hasOwn(BODY_FIELDS, type);
  if (type === body.type) return isSupported || OTHER_TYPES.includes(type) ? type : null;
  return isSupported && BODY_FIELDS[type as BodyType] in body ? type : null;
}

const TYPES_BY_FIELD = new Map<string, string>(Object.entries(BODY_FIELDS).map(([type, key]) => [key, type]));
const OPTIONS = 'not optional contentType charset rawBytes subString matchType parameterStyles namespacePrefixes';
/** The keys of a typed body by their lower case, since MockServer takes them in any case. */
const KEYS = new Map([...TYPES_BY_FIELD.keys(), ...OPTIONS.split(' ')].map((key) => [key.toLowerCase(), key]));
/** Keys that suggest a typed body. MockServer takes an object with any value field as typed, whatever else it has. */
const MARKERS = ['matchType', ...[...TYPES_BY_FIELD.keys()].filter((key) => key !== 'parameters')];
const RESPONSE_TYPES = ['STRING', 'JSON', 'XML', 'BINARY'];
const TYPES_OF_OBJECTS = ['JSON', 'JSON_SCHEMA', 'PARAMETERS'];

/** Returns the type of a body such as `{"json": …}`, which has no `type` and only the fields of a typed body. */
export function inferBodyType(body: unknown): string | undefined {
  if (!isRecord(body) || !Object.keys(body).every((key) => KEYS.has(key.toLowerCase()))) return undefined;
  const types = Object.entries(body).flatMap(([key, value]) => {
    const type = TYPES_BY_FIELD.get(KEYS.get(key.toLowerCase()) as string);
    return type !== undefined && (typeof value === 'string' || TYPES_OF_OBJECTS.includes(type)) ? type : [];
  });
  return types.length === 1 ? types[0] : undefined;
}

/** Returns a body with its `type`, if that is given or can be inferred, and with its keys in their usual case. */
export function withExplicitType(body: Field, isMatcher = false): Field {
  const inferred = inferBodyType(body.value);
  const type =
    bodyTypeOf(body.value) ?? (isMatcher || RESPONSE_TYPES.includes(String(inferred)) ? inferred : undefined);
  if (type === undefined) {
    const marker = isRecord(body.value) ? Object.keys(body.value).find((key) => MARKERS.includes(key)) : undefined;
    if (marker !== undefined)
      body.warn(`has ${marker}, but is taken as plain JSON. If that is meant, write {"type": "JSON", "json": …}`);
    return body;
  }
  const entries = Object.entries(body.value as object).map(([key, value]): [string, unknown] => [
    KEYS.get(key.toLowerCase()) ?? key,
    value,
  ]);
  return withMatchingValueField(body.withValue({ ...Object.fromEntries(entries), type }), isMatcher);
}

/**
 * Reads a body such as `{"type": "JSON", "string": …}`, whose value is in the field of another type. As in MockServer,
 * the later of the two fields decides the type.
 */
function withMatchingValueField(body: Field, isMatcher: boolean): Field {
  const fields = body.value as Record<string, unknown>;
  const keys = Object.keys(fields);
  const [key, ...more] = keys.filter((name) => TYPES_BY_FIELD.has(name));
  if (key === undefined || more.length > 0) return body;
  const [named, implied] = [fields.type, TYPES_BY_FIELD.get(key)] as [BodyType, BodyType];
  const isText = (type: BodyType): boolean =>
    type !== 'BINARY' && type !== 'PARAMETERS' && (isMatcher ? type in BODY_FIELDS : RESPONSE_TYPES.includes(type));
  if (named === implied || !isText(named) || !isText(implied)) return body;
  const type = keys.indexOf('type') > keys.indexOf(key) ? named : implied;
  body.warn(`has the type ${named} but the field ${key}, and is taken as ${type}`);
  const { [key]: value, ...others } = fields;
  const needsText = isRecord(value) && !TYPES_OF_OBJECTS.includes(type);
  return body.withValue({ ...others, type, [BODY_FIELDS[type]]: needsText ? JSON.stringify(value) : value });
}
