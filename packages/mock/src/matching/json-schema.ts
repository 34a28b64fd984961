import type { Ajv, Options } from 'ajv';
import { type Field, isRecord, show } from '../wire/field.ts';
import { parseLenientJson } from '../wire/lenient-json.ts';
import { loadLibrary } from '../wire/library.ts';
import { parseJson } from '../wire/parse-limits.ts';
import { JavaRegex } from './regex/java-regex.ts';
import { withTimeLimit } from './time-limit.ts';

/** The keywords whose values are data, and those whose values map any name to a schema. */
const DATA_KEYWORDS = ['const', 'default', 'enum', 'example', 'examples'];
const MAP_KEYWORDS = ['properties', 'patternProperties', 'definitions', '$defs', 'dependencies', 'dependentSchemas'];
const BOUNDS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' };

/** One validator for each draft, because making one takes far longer than compiling a schema. */
const validators = new Map<string, Ajv>();

/** A schema for the text of a method, a path, a header, a parameter or a cookie. */
export interface ValueSchema {
  accepts(text: string): boolean;
  /** Whether the schema describes an array, and these texts are valid as its items. */
  acceptsList(texts: readonly string[]): boolean;
}

/** Compiles a schema to a function that returns the first validation error, or `null`. A `$ref` is never fetched. */
export function compileSchema(schema: unknown): (value: unknown) => string | null {
  if (!isRecord(schema)) throw new Error('it must be an object');
  const { $schema, ...rules } = schema;
  const ajv = validatorFor(/\/(2019|2020)-/.exec(String($schema))?.[1] ?? '');
  const upgraded = { ...(upgrade(rules) as object), $async: false as const };
  try {
    const validate = ajv.compile(upgraded);
    return (value) => (validate(value) ? null : ajv.errorsText(validate.errors, { dataVar: '$' }));
  } finally {
    ajv.removeSchema();
  }
}

export function readValueSchema(field: Field): ValueSchema {
  const { value } = field;
  const schema = field.parseAs('a JSON schema', () => (typeof value === 'string' ? parseLenientJson(value) : value));
  const validate = field.parseAs('a JSON schema', () => compileSchema(schema));
  const { type, items } = schema as Record<string, unknown>;
  const subject = `the schema ${show(schema)}`;
  const isValid = (length: number, ...readings: unknown[]): boolean =>
    withTimeLimit(subject, length, () => readings.some((reading) => validate(reading) === null));
  return {
    accepts: (text) => isValid(text.length, ...readingsOf(text, schema)),
    acceptsList: (texts) =>
      type === 'array' &&
      isValid(
        texts.join('').length,
        texts.map((text) => readingsOf(text, items)[0]),
      ),
  };
}

/** The JSON values that a text may stand for, the likeliest first. */
function readingsOf(text: string, schema: unknown): unknown[] {
  const { type, enum: choices, nullable } = isRecord(schema) ? schema : {};
  const empty = text === '' && nullable === true ? [null] : [];
  if (type === 'string') return [text, ...empty];
  try {
    return [parseJson(text), ...(Array.isArray(type) || choices !== undefined ? [text] : [])];
  } catch {
    return [text, ...empty];
  }
}

function validatorFor(draft: string): Ajv {
  let ajv = validators.get(draft);
  if (!ajv) {
    const Validator = loadLibrary(draft ? `ajv/dist/${draft as '2019' | '2020'}.js` : 'ajv') as new (
      options: Options,
    ) => Ajv;
    const compilePattern = (pattern: string): JavaRegex => new JavaRegex(pattern, { flags: '', isSearch: true });
    const regExp = Object.assign(compilePattern, { code: 'new RegExp' });
    ajv = new Validator({ strict: false, logger: false, code: { regExp } });
    (loadLibrary('ajv-formats') as (instance: Ajv) => void)(ajv);
    validators.set(draft, ajv);
  }
  return ajv;
}

/** Rewrites what draft 4 says in another way than later drafts: `id`, and exclusive bounds as switches. */
function upgrade(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(upgrade);
  if (!isRecord(schema)) return schema;
  const upgradeEach = (map: object): object =>
    Object.fromEntries(Object.entries(map).map(([name, inner]) => [name, upgrade(inner)]));
  const rules = new Map(Object.entries(schema));
  for (const [keyword, value] of rules) {
    if (MAP_KEYWORDS.includes(keyword) && isRecord(value)) rules.set(keyword, upgradeEach(value));
    else if (!DATA_KEYWORDS.includes(keyword)) rules.set(keyword, upgrade(value));
  }
  for (const [exclusive, inclusive] of Object.entries(BOUNDS)) {
    if (schema[exclusive] === true) rules.set(exclusive, schema[inclusive]);
    else if (schema[exclusive] === false) rules.delete(exclusive);
  }
  if (typeof schema.id === 'string') rules.delete('id');
  if (schema.type === undefined) rules.delete('nullable');
  return Object.fromEntries(rules);
}
