import { groupPairs, type Pairs } from '../wire/name-values.ts';
import { parseJson } from '../wire/parse-limits.ts';
import type { SchemaSet } from './schema-set.ts';
import { itemSchemas, propertyNamesOf, propertySchemas, type Schema, typesOf } from './schema.ts';

const SEPARATORS = new Map(Object.entries({ spaceDelimited: ' ', pipeDelimited: '|' }));

/** How a parameter or a field of a form is written. */
export interface Serialization {
  readonly name: string;
  readonly style: string;
  readonly explode: boolean;
  readonly schemas: readonly Schema[];
}

function allowedTypes(set: SchemaSet, schemas: readonly Schema[]): string[] {
  return set.expand(schemas).flatMap((part) => [...typesOf([part]), ...(part.enum ?? []).map((value) => typeof value)]);
}

/** Reads a text as the type that its schema asks for. A text that is not of that type stays a text, and so is refused. */
export function fromText(set: SchemaSet, schemas: readonly Schema[], text: string): unknown {
  const value = asOtherType(allowedTypes(set, schemas), text);
  if (value === text || !allowedTypes(set, schemas).includes('string')) return value;
  return schemas.every((schema) => set.validator(schema)(value).length === 0) ? value : text;
}

function asOtherType(types: readonly string[], text: string): unknown {
  const allows = (...names: string[]): boolean => names.some((name) => types.includes(name));
  if (allows('integer', 'number') && /^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(text)) return Number(text);
  if (allows('boolean') && /^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (allows('null') && text === '') return null;
  try {
    return allows('object', 'array') && /^\s*[[{]/.test(text) ? parseJson(text) : text;
  } catch {
    return text;
  }
}

/** Finds a parameter among the pairs that were sent, by the rules of its style. Returns `undefined` if it is not there. */
export function readValue(set: SchemaSet, serialization: Serialization, pairs: Pairs): unknown {
  const { name, style, explode, schemas } = serialization;
  const types = allowedTypes(set, schemas);
  const parts = set.expand(schemas);
  const isForm = !['simple', 'label', 'matrix'].includes(style);
  const sent = pairs.filter(([key]) => key === name).map(([, value]) => value);
  if (sent.length === 0) {
    const members = isForm && types.includes('object') ? membersOf(serialization, parts, pairs) : [];
    return members.length > 0 ? toObject(set, parts, members) : undefined;
  }
  const texts = isForm ? sent : [sent.join().replace(style === 'label' ? /^\./ : style === 'matrix' ? /^;/ : /^$/, '')];
  const separator =
    explode && !isForm ? (style === 'label' ? '.' : style === 'matrix' ? ';' : ',') : (SEPARATORS.get(style) ?? ',');
  const bare = (text: string): string =>
    style === 'matrix' && text.startsWith(`${name}=`) ? text.slice(name.length + 1) : text;
  const pieces =
    isForm && explode && style === 'form' ? texts : texts.flatMap((text) => bare(text).split(separator).map(bare));
  const isScalar = types.some((type) => !['array', 'object', 'null'].includes(type));
  if (types.includes('array') && (pieces.length > 1 || !isScalar))
    return pieces.map((piece, at) => fromText(set, itemSchemas(parts, at), style === 'simple' ? piece.trim() : piece));
  if (types.includes('object') && !isScalar && !/^\s*\{/.test(sent.join()) && !(isForm && explode))
    return toObject(set, parts, explode ? pieces.map(splitAtEquals) : inTwos(pieces));
  return fromText(set, schemas, bare(texts[0] as string));
}

/** The members of an object that has no pair of its own: `name[key]=value`, or each member as a parameter. */
function membersOf({ name, style, explode }: Serialization, parts: readonly Schema[], pairs: Pairs): Pairs {
  if (style === 'deepObject')
    return pairs.flatMap(([key, value]) =>
      key.startsWith(`${name}[`) ? [[key.slice(name.length + 1).replace(']', ''), value] as const] : [],
    );
  const names = propertyNamesOf(parts);
  return explode ? pairs.filter(([key]) => names.length === 0 || names.includes(key)) : [];
}

const splitAtEquals = (piece: string): Pairs[number] => [piece.replace(/=.*/s, ''), piece.replace(/^[^=]*=?/, '')];
const inTwos = (pieces: readonly string[]): Pairs =>
  pieces.flatMap((piece, at) => (at % 2 === 0 ? [[piece, pieces[at + 1] ?? ''] as const] : []));

/** Builds an object from the fields of a form. `serializationOf` gives the style of a field that is not the default. */
export function toObject(
  set: SchemaSet,
  parts: readonly Schema[],
  pairs: Pairs,
  serializationOf: (name: string) => Partial<Serialization> = () => ({}),
): Record<string, unknown> {
  const groups = new Map<string, [string, string][]>();
  for (const [key, values] of Object.entries(groupPairs(pairs))) {
    const isDeclared = propertyNamesOf(parts).includes(key);
    // `tags[]` and `tags[0]` are items of `tags`, and `card[number]` is a member of `card`.
    const item = isDeclared ? key : key.replace(/^([^[]+)\[\d*\]$/, '$1');
    const name = isDeclared ? key : item.replace(/(?<=.)\[.*/s, '');
    const group = groups.get(name) ?? [];
    for (const value of values) group.push([item, value]);
    groups.set(name, group);
  }
  const entries = [...groups].map(([name, own]) => {
    const schemas = propertySchemas(parts, name);
    const isNested = own[0]?.[0] !== name;
    const style = { name, schemas, style: isNested ? 'deepObject' : 'form', explode: true, ...serializationOf(name) };
    if (isNested && allowedTypes(set, schemas).includes('array')) return [name, toItems(set, style, own)] as const;
    return [name, readValue(set, style, own) ?? own[0]?.[1]] as const;
  });
  return Object.fromEntries(entries);
}

/** Reads `items[0][price]=1` as an array of objects. */
function toItems(set: SchemaSet, serialization: Serialization, pairs: Pairs): unknown[] {
  const items = itemSchemas(set.expand(serialization.schemas), 0);
  const byIndex: Schema = { additionalProperties: items[0] ?? {} };
  return Object.values(toObject(set, [byIndex], membersOf(serialization, [], pairs)));
}
