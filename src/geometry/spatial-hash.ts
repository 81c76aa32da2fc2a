/** Keeps the round numbers of an editor's grid, and their halves and quarters, well inside their buckets. */
const OFFSET = 0.43;

/** The whole number under which to file a value in a hash table, so that nearly equal values nearly always meet. */
export function bucketOf(value: number): number {
  return Math.floor(value + OFFSET);
}

/** The key of a bucket that has several numbers, one more at each call. It stays a small integer, which is quickest. */
export function mixKey(key: number, bucket: number): number {
  // The factor is a large prime. Thirty bits are what JavaScript engines store without allocating.
  return (Math.imul(key, 1000003) + bucket) & 0x3fffffff;
}
