// A light grid for a level whose lightmaps came ready-made. As in Doom and Quake, a thing is as bright as the floor
// under it: each floor is sampled where the grid's columns meet it, and lights the column from there up to the next.
import { boundsOf } from "../../geometry/bounds.ts";
import type { Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import { findOutlines, type Outline } from "../light/outlines.ts";
import { stylesThatStartOff } from "../light/styles.ts";
import { type Lightmap, lightmapOf } from "./lightmaps.ts";

const MAX_POINTS = 1 << 17;
const FINEST_SPACING = 32;
/** The light is the same all the way up from a floor, so layers can be this many times further apart than columns. */
const HEIGHT_RATIO = 3;
/** The least upward part of a floor's normal. */
const LEVEL_ENOUGH = 0.3;
/** The share of the light that comes from above, which gives a mesh its shape, and the share from all round. */
const DIRECTED = 0.4;
const AMBIENT = 0.76;
const FROM_ABOVE = [166, 153, 246];
/** A column has no use for more, and a faulty level could stack any number. */
const MAX_FLOORS = 32;

interface Floor {
  readonly height: number;
  readonly color: readonly number[];
}

export function gridFromFloors(level: Level): Pick<Level, "lightGrid" | "gridPoints"> {
  const { origin, spacing, size } = planGrid(level.models.bounds);
  const columns = Array.from({ length: size[0] * size[1] }, (): Floor[] => []);
  const off = stylesThatStartOff(level);
  for (const outline of findOutlines(level)) {
    const lightmap = outline.plane.z > LEVEL_ENOUGH && lightmapOf(level, outline.surface);
    if (!lightmap) continue;
    const bounds = boundsOf(outline.winding);
    const first = (axis: number) => Math.max(0, Math.ceil((bounds[axis] - origin[axis]) / spacing[axis]));
    const last = (axis: number) => Math.min(size[axis] - 1, (bounds[axis + 3] - origin[axis]) / spacing[axis]);
    for (let j = first(1); j <= last(1); j++) {
      for (let i = first(0); i <= last(0); i++) {
        const [x, y, floors] = [origin[0] + i * spacing[0], origin[1] + j * spacing[1], columns[i + size[0] * j]];
        if (floors.length < MAX_FLOORS && isOver(outline.winding, x, y))
          floors.push(sampleFloor(outline, lightmap, x, y, off));
      }
    }
  }

  const count = columns.length * size[2];
  const [ambient, directed, direction] = [0, 1, 2].map(() => new Uint8Array(3 * count));
  const open = new Uint8Array(count);
  columns.forEach((floors, column) => {
    // The point just below a floor is its too, for what stands between the two.
    for (const { height, color } of floors.sort((a, b) => a.height - b.height)) {
      for (let k = Math.max(0, Math.floor((height - origin[2]) / spacing[2] + 0.5)); k < size[2]; k++) {
        const row = column + columns.length * k;
        open[row] = 1;
        for (let channel = 0; channel < 3; channel++) {
          ambient[3 * row + channel] = AMBIENT * color[channel];
          directed[3 * row + channel] = DIRECTED * color[channel];
          direction[3 * row + channel] = FROM_ABOVE[channel];
        }
      }
    }
  });
  return {
    lightGrid: makeTable("lightGrid", { origin, spacing, size }),
    gridPoints: makeTable("gridPoints", { ambient, directed, direction, open }),
  };
}

function planGrid(bounds: ArrayLike<number>) {
  for (let step = FINEST_SPACING; ; step = 8 * Math.ceil(step / 7.5)) {
    const spacing = [step, step, HEIGHT_RATIO * step];
    // Off the multiples of 8 on which walls tend to lie.
    const origin = spacing.map((_, axis) => 8 * Math.floor(bounds[axis] / 8) + 4);
    const size = spacing.map((each, axis) => Math.ceil(Math.max(0, bounds[axis + 3] - origin[axis]) / each) + 1);
    if (size[0] * size[1] * size[2] <= MAX_POINTS) return { origin, spacing, size };
  }
}

function isOver(winding: Winding, x: number, y: number): boolean {
  for (let from = winding.length - 3, to = 0; to < winding.length; from = to, to += 3) {
    const [alongX, alongY] = [winding[to] - winding[from], winding[to + 1] - winding[from + 1]];
    if (alongX * (y - winding[from + 1]) - alongY * (x - winding[from]) < -0.01) return false;
  }
  return true;
}

function sampleFloor(
  { plane, mapping: m }: Outline,
  { layout, layers }: Lightmap,
  x: number,
  y: number,
  off: ReadonlySet<number>,
): Floor {
  const height = (plane.distance - plane.x * x - plane.y * y) / plane.z;
  const nearest = (at: number, first: number, count: number) => {
    const texel = m[at] * x + m[at + 1] * y + m[at + 2] * height + m[at + 3];
    return Math.min(Math.max(Math.round(texel / (1 << layout.shift)) - first, 0), count - 1);
  };
  const luxel = nearest(0, layout.left, layout.width) + layout.width * nearest(4, layout.top, layout.height);
  const color = [0, 0, 0];
  for (const [style, colors] of layers) {
    if (off.has(style)) continue;
    for (let channel = 0; channel < 3; channel++)
      color[channel] = Math.min(color[channel] + colors[3 * luxel + channel], 255);
  }
  return { height, color };
}
