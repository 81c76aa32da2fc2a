/** A little-endian greyscale PFM of `values`, whose rows run from the top. The file's run from the bottom. */
export function encodePfm(width: number, height: number, values: ArrayLike<number>): Uint8Array {
  const header = new TextEncoder().encode(`Pf\n${width} ${height}\n-1.0\n`);
  const bytes = new Uint8Array(header.length + 4 * width * height);
  bytes.set(header);
  const view = new DataView(bytes.buffer, header.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) view.setFloat32(4 * ((height - 1 - y) * width + x), values[y * width + x], true);
  }
  return bytes;
}
