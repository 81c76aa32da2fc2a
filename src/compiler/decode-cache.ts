/** Lets a compile reuse the images and meshes that an earlier one decoded, wherever a file's bytes are the same. */
export class DecodeCache {
  private readonly entries = new Map<string, { bytes: Uint8Array; decoded: Promise<unknown> }>();

  /** One file must always be given the same `decode`, and its result must not be changed. */
  get<Value>(
    file: string,
    bytes: Uint8Array,
    decode: (bytes: Uint8Array, file: string) => Promise<Value>,
  ): Promise<Value> {
    const known = this.entries.get(file);
    if (known && areEqual(known.bytes, bytes)) return known.decoded as Promise<Value>;
    const decoded = decode(bytes, file);
    this.entries.set(file, { bytes, decoded });
    return decoded;
  }
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}
