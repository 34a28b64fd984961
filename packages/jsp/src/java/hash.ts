/** Java's `String.hashCode`. */
export function stringHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

function hashOf(key: unknown): number {
  if (typeof key === 'string') return stringHash(key);
  if (typeof key === 'boolean') return key ? 1231 : 1237;
  return typeof key === 'number' ? key ^ Math.floor(key / 2 ** 32) : 0;
}

/** Distinct keys in the order in which a `HashMap` gives them, after they were added in the given order. */
export function hashOrder(keys: readonly unknown[]): unknown[] {
  let buckets = 16;
  while (keys.length > buckets * 0.75) buckets *= 2;
  const bucketOf = (key: unknown): number => (hashOf(key) ^ (hashOf(key) >>> 16)) & (buckets - 1);
  return keys.toSorted((a, b) => bucketOf(a) - bucketOf(b));
}
