// A light grid for a level whose lightmaps came ready-made. As in Doom and Quake, a thing is as bright as the floor
// under it: each floor is sampled where the grid's columns meet it, and lights the column from there up to the next.
import { boundsOf } from "../../geometry/bounds.ts";
import { ON_EPSILON } from "../../geometry/epsilons.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import { affordableSpacing, offTheWalls } from "../light/grid.ts";
import { findOutlines, texelAt } from "../light/outlines.ts";
import { stylesThatStartOff } from "../light/styles.ts";
import { lightAt, lightmapOf } from "./lightmaps.ts";

const FINEST_SPACING = 32;
/** The light is the same all the way up from a floor, so layers can be this many times further apart than columns. */
const HEIGHT_RATIO = 3;
/** The least upward part of a floor's normal. */
const MIN_FLOOR_NORMAL_Z = 0.3;
/** The share of the light that comes from above, which gives a mesh its shape, and the share from all round. */
const DIRECTED = 0.4;
const AMBIENT = 0.76;
/** A little aslant, as a row of `gridPoints.direction`. */
const FROM_ABOVE = [166, 153, 246];
/** A column has no use for more, and a faulty level could stack any number. */
const MAX_FLOORS = 32;

interface Floor {
  readonly height: number;
  readonly color: readonly number[];
}

interface Plan {
  readonly origin: readonly number[];
  readonly spacing: readonly number[];
  readonly size: readonly number[];
}

export function gridFromFloors(level: Level): Pick<Level, "lightGrid" | "gridPoints" | "gridKeyLights" | "gridStyles"> {
  const plan = planGrid(level.models.bounds);
  return {
    lightGrid: makeTable("lightGrid", plan),
    gridPoints: fillColumns(findFloors(level, plan), plan),
    gridKeyLights: makeTable("gridKeyLights"),
    gridStyles: makeTable("gridStyles"),
  };
}

function planGrid(bounds: ArrayLike<number>): Plan {
  const origin = [0, 1, 2].map((axis) => offTheWalls(bounds[axis]));
  const spacingAt = (step: number) => [step, step, HEIGHT_RATIO * step];
  const sizeAt = (step: number) =>
    spacingAt(step).map((spacing, axis) => Math.ceil(Math.max(0, bounds[axis + 3] - origin[axis]) / spacing) + 1);
  const step = affordableSpacing(FINEST_SPACING, sizeAt);
  return { origin, spacing: spacingAt(step), size: sizeAt(step) };
}

/** For each column of the grid, the floors that it passes through. */
function findFloors(level: Level, { origin, spacing, size }: Plan): Floor[][] {
  const columns = Array.from({ length: size[0] * size[1] }, (): Floor[] => []);
  const off = stylesThatStartOff(level);
  for (const { plane, surface, winding, mapping } of findOutlines(level)) {
    const lightmap = plane.z > MIN_FLOOR_NORMAL_Z && lightmapOf(level, surface);
    if (!lightmap) continue;
    const bounds = boundsOf(winding);
    const first = (axis: number) => Math.max(0, Math.ceil((bounds[axis] - origin[axis]) / spacing[axis]));
    const last = (axis: number) => Math.min(size[axis] - 1, (bounds[axis + 3] - origin[axis]) / spacing[axis]);
    for (let j = first(1); j <= last(1); j++) {
      for (let i = first(0); i <= last(0); i++) {
        const [x, y, floors] = [origin[0] + i * spacing[0], origin[1] + j * spacing[1], columns[i + size[0] * j]];
        if (floors.length === MAX_FLOORS || !isOver(winding, x, y)) continue;
        const height = (plane.distance - plane.x * x - plane.y * y) / plane.z;
        floors.push({ height, color: lightAt(lightmap, ...texelAt(mapping, [x, y, height]), off) });
      }
    }
  }
  return columns;
}

function fillColumns(columns: readonly Floor[][], { origin, spacing, size }: Plan): Level["gridPoints"] {
  const count = columns.length * size[2];
  const [ambient, directed, direction] = [0, 1, 2].map(() => new Uint8Array(3 * count));
  const open = new Uint8Array(count);
  columns.forEach((floors, column) => {
    for (const { height, color } of floors.sort((a, b) => a.height - b.height)) {
      // The point just below a floor is its too, for what stands between the two.
      for (let k = Math.max(0, Math.round((height - origin[2]) / spacing[2])); k < size[2]; k++) {
        const row = column + columns.length * k;
        open[row] = 1;
        for (let channel = 0; channel < 3; channel++) {
          const light = Math.min(color[channel], 255);
          ambient[3 * row + channel] = AMBIENT * light;
          directed[3 * row + channel] = DIRECTED * light;
          direction[3 * row + channel] = FROM_ABOVE[channel];
        }
      }
    }
  });
  return makeTable("gridPoints", { ambient, directed, direction, open });
}

function isOver(winding: Winding, x: number, y: number): boolean {
  for (let from = winding.length - 3, to = 0; to < winding.length; from = to, to += 3) {
    const [alongX, alongY] = [winding[to] - winding[from], winding[to + 1] - winding[from + 1]];
    if (alongX * (y - winding[from + 1]) - alongY * (x - winding[from]) < -ON_EPSILON) return false;
  }
  return true;
}
