// The floating horizon (Williamson, 1972; Wright, 1973), for plotting a surface y = f(x, z) as curves of constant z.
// The curves are drawn from the front. In each column of the screen, all that has been drawn lies between an upper
// and a lower horizon, and the surface is unbroken, so a new point is visible exactly if it is outside the two.
import { glMatrix } from "gl-matrix";
import type { ScreenPoint } from "../pipeline/projection.ts";
import type { Path } from "../steps/marks.ts";

/** Over x and z from -1 to 1. */
export type Surface = (x: number, z: number) => number;

export const SURFACES = {
  ripple: (x, z) => 0.5 * Math.cos(9 * Math.hypot(x, z)) * Math.exp(-1.7 * Math.hypot(x, z)),
  waves: (x, z) => 0.26 * Math.sin(4.5 * x) * Math.cos(3.5 * z),
  saddle: (x, z) => 0.4 * (z * z - x * x),
  well: (x, z) =>
    0.15 +
    0.4 * Math.exp(-14 * ((x - 0.5) ** 2 + (z - 0.4) ** 2)) -
    0.85 * Math.exp(-9 * ((x + 0.2) ** 2 + (z + 0.3) ** 2)),
} satisfies Record<string, Surface>;

/** A parallel projection. The angles are in degrees, and the turn is less than 90 either way. */
export interface Plot {
  readonly width: number;
  readonly height: number;
  readonly tilt: number;
  readonly turn: number;
  readonly curves: number;
}

export interface Curve {
  readonly z: number;
  /** One for each column that it crosses. */
  readonly points: readonly { readonly x: number; readonly at: ScreenPoint; readonly isVisible: boolean }[];
  /** The horizons once it is drawn. */
  readonly upper: Path;
  readonly lower: Path;
}

/** How much of the surface's space the picture shows at least. */
const EXTENT = { across: 2.9, down: 1.9 };

export function plotSurface(surface: Surface, { width, height, tilt, turn, curves }: Plot): Curve[] {
  const [cosTurn, sinTurn] = [Math.cos(glMatrix.toRadian(turn)), Math.sin(glMatrix.toRadian(turn))];
  const [cosTilt, sinTilt] = [Math.cos(glMatrix.toRadian(tilt)), Math.sin(glMatrix.toRadian(tilt))];
  const scale = Math.min(width / EXTENT.across, height / EXTENT.down);
  // The screen's y runs down, so the upper horizon is the least y so far.
  const upper = new Float64Array(width).fill(Infinity);
  const lower = new Float64Array(width).fill(-Infinity);

  return Array.from({ length: curves }, (_, index) => {
    const z = -1 + (2 * index) / (curves - 1);
    const points: Curve["points"][number][] = [];
    for (let column = 0; column < width; column++) {
      // The projection, solved for the x at which this curve crosses this column.
      const x = ((column - width / 2) / scale - z * sinTurn) / cosTurn;
      if (Math.abs(x) > 1) continue;
      const row = height / 2 - scale * (surface(x, z) * cosTilt + (z * cosTurn - x * sinTurn) * sinTilt);
      points.push({ x, at: [column, row], isVisible: row <= upper[column] || row >= lower[column] });
      upper[column] = Math.min(upper[column], row);
      lower[column] = Math.max(lower[column], row);
    }
    return { z, points, upper: pathOf(upper), lower: pathOf(lower) };
  });
}

function pathOf(horizon: Float64Array): Path {
  return Array.from(horizon, (row, column): ScreenPoint => [column, row]).filter(([, row]) => Number.isFinite(row));
}

/** The unbroken stretches of a curve that are visible, or that are hidden. */
export function stretchesOf({ points }: Curve, isVisible: boolean): Path[] {
  const stretches: ScreenPoint[][] = [];
  points.forEach((point, index) => {
    if (point.isVisible !== isVisible) return;
    if (points[index - 1]?.isVisible !== isVisible) stretches.push([]);
    stretches[stretches.length - 1].push(point.at);
  });
  return stretches;
}
