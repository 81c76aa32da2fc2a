// Lays out the light grid: as fine as a bounded number of points allows.
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";

export const MAX_GRID_POINTS = 1 << 17;
const FINEST_SPACING = 48;
/** Walls tend to lie on multiples of this, so spacings are multiples of it and points lie halfway between. */
const WALL_STEP = 8;

export interface Grid {
  readonly origin: Vector;
  readonly spacing: number;
  readonly size: Vector;
}

export function offTheWalls(coordinate: number): number {
  return WALL_STEP * (Math.floor(coordinate / WALL_STEP) + 0.5);
}

/** The first spacing from `finest` up, in steps of about 7 %, at which the grid has few enough points. */
export function affordableSpacing(finest: number, sizeAt: (spacing: number) => readonly number[]): number {
  let spacing = finest;
  while (sizeAt(spacing).reduce((product, side) => product * side) > MAX_GRID_POINTS) {
    spacing = WALL_STEP * Math.ceil(spacing / (WALL_STEP - 0.5));
  }
  return spacing;
}

/** It is centred on the world. */
export function layOutGrid({ models: { bounds } }: Level): Grid {
  const sizeAt = (spacing: number) =>
    [0, 1, 2].map((axis) => Math.floor(Math.max(0, bounds[axis + 3] - bounds[axis]) / spacing) + 1);
  const spacing = affordableSpacing(FINEST_SPACING, sizeAt);
  const [width, depth, height] = sizeAt(spacing);
  const [x, y, z] = [width, depth, height].map((side, axis) =>
    offTheWalls((bounds[axis] + bounds[axis + 3] - (side - 1) * spacing) / 2),
  );
  return { origin: [x, y, z], spacing, size: [width, depth, height] };
}
