import { haveSameBytes } from "../formats/same-bytes.ts";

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
