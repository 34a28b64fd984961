import { type ClassMark, markOf } from '@tureen/servlet-api/internal';
import { classOf } from '../../../base/platform/class-syntax.ts';
import { layoutOf } from './class-layout.ts';
import type { BaseKind, Json } from './stored-form.ts';

/** A deeper value with instances could overflow the stack when it is read. */
const MAX_DEPTH = 500;
const ADVICE =
  'Use plain data, Date, Map, Set, BigInt, bytes, URL, Intl.Locale or @Serializable classes, ' +
  'or set server.session.storage=memory';

/** The value cannot be written without references, which only a value with instances may use. */
export class NeedsReferences extends Error {}

/** Turns one value into its stored form. Throws if the value would not survive a round trip. */
export class ValueWriter {
  /** The classes of the instances written so far. */
  readonly classes: ClassMark[] = [];
  /** The number of each object, in the order in which the objects were met. Null if references are not used. */
  readonly #numbers: Map<object, number> | null;
  readonly #ancestors = new Set<object>();

  constructor(usesReferences: boolean) {
    this.#numbers = usesReferences ? new Map() : null;
  }

  write(value: unknown): Json {
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return tagged('Number', '-0');
        return Number.isFinite(value) ? value : tagged('Number', String(value));
      case 'bigint':
        return tagged('BigInt', String(value));
      case 'undefined':
        return tagged('undefined', null);
      case 'object':
        return value === null ? null : this.#writeOnce(value);
      default:
        throw new Error(`it holds a ${typeof value}. ${ADVICE}`);
    }
  }

  #writeOnce(value: object): Json {
    if (this.#ancestors.has(value)) this.#checkCycle(value);
    if (this.#numbers) {
      const number = this.#numbers.get(value);
      if (number !== undefined) return tagged('Ref', number);
      if (this.#ancestors.size >= MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} objects deep`);
      this.#numbers.set(value, this.#numbers.size);
    }
    this.#ancestors.add(value);
    const json = this.#writeObject(value);
    this.#ancestors.delete(value);
    return json;
  }

  #checkCycle(value: object): void {
    if (!this.#numbers) throw new NeedsReferences();
    const mark = markOf(Object.getPrototypeOf(value) as object);
    if (mark && layoutOf(mark) === 'converted')
      throw new Error(
        `what ${mark.name}'s toJSON returns leads back to the same ${mark.name}, which does not exist until fromJSON ` +
          'has made it. Leave that reference out, and restore it in fromJSON',
      );
  }

  #writeObject(value: object): Json {
    const prototype = Object.getPrototypeOf(value) as object | null;
    switch (prototype) {
      case Array.prototype:
        if (Object.keys(value).length === (value as unknown[]).length) return this.#writeContent('Array', value);
        throw new Error(`it holds an array with holes or named properties. ${ADVICE}`);
      case Object.prototype:
      case null: {
        refuseSymbolKeys(value, 'an object');
        const entries = Object.entries(value).map(([key, inner]): [string, Json] => [key, this.write(inner)]);
        if (prototype === null) return tagged('Dictionary', entries);
        return Object.hasOwn(value, '$') ? tagged('Object', entries) : Object.fromEntries(entries);
      }
      case Date.prototype:
        return tagged('Date', this.#writeContent('Date', value));
      case Map.prototype:
        return tagged('Map', this.#writeContent('Map', value));
      case Set.prototype:
        return tagged('Set', this.#writeContent('Set', value));
      case Buffer.prototype:
        return tagged('Buffer', (value as Buffer).toString('base64'));
      case Uint8Array.prototype:
        return tagged('Uint8Array', Buffer.from(value as Uint8Array).toString('base64'));
      case ArrayBuffer.prototype:
        return tagged('ArrayBuffer', Buffer.from(value as ArrayBuffer).toString('base64'));
      default:
        return this.#writeInstance(value, prototype);
    }
  }

  /** Uses the built-in methods, because a subclass may override them. */
  #writeContent(base: BaseKind, value: object): Json {
    const write = (inner: unknown): Json => this.write(inner);
    // prettier-ignore
    switch (base) {
      case 'Array': return Array.from(Array.prototype.values.call(value), write);
      case 'Map': return Array.from(Map.prototype.entries.call(value), ([key, inner]) => [write(key), write(inner)]);
      case 'Set': return Array.from(Set.prototype.values.call(value), write);
      case 'Date': return write(Date.prototype.getTime.call(value));
      default: return null;
    }
  }

  #writeInstance(value: object, prototype: object): Json {
    const mark = markOf(prototype);
    if (!mark) {
      if (prototype === URL.prototype) return tagged('URL', (value as URL).href);
      if (prototype === Intl.Locale.prototype) return tagged('Locale', (value as Intl.Locale).toString());
      if (value instanceof Promise) throw new Error('it holds a promise: an await is missing');
      const name = classOf(prototype)?.name || 'a class';
      throw new Error(`it holds an instance of ${name}, which is not marked @Serializable. ${ADVICE}`);
    }
    if (!this.#numbers) throw new NeedsReferences();
    if (!this.classes.includes(mark)) this.classes.push(mark);
    const head = { $: 'Instance', class: this.classes.indexOf(mark) };
    const layout = layoutOf(mark);
    if (layout === 'converted') return { ...head, data: this.write((value as { toJSON(): unknown }).toJSON()) };
    if (layout === 'Object') return { ...head, fields: this.#writeFields(value, mark, layout) };
    const content = this.#writeContent(layout, value);
    return { ...head, base: layout, content, fields: this.#writeFields(value, mark, layout) };
  }

  #writeFields(value: object, mark: ClassMark, base: BaseKind): Json {
    refuseSymbolKeys(value, `an instance of ${mark.name}`);
    const names = Object.getOwnPropertyNames(value);
    // An array's own names are its indexes, then `length`, then the others.
    return (base === 'Array' ? names.slice(names.indexOf('length') + 1) : names).map((name) => {
      const property = Object.getOwnPropertyDescriptor(value, name) ?? {};
      // In newer releases of Node, an error's stack is an accessor.
      const isData = 'value' in property || (base === 'Error' && name === 'stack');
      const inner: unknown = isData ? Reflect.get(value, name) : undefined;
      if (!isData || typeof inner === 'function')
        throw new Error(
          `the field "${name}" of ${mark.name} is ${isData ? 'a function' : 'an accessor'}. Declare it in the class ` +
            `as a method, or give ${mark.name} the methods toJSON() and static fromJSON(data)`,
        );
      return property.enumerable ? [name, this.write(inner)] : [name, this.write(inner), false];
    });
  }
}

function refuseSymbolKeys(value: object, what: string): void {
  if (Object.getOwnPropertySymbols(value).length > 0)
    throw new Error(`it holds ${what} with a symbol as a key. ${ADVICE}`);
}

function tagged(type: string, content: Json): Json {
  return { $: type, v: content };
}
