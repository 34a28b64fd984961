import type { Ajv, ErrorObject, Options, ValidateFunction } from 'ajv';
import { JavaRegex } from '../matching/regex/java-regex.ts';
import { isRecord, show } from '../wire/field.ts';
import { loadLibrary } from '../wire/library.ts';
import { asList, asNode, type Documents, type Node } from './documents.ts';
import { copyConstraints, type Schema } from './schema.ts';

const SINGLE = [
  'items',
  'not',
  'if',
  'then',
  'else',
  'contains',
  'propertyNames',
  'additionalProperties',
  'unevaluatedProperties',
  'unevaluatedItems',
] as const;
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'] as const;
const MAPS = ['properties', 'patternProperties', 'dependentSchemas'] as const;

export type Validator = (value: unknown) => ErrorObject[];

/**
 * The schemas of a description for one direction, as JSON Schema 2020-12. A request need not have the properties that
 * are `readOnly`, and a response need not have those that are `writeOnly`.
 */
export class SchemaSet {
  readonly #documents: Documents;
  readonly #omitted: 'readOnly' | 'writeOnly';
  readonly warn: (message: string) => void;
  readonly #ids = new Map<unknown, string>();
  readonly #targets = new Map<string, Schema>();
  readonly #pending: [id: string, target: unknown][] = [];
  readonly #origins = new WeakMap<Schema, Node>();
  readonly #validators = new Map<boolean, { readonly ajv: Ajv; added: number }>();

  constructor(documents: Documents, omitted: 'readOnly' | 'writeOnly', warn: (message: string) => void) {
    this.#documents = documents;
    this.#omitted = omitted;
    this.warn = warn;
  }

  /** Converts a schema, and every schema that it refers to. */
  read(value: unknown): Schema {
    const schema = this.#convert(value);
    // The targets wait in a list, because a long chain of references would overflow the stack.
    for (let next; (next = this.#pending.pop());) this.#targets.set(next[0], this.#convert(next[1]));
    return schema;
  }

  /** The object in the description that a schema was made from. It has the examples and other annotations. */
  originOf(schema: Schema): Node {
    return this.#origins.get(schema) ?? {};
  }

  /** Lists the schemas that a value must all match: the given ones, their targets and their `allOf`. */
  flatten(schemas: readonly Schema[]): Schema[] {
    const parts = new Set(schemas);
    for (const { $ref, allOf = [] } of parts) {
      if ($ref !== undefined) parts.add(this.#targets.get($ref) as Schema);
      for (const part of allOf) parts.add(part);
    }
    return [...parts];
  }

  /** As `flatten`, with the alternatives of `oneOf` and `anyOf`. */
  expand(schemas: readonly Schema[]): Schema[] {
    const parts = new Set(this.flatten(schemas));
    for (const { oneOf = [], anyOf = [] } of parts)
      for (const part of this.flatten([...oneOf, ...anyOf])) parts.add(part);
    return [...parts];
  }

  /** Compiles a schema. Ajv keeps the result, so a second call for the same schema is cheap. */
  validator(schema: Schema, findsAll = false): Validator {
    const entry = this.#validators.get(findsAll) ?? { ajv: createAjv(findsAll), added: 0 };
    this.#validators.set(findsAll, entry);
    if (entry.added < this.#targets.size)
      for (const [id, target] of [...this.#targets].slice(entry.added)) entry.ajv.addSchema(target, id);
    entry.added = this.#targets.size;
    const validate: ValidateFunction = entry.ajv.compile(schema);
    return (value) => (validate(value) ? [] : (validate.errors as ErrorObject[]));
  }

  #convert(value: unknown, outerOmitted: readonly string[] = []): Schema {
    if (!isRecord(value)) return value === false ? { not: {} } : {};
    const schema = copyConstraints(value, (keyword) =>
      this.warn(`${keyword}: ${show(String(value[keyword]))} in a schema is not valid, and is not checked`),
    );
    if (typeof (value.$ref ?? value.$dynamicRef) === 'string') schema.$ref = this.#idOf(this.#documents.follow(value));
    const omitted = [...outerOmitted, ...this.#omittedProperties(value)];
    schema.required &&= schema.required.filter((name) => !omitted.includes(name));
    this.#convertChildren(value, schema, omitted);
    this.#applyDiscriminator(value, schema);
    const result = value.nullable === true ? allowNull(schema) : schema;
    this.#origins.set(schema, value).set(result, value);
    return result;
  }

  #convertChildren(node: Node, schema: Schema, omitted: readonly string[]): void {
    for (const keyword of SINGLE) {
      if (isRecord(node[keyword])) schema[keyword] = this.#convert(node[keyword]);
      // Ajv's message for `false` names the property that is not allowed.
      else if (typeof node[keyword] === 'boolean') Object.assign(schema, { [keyword]: node[keyword] });
    }
    for (const keyword of LISTS) {
      const items = asList(node[keyword]).map((item) => (keyword === 'allOf' ? this.#asParent(item, node) : item));
      if (items.length > 0) schema[keyword] = items.map((item) => this.#convert(item, omitted));
    }
    for (const keyword of MAPS) {
      const entries = Object.entries(asNode(node[keyword]));
      if (entries.length > 0)
        schema[keyword] = Object.fromEntries(entries.map(([name, item]) => [name, this.#convert(item)]));
    }
  }

  /** A parent that lists its children in `oneOf` would make the validation of a child go round for ever. */
  #asParent(item: unknown, child: Node): unknown {
    const { oneOf, anyOf, ...others } = this.#documents.resolve(item);
    return asList(oneOf ?? anyOf).some((branch) => this.#documents.resolve(branch) === child) ? others : item;
  }

  #omittedProperties(node: Node): string[] {
    if (node.required === undefined && node.allOf === undefined) return [];
    return [node, ...asList(node.allOf).map((part) => this.#documents.resolve(part))]
      .flatMap(({ properties }) => Object.entries(asNode(properties)))
      .filter(([, item]) => (asNode(item)[this.#omitted] ?? this.#documents.resolve(item)[this.#omitted]) === true)
      .map(([name]) => name);
  }

  /** With a discriminator, the value of one property chooses among the alternatives, which may therefore overlap. */
  #applyDiscriminator(node: Node, schema: Schema): void {
    const { propertyName } = asNode(node.discriminator);
    const branches = schema.oneOf ?? schema.anyOf;
    if (typeof propertyName !== 'string' || !branches) return;
    delete schema.oneOf;
    schema.anyOf = branches;
    schema.dependentSchemas = {
      ...schema.dependentSchemas,
      [propertyName]: {
        allOf: branches.map((branch) => ({
          if: { properties: { [propertyName]: { enum: discriminatorValues(node, this.originOf(branch)) } } },
          then: branch,
        })),
      },
    };
  }

  #idOf(target: unknown): string {
    let id = this.#ids.get(target);
    if (id === undefined) {
      this.#ids.set(target, (id = `schema:${this.#ids.size}`));
      this.#pending.push([id, target]);
    }
    return id;
  }
}

/** The values of a discriminator that choose the schema which `reference` points to. The last resort is its name. */
export function discriminatorValues(parent: Node, reference: Node): [string, ...string[]] {
  const nameOf = (target: unknown): string => String(target).replace(/.*\/|\.(?:json|ya?ml)$/g, '');
  const name = nameOf(reference.$ref);
  const mapped = Object.entries(asNode(asNode(parent.discriminator).mapping)).filter(([, to]) => nameOf(to) === name);
  return mapped.length > 0 ? (mapped.map(([key]) => key) as [string]) : [name];
}

function allowNull(schema: Schema): Schema {
  if (schema.$ref !== undefined || LISTS.some((keyword) => keyword in schema))
    return { anyOf: [schema, { type: ['null'] }] };
  schema.type &&= [...new Set([...schema.type, 'null'])];
  schema.enum &&= [...schema.enum, null];
  return schema;
}

function createAjv(allErrors: boolean): Ajv {
  const Ajv2020 = loadLibrary('ajv/dist/2020.js') as new (options: Options) => Ajv;
  const compilePattern = (pattern: string): JavaRegex => new JavaRegex(pattern, { flags: '', isSearch: true });
  const ajv = new Ajv2020({
    allErrors,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    inlineRefs: false,
    ownProperties: true,
    multipleOfPrecision: 6,
    code: { regExp: Object.assign(compilePattern, { code: 'new RegExp' }), optimize: false },
  });
  (loadLibrary('ajv-formats') as (instance: Ajv) => void)(ajv);
  return ajv;
}
