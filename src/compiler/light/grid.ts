// Lays out the light grid: as fine as a bounded number of points allows.
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";

export const MAX_GRID_POINTS = 1 << 17;
const FINEST_SPACING = 48;

export interface Grid {
  readonly origin: Vector;
  readonly spacing: number;
  readonly size: Vector;
}

export function layOutGrid({ models: { bounds } }: Level): Grid {
  const sizeAt = (spacing: number) =>
    [0, 1, 2].map((axis) => Math.floor(Math.max(0, bounds[axis + 3] - bounds[axis]) / spacing) + 1);
  let spacing = FINEST_SPACING;
  while (sizeAt(spacing).reduce((product, side) => product * side) > MAX_GRID_POINTS)
    spacing = 8 * Math.ceil(spacing / 7.5);
  const [width, depth, height] = sizeAt(spacing);
  // Centred, then moved to halfway between the multiples of 8 on which walls tend to lie.
  const [x, y, z] = [width, depth, height].map((side, axis) => {
    return 8 * Math.floor((bounds[axis] + bounds[axis + 3] - (side - 1) * spacing) / 16) + 4;
  });
  return { origin: [x, y, z], spacing, size: [width, depth, height] };
}
