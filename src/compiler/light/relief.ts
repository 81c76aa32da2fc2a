// Puts the lattices of displaced surfaces on their triangles. Each point goes to the nearest place, in the lattice's own
// coordinates, on a triangle of the surface or of one that it runs on into, and takes a normal blended from the vertices.
import { normalOf } from "../../geometry/plane.ts";
import { add, addScaled, cross, normalize, scale, subtract, type Vector } from "../../geometry/vector.ts";
import { cornersOf, type Winding } from "../../geometry/winding.ts";
import type { Level } from "../../level/level.ts";
import { extentOf, type Lattice } from "./lattice.ts";
import type { Outline } from "./outlines.ts";
import { Records } from "./records.ts";
import { verticesAt, windingAt } from "./tree.ts";

/** Units that a sample stands off the triangles. More than on a flat face, so that facets do not shadow their neighbours. */
const RELIEF_LIFT = 1;
/** The least weight of a corner, which keeps samples off the border and so out of the walls that it meets. */
const LEAST_WEIGHT = 0.03;
const ZERO: Vector = [0, 0, 0];

interface Vertex {
  /** The sum over its triangles, each by its area. */
  normal: Vector;
  readonly outlines: Set<Outline>;
}

interface Triangle {
  readonly winding: Winding;
  readonly corners: readonly Vector[];
  readonly vertices: readonly Vertex[];
}

interface Place {
  readonly triangle: Triangle;
  readonly weights: readonly number[];
  /** From the lattice point, squared. */
  readonly miss: number;
}

function blend(vectors: readonly Vector[], weights: readonly number[]): Vector {
  return addScaled(addScaled(scale(vectors[0], weights[0]), vectors[1], weights[1]), vectors[2], weights[2]);
}

/** Offers the triangle to each point near it. */
function cover(triangle: Triangle, { width, height, mapping }: Lattice, places: (Place | undefined)[]): void {
  const [left, top, right, bottom] = extentOf(triangle.winding, mapping);
  if (right <= -1 || bottom <= -1 || left >= width || top >= height) return;
  const flat = triangle.corners.map((corner): Vector => {
    const [u, v] = extentOf(corner, mapping);
    return [u, v, 0];
  });
  const [a, b, c] = flat;
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) || 1e-9;
  for (let row = Math.max(0, Math.floor(top)); row <= Math.min(height - 1, Math.ceil(bottom)); row++) {
    for (let column = Math.max(0, Math.floor(left)); column <= Math.min(width - 1, Math.ceil(right)); column++) {
      const second = ((column - a[0]) * (c[1] - a[1]) - (row - a[1]) * (c[0] - a[0])) / area;
      const third = ((b[0] - a[0]) * (row - a[1]) - (b[1] - a[1]) * (column - a[0])) / area;
      const clamped = [1 - second - third, second, third].map((weight) => Math.max(weight, LEAST_WEIGHT));
      const weights = clamped.map((weight) => weight / (clamped[0] + clamped[1] + clamped[2]));
      const [u, v] = blend(flat, weights);
      const miss = (u - column) ** 2 + (v - row) ** 2;
      if (miss < (places[row * width + column]?.miss ?? Infinity))
        places[row * width + column] = { triangle, weights, miss };
    }
  }
}

export class Reliefs {
  /** A position and a normal for each point. A point far from its surface has no normal. */
  readonly records = new Records();
  private readonly triangles = new Map<Outline, Triangle[]>();

  constructor(level: Level, outlines: readonly Outline[]) {
    const known = new Map<number, Vertex>();
    for (const outline of outlines.filter(({ triangles }) => triangles.length > 0)) {
      const triangles = outline.triangles.map((face) => {
        const winding = windingAt(level, level.faces.corners, face);
        const corners = cornersOf(winding);
        const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
        const vertices = Array.from(verticesAt(level, face), (number) => {
          const vertex = known.get(number) ?? { normal: ZERO, outlines: new Set() };
          known.set(number, vertex);
          vertex.normal = add(vertex.normal, normal);
          vertex.outlines.add(outline);
          return vertex;
        });
        return { winding, corners, vertices };
      });
      this.triangles.set(outline, triangles);
    }
  }

  /** Returns the first record of the lattice's points. */
  add(outline: Outline, lattice: Lattice): number {
    const own = this.triangles.get(outline) ?? [];
    const joined = new Set(own.flatMap(({ vertices }) => vertices.flatMap(({ outlines }) => [...outlines])));
    const places = new Array<Place | undefined>(lattice.width * lattice.height);
    // In one order whichever surface asks, so that neighbours break ties alike.
    for (const other of [...joined].sort((a, b) => a.surface - b.surface)) {
      for (const triangle of this.triangles.get(other) ?? []) cover(triangle, lattice, places);
    }
    const first = this.records.count;
    for (const place of places) {
      const normals = place?.triangle.vertices.map(({ normal }) => normalize(normal));
      const position = place
        ? addScaled(blend(place.triangle.corners, place.weights), normalOf(outline.plane), RELIEF_LIFT)
        : ZERO;
      this.records
        .vector(position)
        .vector(place && normals ? normalize(blend(normals, place.weights)) : ZERO)
        .end();
    }
    return first;
  }
}
