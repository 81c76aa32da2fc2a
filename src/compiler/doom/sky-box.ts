// Doom wraps its sky round the horizon and never looks up. A sky box shows the same band, fading to one colour above
// and below it.
import { type Image, paintImage } from "../../formats/image/image.ts";
import { CUBE_SIDES } from "../../level/material.ts";

const SIDE = 256;
const COLUMNS_PER_TURN = 1024;
const HORIZON_ROW = 100;
/** Rows from the horizon to 45 degrees above it. */
const ROWS_PER_SLOPE = 133;
const FADE_ROWS = 24;

/** In the order of CUBE_SIDES. */
export function skyBox({ width, height, rgba }: Image): Image[] {
  const meanOfRow = (row: number) =>
    [0, 1, 2].map((channel) => {
      let sum = 0;
      for (let x = 0; x < width; x++) sum += rgba[4 * (row * width + x) + channel];
      return sum / width;
    });
  const [zenith, nadir] = [meanOfRow(0), meanOfRow(height - 1)];
  const color = [0, 0, 0];
  return CUBE_SIDES.map(({ forward, right, down }) =>
    paintImage(SIDE, SIDE, (i, j) => {
      const along = (axis: number) =>
        forward[axis] + ((2 * i + 1) / SIDE - 1) * right[axis] + ((2 * j + 1) / SIDE - 1) * down[axis];
      const [x, y, z] = [along(0), along(1), along(2)];
      const column = Math.floor((Math.atan2(y, x) / (2 * Math.PI) + 1) * COLUMNS_PER_TURN) % width;
      const row = HORIZON_ROW - (ROWS_PER_SLOPE * z) / Math.sqrt(x * x + y * y);
      const at = 4 * (Math.min(Math.max(Math.floor(row), 0), height - 1) * width + column);
      const kept = Math.min(Math.max(Math.min(row + FADE_ROWS / 4, height + FADE_ROWS - row) / FADE_ROWS, 0), 1);
      const plain = row < height / 2 ? zenith : nadir;
      for (let channel = 0; channel < 3; channel++)
        color[channel] = kept * rgba[at + channel] + (1 - kept) * plain[channel];
      return color;
    }),
  );
}
