import { isDeepStrictEqual } from 'node:util';
import { isRecord } from '../wire/field.ts';
import { asList, asNode } from './documents.ts';
import { toText } from './media-types.ts';
import { sampleNumber, sampleString } from './sample-scalars.ts';
import { discriminatorValues, type SchemaSet } from './schema-set.ts';
import {
  itemSchemas,
  largest,
  propertyNamesOf,
  propertySchemas,
  type Schema,
  smallest,
  typesOf,
  withoutBigints,
} from './schema.ts';

/** Past this depth or this many values, a sample gets only what its schema requires. */
const FULL_DEPTH = 8;
const FULL_SIZE = 1500;
const MAX_SIZE = 200_000;

interface Position {
  /** The schemas of the properties and items that lead here. Meeting one again means that the schema is recursive. */
  readonly path: readonly Schema[];
  readonly isMinimal: boolean;
  /** Tells the items of an array apart. */
  readonly variant: number;
}

/** Makes a value for a schema, from its examples where it has them. */
export function sample(schemas: SchemaSet, schema: Schema): unknown {
  const start = { path: [], isMinimal: false, variant: 0 };
  const value = new Sampler(schemas, false).sample([schema], start, new Set());
  if (value !== undefined) return value;
  schemas.warn('The schema of a response requires itself, so its sample lacks a required property. Give an example');
  return new Sampler(schemas, true).sample([schema], start, new Set());
}

class Sampler {
  readonly #schemas: SchemaSet;
  /** Whether a required property that would never end is left out. */
  readonly #cutsRecursion: boolean;
  #size = 0;

  constructor(schemas: SchemaSet, cutsRecursion: boolean) {
    this.#cutsRecursion = cutsRecursion;
    this.#schemas = schemas;
  }

  /** `decided` holds the alternatives among which one has been chosen, and added to `given`. */
  sample(given: readonly Schema[], at: Position, decided: ReadonlySet<unknown>): unknown {
    if (++this.#size > MAX_SIZE)
      throw new Error(`a sample of its schema needs more than ${MAX_SIZE} values. Give an example`);
    const parts = this.#schemas.flatten(given);
    const types = typesOf(parts);
    const [example, owner] = this.#exampleOf(parts, types, at.variant);
    // The example of one part of an `allOf` lacks the properties of the other parts.
    const covered = this.#schemas.flatten(owner ? [owner] : []);
    const isPartial = isRecord(example) && parts.some((part) => part.properties && !covered.includes(part));
    if (example !== undefined && !isPartial) return example;
    const value = this.#choose(given, parts, at, decided);
    if (value === undefined) return types.includes('null') ? null : undefined;
    return isRecord(value) && isRecord(example) ? { ...value, ...example } : value;
  }

  #exampleOf(parts: readonly Schema[], types: readonly string[], variant: number): [unknown?, Schema?] {
    const constant = parts.find((part) => 'const' in part);
    if (constant) return [constant.const, constant];
    for (const part of variant === 0 ? parts : []) {
      const { example, examples, default: fallback } = this.#schemas.originOf(part);
      const value = asType(example ?? asList(examples)[0], types);
      if (value !== undefined) return [value, part];
      const usual = asType(fallback, types);
      if (usual !== undefined && usual !== '' && typeof usual !== 'object' && !part.enum) return [usual, part];
    }
    return [];
  }

  /** Tries the alternatives of the first open choice. Where a value can match the wrong ones, the result is validated. */
  #choose(given: readonly Schema[], parts: readonly Schema[], at: Position, decided: ReadonlySet<unknown>): unknown {
    const choice = parts.flatMap(choicesOf).find(({ key }) => !decided.has(key));
    if (!choice) return this.#build(parts, at);
    const { key, branches, mustValidate } = choice;
    const attempts = mustValidate ? [at, { ...at, isMinimal: true }, { ...at, variant: at.variant + 1 }] : [at];
    const chosen = branches.find((branch) => parts.includes(branch));
    let first: unknown;
    for (const attempt of attempts) {
      for (const branch of chosen ? [chosen] : branches) {
        const value = this.sample([...given, branch], attempt, new Set(decided).add(key));
        if (value !== undefined && (!mustValidate || this.#isValid(given, value))) return value;
        first ??= value;
      }
      if (this.#size > 10 * FULL_SIZE) break;
    }
    if (parts.some((part) => this.#schemas.originOf(part).nullable === true) && this.#isValid(given.slice(0, 1), null))
      return null;
    if (first !== undefined)
      this.#schemas.warn('No sample was found that fits a oneOf, not or if in a response. Give an example');
    return first;
  }

  #isValid(schemas: readonly Schema[], value: unknown): boolean {
    const plain = withoutBigints(value);
    return schemas.every((schema) => this.#schemas.validator(schema)(plain).length === 0);
  }

  #build(parts: readonly Schema[], at: Position): unknown {
    const [choices, ...others] = parts.flatMap((part) => (part.enum ? [part.enum] : []));
    if (choices) return this.#fromEnum(parts, choices, others, at.variant);
    const types = typesOf(parts);
    const type = types.find((name) => name !== 'null') ?? types[0] ?? 'object';
    if (type === 'object') return this.#object(parts, at);
    if (type === 'array') return this.#array(parts, at);
    if (type === 'string') return sampleString(parts, at.variant);
    if (type === 'boolean') return at.variant % 2 === 0;
    return type === 'null' ? undefined : sampleNumber(parts, type === 'integer', at.variant);
  }

  #fromEnum(parts: readonly Schema[], choices: unknown[], others: unknown[][], variant: number): unknown {
    const allowed = choices.filter(
      (value) => value !== null && others.every((list) => list.some((other) => isDeepStrictEqual(other, value))),
    );
    const usual = parts.map((part) => this.#schemas.originOf(part).default).find((value) => allowed.includes(value));
    return allowed[(Math.max(allowed.indexOf(usual), 0) + variant) % allowed.length] ?? null;
  }

  #child(schemas: readonly Schema[], at: Position, variant: number): unknown {
    const [schema = {}] = schemas;
    if (at.path.includes(schema)) return undefined;
    return this.sample(schemas, { ...at, path: [...at.path, schema], variant }, new Set());
  }

  #isMinimal({ path, isMinimal }: Position): boolean {
    return isMinimal || path.length >= FULL_DEPTH || this.#size > FULL_SIZE;
  }

  #array(parts: readonly Schema[], at: Position): unknown {
    const min = largest(parts, 'minItems', parts.some(({ contains }) => contains) ? 1 : 0);
    const tuple = Math.max(0, ...parts.map(({ prefixItems }) => prefixItems?.length ?? 0));
    const length = Math.min(Math.max(min, tuple, this.#isMinimal(at) ? 0 : 1), smallest(parts, 'maxItems'));
    const isSet = parts.some(({ uniqueItems }) => uniqueItems);
    const items = [];
    for (let index = 0; index < length; index++) {
      const schemas = [...itemSchemas(parts, index), ...parts.flatMap(({ contains }) => contains ?? [])];
      const item = this.#child(schemas, at, at.variant + (isSet ? index : 0));
      if (item === undefined) return index < min ? undefined : items;
      items.push(item);
    }
    return items;
  }

  #object(parts: readonly Schema[], at: Position): unknown {
    const required = new Set(parts.flatMap((part) => part.required ?? []));
    const [min, max] = [largest(parts, 'minProperties', 0), smallest(parts, 'maxProperties')];
    const values = new Map<string, unknown>();
    let room = max - required.size;
    for (const name of this.#namesFor(parts, required, min)) {
      const schemas = propertySchemas(parts, name);
      const isWanted = room > 0 && (values.size < min || !this.#isMinimal(at)) && this.#isSent(parts, schemas, name);
      if (!required.has(name) && !isWanted) continue;
      const value = this.#discriminatorValue(parts, schemas, name) ?? this.#child(schemas, at, at.variant);
      if (value === undefined && required.has(name) && !this.#cutsRecursion) return undefined;
      if (value !== undefined) values.set(name, value);
      if (!required.has(name)) room--;
    }
    return Object.fromEntries(values);
  }

  #namesFor(parts: readonly Schema[], required: ReadonlySet<string>, min: number): Set<string> {
    const names = new Set([...propertyNamesOf(parts), ...required]);
    const isMap = names.size === 0 && parts.some(({ additionalProperties }) => isRecord(additionalProperties));
    const rules = parts.flatMap(({ propertyNames, patternProperties = {} }): Schema[] => [
      ...(isRecord(propertyNames) ? [propertyNames] : []),
      ...Object.keys(patternProperties)
        .slice(0, 1)
        .map((pattern) => ({ pattern })),
    ]);
    const at = { path: [], isMinimal: true };
    for (
      let variant = 0, missing = Math.max(min - names.size, Number(isMap));
      variant < Math.min(missing, FULL_SIZE);
      variant++
    ) {
      const name =
        rules.length > 0
          ? this.sample([...rules, { type: ['string'] }], { ...at, variant }, new Set())
          : `additionalProp${variant + 1}`;
      names.add(String(name));
    }
    return names;
  }

  /** Whether an optional property may be in a response. */
  #isSent(parts: readonly Schema[], schemas: readonly Schema[], name: string): boolean {
    const isClosed = (part: Schema): boolean =>
      (part.additionalProperties as unknown) === false && propertySchemas([part], name).length === 0;
    const isForbidden = (part: Schema): boolean =>
      this.#schemas.originOf(part).writeOnly === true || isDeepStrictEqual(part.not, {});
    return !parts.some(isClosed) && !this.#schemas.flatten(schemas).some(isForbidden);
  }

  #discriminatorValue(parts: readonly Schema[], schemas: readonly Schema[], name: string): string | undefined {
    const origins = parts.map((part) => this.#schemas.originOf(part));
    const parent = origins.find(({ discriminator }) => asNode(discriminator).propertyName === name);
    if (!parent) return undefined;
    const branches = asList(parent.oneOf ?? parent.anyOf);
    const reference =
      origins.find((origin) => branches.includes(origin)) ?? origins.find(({ $ref }) => $ref !== undefined);
    return reference?.$ref === undefined
      ? undefined
      : discriminatorValues(parent, reference).find((value) => this.#isValid(schemas, value));
  }
}

function choicesOf(part: Schema): { key: unknown; branches: Schema[]; mustValidate: boolean }[] {
  const nullLast = (branches: Schema[]): Schema[] => {
    const isNull = (branch: Schema): number => Number(branch.type?.join() === 'null');
    return branches.toSorted((one, other) => isNull(one) - isNull(other));
  };
  const choices = [];
  if (part.anyOf) choices.push({ key: part.anyOf, branches: nullLast(part.anyOf), mustValidate: false });
  if (part.oneOf)
    choices.push({ key: part.oneOf, branches: nullLast(part.oneOf), mustValidate: part.oneOf.length > 1 });
  if (part.not) choices.push({ key: part.not, branches: [{}], mustValidate: true });
  if (part.if) {
    const branches = [{ allOf: [part.if, part.then ?? {}] }, part.else ?? {}];
    choices.push({ key: part.if, branches, mustValidate: true });
  }
  return choices;
}

/** Returns an example as a value of one of `types`, or `undefined`. Authors often quote numbers, or leave strings bare. */
function asType(example: unknown, types: readonly string[]): unknown {
  if (example === undefined || example === null) return undefined;
  const actual = Array.isArray(example)
    ? 'array'
    : typeof example === 'bigint' || Number.isInteger(example)
      ? 'integer'
      : typeof example;
  if (types.length === 0 || types.includes(actual) || (actual === 'integer' && types.includes('number')))
    return example;
  if (typeof example !== 'string')
    return types.includes('string') && typeof example !== 'object' ? toText(example) : undefined;
  try {
    const parsed: unknown = JSON.parse(example);
    return typeof parsed === 'string' ? undefined : asType(parsed, types);
  } catch {
    return undefined;
  }
}
