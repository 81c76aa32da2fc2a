/**
 * Whether two values hold the same plain data, at any depth: objects, arrays, typed arrays and simple values.
 * Properties whose names are in `ignored` do not count. Anything else, such as a function or a Map, equals only itself.
 */
export function isSameData(a: unknown, b: unknown, ignored: readonly string[] = []): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (ArrayBuffer.isView(a)) return haveSameBytes(a, b as ArrayBufferView);
  if (Array.isArray(a)) {
    const other = b as unknown[];
    let at = 0;
    while (at < a.length && isSameData(a[at], other[at], ignored)) at++;
    return at === a.length && at === other.length;
  }
  // A Map, a buffer and their like have no properties to compare.
  if (Object.prototype.toString.call(a) !== "[object Object]") return false;
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every(
      (key) => ignored.includes(key) || (Object.hasOwn(b, key) && isSameData(first[key], second[key], ignored)),
    )
  );
}

function haveSameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  if (a.byteLength !== b.byteLength) return false;
  const Type = (a.byteOffset | b.byteOffset | a.byteLength) % 4 === 0 ? Int32Array : Uint8Array;
  const length = a.byteLength / Type.BYTES_PER_ELEMENT;
  const [first, second] = [a, b].map(({ buffer, byteOffset }) => new Type(buffer as ArrayBuffer, byteOffset, length));
  let at = 0;
  while (at < length && first[at] === second[at]) at++;
  return at === length;
}
