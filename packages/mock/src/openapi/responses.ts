import { stringifyExact } from '../wire/exact-json.ts';
import { isRecord } from '../wire/field.ts';
import type { ResponseDefinition } from '../wire/types.ts';
import { asNode, type Documents, entriesOf, type Node } from './documents.ts';
import { essenceOf, isJsonType, isXmlType, toText } from './media-types.ts';
import { sample } from './sample.ts';
import type { SchemaSet } from './schema-set.ts';
import { type Schema, typesOf } from './schema.ts';
import { toXml } from './xml-values.ts';

/** The headers that describe the bytes of a real response, which a sample would misstate. */
const FRAMING = /^(?:content-(?:type|length|encoding)|transfer-encoding|connection)$/i;

/** The responses of one operation. */
export class Responses {
  readonly #byKey: ReadonlyMap<string, Node>;
  readonly #documents: Documents;
  readonly #set: SchemaSet;

  constructor(responses: unknown, documents: Documents, set: SchemaSet) {
    this.#byKey = new Map(
      entriesOf(responses).map(([key, response]) => [key.toLowerCase(), documents.resolve(response)]),
    );
    this.#documents = documents;
    this.#set = set;
    // This finds a broken `$ref` also in the responses that are not sent.
    for (const { content } of this.#byKey.values())
      for (const media of Object.values(asNode(content))) set.read(asNode(media).schema);
  }

  /**
   * Builds the response for a status, or else the lowest success, in each of its media types with JSON first.
   * Throws if the operation has no response for the status.
   */
  build(wanted?: string): [ResponseDefinition, ...ResponseDefinition[]] {
    const keys = [...this.#byKey.keys()];
    const candidates =
      wanted === undefined
        ? [/^2/, /^default$/, /^[3-9]/].map((pattern) => keys.find((key) => pattern.test(key)))
        : [wanted.toLowerCase(), ...(/^\d{3}$/.test(wanted) ? [`${wanted.charAt(0)}xx`, 'default'] : [])];
    const key = candidates.find((candidate) => this.#byKey.has(candidate as string));
    if (key === undefined && wanted !== undefined)
      throw new Error(`it has no response ${wanted}, only ${keys.join(', ')}`);
    const statusCode = Number((wanted ?? key ?? '').replace(/xx$/i, '00')) || 200;
    const response = this.#byKey.get(key as string) ?? {};
    const headers = this.#headers(response);
    const content = Object.entries(asNode(response.content)).sort(
      ([one], [other]) => Number(isJsonType(other)) - Number(isJsonType(one)),
    );
    const [first = { statusCode, headers }, ...others] = content.map(([range, media]) => {
      const { type, text } = this.#body(range, asNode(media));
      const body = text === '' ? undefined : ({ type: 'STRING', string: text } as const);
      return { statusCode, headers: { ...headers, 'content-type': [type] }, body };
    });
    return [first, ...others];
  }

  #headers(response: Node): Record<string, string[]> {
    const entries = Object.entries(asNode(response.headers)).filter(
      ([name]) => !FRAMING.test(name) && /^[\w.-]+$/.test(name),
    );
    return Object.fromEntries(
      entries.map(([name, given]) => {
        const header = this.#documents.resolve(given);
        const [media] = Object.values(asNode(header.content));
        const { value } = this.#valueOf(media === undefined ? header : asNode(media));
        const parts =
          media !== undefined ? [value] : isRecord(value) ? Object.entries(value).flat() : [value ?? ''].flat();
        return [name, [parts.map(toText).join().replace(/\s+/g, ' ').trim()]];
      }),
    );
  }

  #valueOf(holder: Node): { value: unknown; schema: Schema } {
    const schema = this.#set.read(holder.schema);
    const named = Object.values(asNode(holder.examples)).map((example) => this.#documents.resolve(example).value);
    const example = [holder.example, ...named].find((value) => value !== undefined);
    if (example !== undefined || holder.schema === undefined) return { value: example, schema };
    return { value: sample(this.#set, schema), schema };
  }

  #body(range: string, media: Node): { type: string; text: string } {
    const { value, schema } = this.#valueOf(media);
    const type = range.includes('*') ? concreteType(range, value) : range;
    if (value === undefined) return { type, text: '' };
    if (isJsonType(type)) {
      const isString = typesOf(this.#set.flatten([schema])).includes('string');
      // An example of an object is often written as a string of JSON.
      const isWritten = typeof value === 'string' && !isString && /^\s*[[{]/.test(value);
      return { type, text: isWritten ? value : stringifyExact(value) };
    }
    if (isXmlType(type) && typeof value !== 'string') return { type, text: toXml(this.#set, schema, value) };
    if (essenceOf(type) !== 'application/x-www-form-urlencoded' || !isRecord(value))
      return { type, text: toText(value) };
    const fields = Object.entries(value).flatMap(([name, item]) =>
      [item].flat().map((one): [string, string] => [name, toText(one)]),
    );
    return { type, text: new URLSearchParams(fields).toString() };
  }
}

function concreteType(range: string, value: unknown): string {
  if (!/^(?:\*|application|text)\//.test(range)) return 'application/octet-stream';
  return range.startsWith('text/') || (typeof value === 'string' && !range.includes('json'))
    ? 'text/plain'
    : 'application/json';
}
