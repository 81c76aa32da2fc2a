// The light grid, which lights whatever moves: at each point an ambient colour, and a directed one with its direction.
import type { Vector } from "../../geometry/vector.ts";
import type { Level } from "../../level/level.ts";
import { makeTable } from "../../level/tables.ts";
import { gather, type PatchLight } from "./bounce.ts";
import { expose, packDirection, storePacked } from "./exposure.ts";
import type { Job, Measurements } from "./kernel.ts";
import { AIR_RAYS, LAYER_DIRECTION, LAYER_MINIMUM, NOWHERE } from "./kernels/constants.ts";
import { applyLocalLimits } from "./sample-colors.ts";
import type { WorldSettings } from "./settings.ts";

export const MAX_GRID_POINTS = 1 << 17;
const FINEST_SPACING = 48;
/** Points along each side of one job. */
const BLOCK = 16;
/**
 * A wall gets all of a light that it faces, half of one that grazes it and none from behind: 3/8 on average. That much
 * is ambient. The rest is directed, as far as the lights agree on a direction.
 */
const AMBIENT_SHARE = 3 / 8;

export interface GridPlan {
  readonly origin: Vector;
  readonly spacing: number;
  readonly size: Vector;
  readonly jobs: readonly Job[];
  /** For each job, the row of each of its points. */
  readonly rows: readonly Int32Array[];
}

export function planGrid(level: Level, gathers: boolean): GridPlan {
  const bounds = level.models.bounds;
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

  const jobs: Job[] = [];
  const rows: Int32Array[] = [];
  for (let front = 0; front < depth; front += BLOCK) {
    for (let left = 0; left < width; left += BLOCK) {
      const [right, back] = [Math.min(left + BLOCK, width), Math.min(front + BLOCK, depth)];
      const jobRows = new Int32Array((right - left) * (back - front) * height);
      const airPoints = new Float32Array(4 * jobRows.length);
      for (let k = 0, at = 0; k < height; k++) {
        for (let j = front; j < back; j++) {
          for (let i = left; i < right; i++, at++) {
            jobRows[at] = i + width * (j + depth * k);
            airPoints[4 * at] = x + i * spacing;
            airPoints[4 * at + 1] = y + j * spacing;
            airPoints[4 * at + 2] = z + k * spacing;
          }
        }
      }
      jobs.push({ airPoints, gathers });
      rows.push(jobRows);
    }
  }
  return { origin: [x, y, z], spacing, size: [width, depth, height], jobs, rows };
}

/** The grid has no styles: it holds every light that is on as the level starts. */
export function writeGrid(
  plan: GridPlan,
  results: readonly Measurements[],
  patches: PatchLight | undefined,
  world: WorldSettings,
): Pick<Level, "lightGrid" | "gridPoints"> {
  const count = plan.size[0] * plan.size[1] * plan.size[2];
  const [ambient, directed, direction] = [0, 0, 128].map((value) => new Uint8Array(3 * count).fill(value));
  const open = new Uint8Array(count);
  results.forEach(({ pointSamples, positions, layers, patchesSeen }, job) => {
    const direct = new Float32Array(positions.length);
    for (const [layer, light] of layers)
      for (let i = 0; layer < LAYER_MINIMUM && i < light.length; i++) direct[i] += light[i];
    const bounced = patches && gather(patchesSeen, AIR_RAYS, patches);
    const scattered = new Float32Array(direct.length);
    for (let i = 0; i < direct.length; i++) {
      if (i % 4 === 3) continue;
      scattered[i] = Math.max(AMBIENT_SHARE * direct[i] + (bounced ? bounced[i - (i >> 2)] : 0), world.minlight[i % 4]);
    }
    applyLocalLimits(layers, scattered);
    const sums = layers.get(LAYER_DIRECTION);
    pointSamples.forEach((sample, point) => {
      if (sample === NOWHERE) return;
      const row = plan.rows[job][point];
      const at = 4 * sample;
      open[row] = 1;
      storePacked(ambient, row, expose(scattered[at], scattered[at + 1], scattered[at + 2], world));
      const length = sums ? Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) : 0;
      if (!sums || length === 0) return;
      const share = ((1 - AMBIENT_SHARE) * length) / sums[at + 3];
      storePacked(directed, row, expose(share * direct[at], share * direct[at + 1], share * direct[at + 2], world));
      storePacked(direction, row, packDirection(sums[at] / length, sums[at + 1] / length, sums[at + 2] / length));
    });
  });
  const { origin, spacing, size } = plan;
  return {
    lightGrid: makeTable("lightGrid", { origin, spacing: [spacing, spacing, spacing], size }),
    gridPoints: makeTable("gridPoints", { ambient, directed, direction, open }),
  };
}
