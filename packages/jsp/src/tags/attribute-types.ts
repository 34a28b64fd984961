import { elRuntime, Markup, toBoolean, toInteger, toNumber, toText } from '../el/index.ts';

export type Coercion = (value: unknown) => unknown;

const toWhole: Coercion = (value) => (typeof value === 'bigint' ? value : toInteger(value));
const toDouble: Coercion = (value) => elRuntime.double(toNumber(value));
const toCharacter: Coercion = (value) => toText(value).charAt(0) || '\0';

function orNull(coerce: Coercion): Coercion {
  return (value) => (value === null || value === undefined ? null : coerce(value));
}

// prettier-ignore
const COERCIONS = new Map<string, Coercion>(Object.entries({
  String: (value: unknown) => (value instanceof Markup ? value : toText(value)),
  boolean: toBoolean, Boolean: orNull(toBoolean), char: toCharacter, Character: orNull(toCharacter),
  byte: toWhole, short: toWhole, int: toWhole, long: toWhole, float: toDouble, double: toDouble,
  Byte: orNull(toWhole), Short: orNull(toWhole), Integer: orNull(toWhole), Long: orNull(toWhole),
  Float: orNull(toDouble), Double: orNull(toDouble),
  Number: orNull((value) => (typeof value === 'string' ? toNumber(value) : value)),
}));

/** EL's coercion to a Java type. Returns `undefined` for a type whose values stay as they are. */
export function coercionTo(type: string | undefined): Coercion | undefined {
  return type === undefined ? undefined : COERCIONS.get(type.replace(/^java\.lang\./, ''));
}
