import { checked, findMethod, hasMember, isGuarded, typeName } from './access.ts';
import { findBuiltIn } from './built-ins/index.ts';
import { StaticClass } from './built-ins/statics.ts';
import { isPlainObject, unbox } from './collections.ts';
import { ELException, quote } from './errors.ts';
import { callFunction } from './lambda.ts';
import { toText } from './print.ts';
import { getProperty } from './properties.ts';

/** EL's `base[key](args)`: the application's own method, or else the one that Java's class has. */
export function callMethod(base: unknown, key: unknown, args: readonly unknown[]): unknown {
  const name = toText(key);
  const plain = unbox(base);
  const object = typeof plain === 'object' || typeof plain === 'function' ? plain : null;
  const own = object && !(base instanceof StaticClass) ? findMethod(object, name) : null;
  if (own) return callFunction(own, args, object);
  const builtIn = findBuiltIn(base, name);
  if (builtIn && args.length >= builtIn.length - 1) return checked(builtIn(base, ...args), `The result of ${name}()`);
  const field = object && args.length === 0 ? findField(object, name) : null;
  if (field !== null) return getProperty(object, field);
  const type = base instanceof StaticClass ? `The class ${base.name}` : `A value of type ${typeName(plain)}`;
  throw new ELException(`${type} has no method ${quote(name)} that EL can call with ${args.length} arguments`);
}

/** The field that stands in for a getter or a record's accessor, so that `user.getName()` works on `{ name }`. */
function findField(object: object, method: string): string | null {
  if (isGuarded(object)) return null;
  const suffix = /^(?:get|is)([A-Z].*)/.exec(method)?.[1];
  const property = suffix === undefined ? null : suffix.charAt(0).toLowerCase() + suffix.slice(1);
  const field = [method, property, suffix].find((name) => typeof name === 'string' && hasMember(object, name));
  // An optional field of a plain object may be missing altogether.
  return field ?? (isPlainObject(object) ? property : null);
}
