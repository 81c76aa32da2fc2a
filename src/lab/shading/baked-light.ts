// The light that the compiler baked: lightmaps for faces, and a grid of points for meshes and sprites.
import { addScaled, normalize, scale, type Vector } from "../../geometry/vector.ts";
import { LIGHT_ONE, NO_STYLE } from "../../level/constants.ts";
import type { Level } from "../../level/level.ts";
import { type Light, UNLIT } from "./textured-shader.ts";

/** Keeps a sample just short of the last luxel, so that there is always a next one to blend with. */
const LAST = 1.001;

/** Blends the four luxels round a texel, in each layer, by the present strength of that layer's style. */
export function lightmapOf(level: Level, surface: number, styles: Float32Array): Light {
  const { lightmaps } = level;
  if (lightmaps.count === 0 || lightmaps.size[2 * surface] === 0) return UNLIT;
  const [width, height] = lightmaps.size.subarray(2 * surface);
  const [left, top] = lightmaps.origin.subarray(2 * surface);
  const spacing = 1 << lightmaps.shift[surface];
  const first = lightmaps.luxels[2 * surface];
  const { color } = level.luxels;

  return (dst, s, t) => {
    const u = Math.max(0, Math.min(width - LAST, s / spacing - left));
    const v = Math.max(0, Math.min(height - LAST, t / spacing - top));
    const across = u - Math.floor(u);
    const down = v - Math.floor(v);
    dst[0] = dst[1] = dst[2] = 0;
    for (let layer = 0; layer < 4 && lightmaps.styles[4 * surface + layer] !== NO_STYLE; layer++) {
      const strength = styles[lightmaps.styles[4 * surface + layer]] / LIGHT_ONE;
      const luxel = first + (layer * height + Math.floor(v)) * width + Math.floor(u);
      for (let channel = 0, at = 3 * luxel, below = at + 3 * width; channel < 3; channel++, at++, below++) {
        const upper = color[at] + across * (color[at + 3] - color[at]);
        const lower = color[below] + across * (color[below + 3] - color[below]);
        dst[channel] += strength * (upper + down * (lower - upper));
      }
    }
  };
}

/** A normal n receives `ambient + directed * max(0, dot(n, direction))`. */
export interface Lighting {
  readonly ambient: Vector;
  readonly directed: Vector;
  readonly direction: Vector;
}

/** For a level with no light: enough direction to show a mesh's shape. */
export const PLAIN_LIGHTING: Lighting = {
  ambient: [0.65, 0.65, 0.65],
  directed: [0.6, 0.6, 0.6],
  direction: normalize([2, 1, 4]),
};

/** For a point with walls all round it. */
const BURIED_LIGHTING: Lighting = { ...PLAIN_LIGHTING, ambient: [0.3, 0.3, 0.3], directed: [0.3, 0.3, 0.3] };
/** Added to the weight of each grid point, so that one which is open counts when all the nearer ones are in walls. */
const MIN_WEIGHT = 1e-4;

/** Blends the eight grid points round a point, but for those inside walls. */
export function lightingAt(
  { lightGrid, gridPoints, gridStyles }: Level,
  point: ArrayLike<number>,
  styles: Float32Array,
): Lighting {
  if (lightGrid.count === 0) return PLAIN_LIGHTING;
  const { origin, spacing, size } = lightGrid;
  const place = [0, 1, 2].map((axis) =>
    Math.max(0, Math.min(size[axis] - 1, (point[axis] - origin[axis]) / spacing[axis])),
  );
  const tripleOf = (column: Uint8Array, row: number): Vector => [
    column[3 * row],
    column[3 * row + 1],
    column[3 * row + 2],
  ];
  let [ambient, directed, direction]: Vector[] = Array(3).fill([0, 0, 0]);
  const add = (table: Level["gridPoints" | "gridStyles"], row: number, weight: number) => {
    const strength = tripleOf(table.directed, row);
    const way = addScaled(tripleOf(table.direction, row), [1, 1, 1], -128);
    ambient = addScaled(ambient, tripleOf(table.ambient, row), weight);
    directed = addScaled(directed, strength, weight);
    direction = addScaled(direction, way, weight * (strength[0] + strength[1] + strength[2]));
  };
  let total = 0;
  for (let corner = 0; corner < 8; corner++) {
    const steps = [corner & 1, (corner >> 1) & 1, corner >> 2];
    const [i, j, k] = place.map((at, axis) => Math.min(size[axis] - 1, Math.floor(at) + steps[axis]));
    const row = i + size[0] * (j + size[1] * k);
    if (!gridPoints.open[row]) continue;
    const shares = place.map((at, axis) => (steps[axis] ? at % 1 : 1 - (at % 1)));
    const weight = MIN_WEIGHT + shares[0] * shares[1] * shares[2];
    add(gridPoints, row, weight);
    for (let at = gridStyles.point.indexOf(row); at >= 0; at = gridStyles.point.indexOf(row, at + 1)) {
      add(gridStyles, at, weight * styles[gridStyles.style[at]]);
    }
    total += weight * LIGHT_ONE;
  }
  if (total === 0) return BURIED_LIGHTING;
  const unit = direction.some(Boolean) ? normalize(direction) : PLAIN_LIGHTING.direction;
  return { ambient: scale(ambient, 1 / total), directed: scale(directed, 1 / total), direction: unit };
}
