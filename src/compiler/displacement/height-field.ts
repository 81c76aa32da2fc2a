/** One byte a pixel, in rows from the top. It covers its material's texture once, and repeats. */
export interface Heights {
  readonly width: number;
  readonly height: number;
  readonly values: Uint8Array;
}

/** Taps along each side of the square that a vertex averages. */
const TAPS = 4;

function bilinear({ width, height, values }: Heights, u: number, v: number): number {
  const x = u * width - 0.5;
  const y = v * height - 0.5;
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const at = (i: number, j: number) =>
    values[(((j % height) + height) % height) * width + (((i % width) + width) % width)];
  const alongRow = (j: number) => at(column, j) + (x - column) * (at(column + 1, j) - at(column, j));
  return alongRow(row) + (y - row) * (alongRow(row + 1) - alongRow(row));
}

/** The mean height, from 0 to 1, over a rectangle round (u, v). All are in whole images. */
export function meanHeight(heights: Heights, u: number, v: number, across: number, down: number): number {
  let sum = 0;
  for (let tap = 0; tap < TAPS * TAPS; tap++) {
    const x = ((tap % TAPS) + 0.5) / TAPS - 0.5;
    const y = (Math.floor(tap / TAPS) + 0.5) / TAPS - 0.5;
    sum += bilinear(heights, u + x * across, v + y * down);
  }
  return sum / (255 * TAPS * TAPS);
}
