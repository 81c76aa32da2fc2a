export function haveSameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  if (a.byteLength !== b.byteLength) return false;
  if (a.buffer === b.buffer && a.byteOffset === b.byteOffset) return true;
  const Type = (a.byteOffset | b.byteOffset | a.byteLength) % 4 === 0 ? Int32Array : Uint8Array;
  const length = a.byteLength / Type.BYTES_PER_ELEMENT;
  const [first, second] = [a, b].map(({ buffer, byteOffset }) => new Type(buffer as ArrayBuffer, byteOffset, length));
  let at = 0;
  while (at < length && first[at] === second[at]) at++;
  return at === length;
}
