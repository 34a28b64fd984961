/** A method of one of Java's classes. Its parameters without a default are required. */
export type BuiltIn<Self = unknown> = (self: Self, ...args: unknown[]) => unknown;

export type MethodTable = ReadonlyMap<string, BuiltIn>;

/** A table in which only the listed names are found, and none that objects inherit. */
export function methodTable<Self>(methods: Readonly<Record<string, BuiltIn<Self>>>): MethodTable {
  return new Map(Object.entries(methods)) as MethodTable;
}
