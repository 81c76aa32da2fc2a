// Puts the lattice of a displaced surface on its triangles. Each point goes to the nearest place, in the lattice's own
// coordinates, of any triangle, and takes the normal blended from that triangle's vertices.
import { normalOf } from "../../geometry/plane.ts";
import { add, addScaled, cross, normalize, scale, subtract, type Vector } from "../../geometry/vector.ts";
import { cornersOf } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { extentOf, type Lattice } from "./lattice.ts";
import type { Outline } from "./outlines.ts";
import type { Records } from "./records.ts";
import { windingAt } from "./tree.ts";

/** Units that a sample stands off the triangles. More than on a flat face, so that facets do not shadow their neighbours. */
const RELIEF_LIFT = 1;
/** The least weight of a corner, which keeps samples off the border and so out of the walls that it meets. */
const LEAST_WEIGHT = 0.02;
const ZERO: Vector = [0, 0, 0];

function blend(vectors: readonly Vector[], weights: readonly number[]): Vector {
  return addScaled(addScaled(scale(vectors[0], weights[0]), vectors[1], weights[1]), vectors[2], weights[2]);
}

/** Adds a position and a normal for each point, and returns the first. A point far from the surface has no normal. */
export function addRelief(level: Level, outline: Outline, lattice: Lattice, reliefs: Records): number {
  const vertexNormals = new Map<number, Vector>();
  const triangles = outline.triangles.map((face) => {
    const winding = windingAt(level, level.faces.corners, face);
    const corners = cornersOf(winding);
    const vertices = Array.from(corners, (_, i) => level.corners.vertex[level.faces.corners[2 * face] + i]);
    const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
    for (const vertex of vertices) vertexNormals.set(vertex, add(vertexNormals.get(vertex) ?? ZERO, normal));
    return { winding, corners, vertices };
  });

  const { width, height, mapping } = lattice;
  const misses = new Float64Array(width * height).fill(Infinity);
  const places = new Array<{ triangle: (typeof triangles)[0]; weights: number[] } | undefined>(width * height);
  for (const triangle of triangles) {
    const flat = triangle.corners.map((corner): Vector => {
      const [u, v] = extentOf(corner, mapping);
      return [u, v, 0];
    });
    const [a, b, c] = flat;
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) || 1e-9;
    const [left, top, right, bottom] = extentOf(triangle.winding, mapping);
    for (let row = Math.max(0, Math.floor(top)); row <= Math.min(height - 1, Math.ceil(bottom)); row++) {
      for (let column = Math.max(0, Math.floor(left)); column <= Math.min(width - 1, Math.ceil(right)); column++) {
        const second = ((column - a[0]) * (c[1] - a[1]) - (row - a[1]) * (c[0] - a[0])) / area;
        const third = ((b[0] - a[0]) * (row - a[1]) - (b[1] - a[1]) * (column - a[0])) / area;
        const clamped = [1 - second - third, second, third].map((weight) => Math.max(weight, LEAST_WEIGHT));
        const weights = clamped.map((weight) => weight / (clamped[0] + clamped[1] + clamped[2]));
        const [u, v] = blend(flat, weights);
        const miss = (u - column) ** 2 + (v - row) ** 2;
        if (miss >= misses[row * width + column]) continue;
        misses[row * width + column] = miss;
        places[row * width + column] = { triangle, weights };
      }
    }
  }

  const first = reliefs.count;
  for (const place of places) {
    if (!place) {
      reliefs.vector(ZERO).vector(ZERO).end();
      continue;
    }
    const normals = place.triangle.vertices.map((vertex) => normalize(vertexNormals.get(vertex) ?? ZERO));
    const position = addScaled(blend(place.triangle.corners, place.weights), normalOf(outline.plane), RELIEF_LIFT);
    reliefs
      .vector(position)
      .vector(normalize(blend(normals, place.weights)))
      .end();
  }
  return first;
}
