import { IllegalArgumentException } from 'tureen';

/** Gives a TypeScript enum Java's `values` and `valueOf`, on a copy. Anything else is returned as it is. */
export function withEnumMethods(type: unknown): unknown {
  if (typeof type !== 'object' || type === null || Object.getPrototypeOf(type) !== Object.prototype) return type;
  const members = type as Readonly<Record<string, unknown>>;
  // A numeric enum also maps each number to its name.
  const constants = new Map(Object.entries(members).filter(([name]) => Number.isNaN(Number(name))));
  const isConstant = ([name, value]: [string, unknown]): boolean =>
    /^\p{Lu}/u.test(name) && (typeof value === 'string' || (typeof value === 'number' && value in members));
  if (constants.size === 0 || ![...constants].every(isConstant)) return type;
  const valueOf = (name: string): unknown => {
    if (constants.has(name)) return constants.get(name);
    throw new IllegalArgumentException(`No enum constant ${JSON.stringify(name)}`);
  };
  return Object.defineProperties(
    { ...members },
    { values: { value: () => [...constants.values()] }, valueOf: { value: valueOf } },
  );
}
