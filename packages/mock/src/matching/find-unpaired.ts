/**
 * Gives each expected item an actual item of its own that `fits` it, in any order.
 * Returns the index of the first expected item that gets none, or -1.
 */
export function findUnpaired<Expected, Actual>(
  expected: readonly Expected[],
  actual: readonly Actual[],
  fits: (one: Expected, other: Actual) => boolean,
): number {
  // This is a bipartite matching, so an earlier item may be reassigned.
  const takenBy = new Map<number, number>();
  const assign = (item: number, tried: Set<number>): boolean => {
    const canAssign = (index: number): boolean =>
      !tried.has(index) && fits(expected[item] as Expected, actual[index] as Actual);
    const isFree = (index: number): boolean => !takenBy.has(index) && canAssign(index);
    let found = item < actual.length && isFree(item) ? item : actual.findIndex((_, index) => isFree(index));
    if (found < 0)
      found =
        [...takenBy].find(([index, otherItem]) => canAssign(index) && assign(otherItem, tried.add(index)))?.[0] ?? -1;
    if (found >= 0) takenBy.set(found, item);
    return found >= 0;
  };
  return expected.findIndex((_, item) => !assign(item, new Set()));
}
