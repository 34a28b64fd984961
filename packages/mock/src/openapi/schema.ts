import { JavaRegex } from '../matching/regex/java-regex.ts';
import { isRecord } from '../wire/field.ts';
import type { Node } from './documents.ts';
import { toText } from './media-types.ts';

/** A schema of a description in JSON Schema 2020-12, without its annotations. */
export interface Schema {
  $ref?: string;
  type?: string[];
  enum?: unknown[];
  const?: unknown;
  format?: string;
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  items?: Schema;
  prefixItems?: Schema[];
  contains?: Schema;
  unevaluatedItems?: Schema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  unevaluatedProperties?: Schema;
  propertyNames?: Schema;
  dependentSchemas?: Record<string, Schema>;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
}

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const NUMBERS = `minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems
  minContains maxContains minProperties maxProperties`.split(/\s+/);

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

/** For each keyword that holds no schema, a function that returns its value, or `undefined` if that is not valid. */
const READERS = new Map<string, (value: unknown) => unknown>([
  ...NUMBERS.map((keyword) => [keyword, (value: unknown) => (isNumeric(value) ? Number(value) : undefined)] as const),
  [
    'type',
    (value) => ([value].flat().every((type) => TYPES.includes(String(type))) ? [value].flat().map(String) : undefined),
  ],
  ['enum', (value) => (Array.isArray(value) && value.length > 0 ? value.map(withoutBigints) : undefined)],
  ['const', withoutBigints],
  ['format', (value) => (typeof value === 'string' ? value : undefined)],
  ['pattern', readPattern],
  ['uniqueItems', (value) => value === true],
  ['required', (value) => (Array.isArray(value) ? [...new Set(value.map(String))] : undefined)],
  ['dependentRequired', (value) => (isRecord(value) && Object.values(value).every(isTexts) ? value : undefined)],
]);

function isNumeric(value: unknown): boolean {
  return ['number', 'bigint', 'string'].includes(typeof value) && value !== '' && Number.isFinite(Number(value));
}

export function withoutBigints(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBigints);
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutBigints(item)]));
  return typeof value === 'bigint' ? Number(value) : value;
}

function readPattern(value: unknown): string | undefined {
  try {
    return String(new JavaRegex(value as string, { flags: '', isSearch: true }));
  } catch {
    return undefined;
  }
}

/** Copies the keywords that hold no schema. `onInvalid` is told of each keyword that is left out for its value. */
export function copyConstraints(node: Node, onInvalid: (keyword: string) => void): Schema {
  const rules = new Map(Object.entries(node));
  // OpenAPI 3.0 makes a bound exclusive with a switch beside it.
  for (const [exclusive, inclusive] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (node[exclusive] === true) rules.set(exclusive, node[inclusive]);
    else if (node[exclusive] === false) rules.delete(exclusive);
  }
  const schema: Record<string, unknown> = {};
  for (const [keyword, given] of rules) {
    const read = given === undefined ? undefined : READERS.get(keyword);
    const value = read?.(given);
    if (value !== undefined) schema[keyword] = value;
    else if (read) onInvalid(keyword);
  }
  const { type, enum: choices } = schema as Schema;
  // YAML reads `enum: [1, 2]` as numbers even where the type is a string.
  if (choices && type?.join() === 'string') schema.enum = choices.map((item) => (item === null ? null : toText(item)));
  return schema;
}

/** The types that every one of `parts` allows. Without a `type`, other keywords show which type is meant. */
export function typesOf(parts: readonly Schema[]): string[] {
  const lists = parts.flatMap(({ type }) => (type ? [type] : []));
  const allows = (type: string): boolean =>
    lists.every((list) => list.includes(type) || (type === 'integer' && list.includes('number')));
  if (lists.length > 0) return [...new Set(lists.flat())].filter(allows);
  const has = (...keywords: (keyof Schema)[]): boolean =>
    parts.some((part) => keywords.some((key) => part[key] !== undefined));
  if (has('properties', 'additionalProperties', 'patternProperties', 'required')) return ['object'];
  if (has('items', 'prefixItems')) return ['array'];
  if (has('minimum', 'maximum', 'multipleOf', 'exclusiveMinimum', 'exclusiveMaximum')) return ['number'];
  return has('pattern', 'minLength', 'maxLength', 'format') ? ['string'] : [];
}

/** The schemas that `parts` give a property. */
export function propertySchemas(parts: readonly Schema[], name: string): Schema[] {
  return parts.flatMap(({ properties = {}, patternProperties = {}, additionalProperties }) => {
    const own = Object.entries(patternProperties).flatMap(([pattern, schema]) =>
      new JavaRegex(pattern, { flags: '', isSearch: true }).test(name) ? schema : [],
    );
    if (Object.hasOwn(properties, name)) own.unshift(properties[name] as Schema);
    return own.length === 0 && isRecord(additionalProperties) ? [additionalProperties as Schema] : own;
  });
}

export function itemSchemas(parts: readonly Schema[], index: number): Schema[] {
  return parts
    .map(({ prefixItems, items }) => prefixItems?.[index] ?? items)
    .filter((schema): schema is Schema => isRecord(schema));
}

export function propertyNamesOf(parts: readonly Schema[]): string[] {
  return [...new Set(parts.flatMap(({ properties = {} }) => Object.keys(properties)))];
}

/** The strictest of the lower bounds under one keyword. */
export function largest(parts: readonly Schema[], keyword: keyof Schema, fallback: number): number {
  return Math.max(fallback, ...parts.map((part) => (part[keyword] as number | undefined) ?? fallback));
}

/** The strictest of the upper bounds under one keyword. */
export function smallest(parts: readonly Schema[], keyword: keyof Schema): number {
  return Math.min(...parts.map((part) => (part[keyword] as number | undefined) ?? Infinity));
}
