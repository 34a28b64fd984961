import { checked, findMethod, hasMember, isGuarded, isHiddenName, toAccessorSuffix, typeName } from './access.ts';
import { findBuiltIn, standsForJavaClass } from './built-ins/index.ts';
import { StaticClass } from './built-ins/statics.ts';
import { checkIndex, toBoolean, toInteger, toJavaScript, toNumber } from './coerce.ts';
import { isPlainObject, MapView, unbox } from './collections.ts';
import { ELException, quote } from './errors.ts';
import { mapGet, mapSet, readOnly } from './maps.ts';
import { toText } from './print.ts';

const NO_CLASS = Symbol('no class');

/** What one `a.name` of a page has learned about the objects that it reads. The generated code looks here first. */
export class PropertySite {
  /** The class whose instances have the property as a field. */
  fieldOwner: unknown = NO_CLASS;
  /** The class whose instances have a method `getName`. */
  getterOwner: unknown = NO_CLASS;
  readonly #name: string;
  readonly #getterName: string;

  constructor(name: string) {
    this.#name = name;
    this.#getterName = `get${toAccessorSuffix(name)}`;
  }

  /** Finishes a read of the field that gave no string, number or boolean. */
  afterField(base: object, value: unknown): unknown {
    return typeof value === 'object' ? checked(value, this.#name) : getProperty(base, this.#name);
  }

  /** Reads from an object of a class that this site does not know. */
  read(base: unknown): unknown {
    if (typeof base === 'object' && base !== null && !(base instanceof MapView || base instanceof Map))
      this.#learn(base);
    return getProperty(base, this.#name);
  }

  #learn(base: object): void {
    const prototype = Object.getPrototypeOf(base) as object | null;
    const type = base.constructor;
    // Data from a client can have a key `constructor`, which says nothing about its class.
    if (type !== prototype?.constructor || base === globalThis) return;
    const getter = isPlainObject(base) ? null : findGetter(base, this.#name);
    if (getter === this.#getterName && !Object.hasOwn(base, getter)) this.getterOwner = type;
    else if (getter === null && hasMember(base, this.#name) && !isGuarded(base)) this.fieldOwner = type;
  }
}

/** EL's `base[key]`. */
export function getProperty(base: unknown, key: unknown): unknown {
  if (base === null || base === undefined || key === null) return null;
  if (base instanceof MapView) return mapGet(base, key);
  if (base instanceof Map) return mapGet(base, key);
  const name = toText(key);
  if (isPlainObject(base) && !isGuarded(base)) return readPlainObject(base, name);
  if (isHiddenName(name)) return null;
  if (isIndexed(base) && !/^[A-Za-z]/.test(name)) return checked(base[toInteger(key)], 'The item');
  if (base instanceof StaticClass) return base.getField(name);
  const plain = unbox(base);
  if (typeof plain === 'object' || typeof plain === 'function') {
    const value = readMember(plain as object, name);
    if (value !== undefined) return value;
  }
  return readBuiltIn(base, name);
}

function isIndexed(value: unknown): value is unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function readPlainObject(base: Record<string, unknown>, name: string): unknown {
  const value = mapGet(base, name);
  const getter = value === null ? findGetter(base, name) : null;
  return getter === null ? value : callGetter(base, getter);
}

/** Reads through a getter, or else a field. Returns `undefined` if there is neither. */
function readMember(base: object, name: string): unknown {
  const getter = findGetter(base, name);
  if (getter !== null) return callGetter(base, getter);
  if (!hasMember(base, name)) return undefined;
  const value: unknown = Reflect.get(base, name);
  return typeof value === 'function' ? undefined : checked(value, name);
}

/** The name of the method that reads a property, or null. */
function findGetter(base: object, name: string): string | null {
  if (name === '') return null;
  const suffix = toAccessorSuffix(name);
  return [`get${suffix}`, `is${suffix}`].find((getter) => findMethod(base, getter)?.length === 0) ?? null;
}

function callGetter(base: object, getter: string): unknown {
  return checked(findMethod(base, getter)?.call(base), `${getter}()`);
}

function isBean(object: object): boolean {
  return !isGuarded(object) && (object instanceof Error || !standsForJavaClass(object));
}

/** Reads a property that Java's class has, such as a date's `time`. */
function readBuiltIn(base: unknown, name: string): unknown {
  const suffix = toAccessorSuffix(name);
  const getter = findBuiltIn(base, `get${suffix}`) ?? findBuiltIn(base, `is${suffix}`);
  const method = getter ?? (name === 'length' || name === 'size' ? findBuiltIn(base, name) : null);
  if (method?.length === 1) return method(base) ?? null;
  const plain = unbox(base);
  // An optional field of the application's class may be missing altogether.
  if (typeof plain === 'function' || (typeof plain === 'object' && isBean(plain as object))) return null;
  throw new ELException(`A value of type ${typeName(plain)} has no property ${quote(name)} that EL can read`);
}

/**
 * EL's `base[key] = value`, which returns the value. A string becomes a number or a boolean if the property of a
 * class's instance holds one now, as Java would convert it to the property's type.
 */
export function setProperty(base: unknown, key: unknown, value: unknown): unknown {
  const name = toText(key);
  if (typeof base !== 'object' || base === null || key === null) {
    throw new ELException(`Cannot set the property ${quote(name)} of a value of type ${typeName(base)}`);
  }
  if (base instanceof Map || base instanceof MapView) mapSet(base, key, value);
  else if (Array.isArray(base)) base[checkIndex(key, base.length)] = toJavaScript(value);
  else if (isPlainObject(base) && !isGuarded(base)) mapSet(base, key, value);
  else writeMember(base, name, toJavaScript(value));
  return value;
}

function writeMember(base: object, name: string, value: unknown): void {
  const current = readMember(base, name);
  const converted = typeof value === 'string' ? convertLike(current, value) : value;
  const setter = name === '' ? null : findMethod(base, `set${toAccessorSuffix(name)}`);
  const builtIn = findBuiltIn(base, `set${toAccessorSuffix(name)}`);
  if (setter) checked(setter.call(base, converted), `The result of setting ${name}`);
  else if (builtIn && name !== '') builtIn(base, value);
  else {
    const isField = name in base ? hasMember(base, name) && findMethod(base, name) === null : !isHiddenName(name);
    if (!isField || isGuarded(base) || !Reflect.set(base, name, converted)) throw readOnly(name);
  }
}

function convertLike(current: unknown, text: string): unknown {
  if (typeof current === 'number') return toNumber(text);
  return typeof current === 'boolean' ? toBoolean(text) : text;
}
