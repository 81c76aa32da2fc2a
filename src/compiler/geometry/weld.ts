// Makes faces meet exactly. Corners that nearly coincide become one vertex, and a vertex that lies on another
// face's edge (a T-junction) becomes a corner of that face too. Both faces along an edge then name the same two
// vertices, so a rasteriser leaves no pixel between them.
import { bucketOf, mixKey } from "../../geometry/buckets.ts";
import { WELD } from "../../geometry/tolerances.ts";
import { distance, type Vector } from "../../geometry/vector.ts";
import { cornerOf, type Winding } from "../../geometry/winding.ts";
import { fixJunctions } from "./junctions.ts";
import { withoutFolds } from "./rings.ts";

export interface Mesh {
  readonly vertices: Vector[];
  /** The vertices of each winding. Empty where a sliver has closed up. */
  readonly rings: number[][];
}

export function weld(windings: readonly Winding[]): Mesh {
  const set = new VertexSet();
  const rings = windings.map((winding) => {
    const ring: number[] = [];
    for (let corner = 0; corner < winding.length / 3; corner++) ring.push(set.add(cornerOf(winding, corner)));
    return withoutFolds(ring);
  });
  return { vertices: set.vertices, rings: fixJunctions(rings, set.vertices) };
}

class VertexSet {
  readonly vertices: Vector[] = [];
  /** Each unit cube's last vertex, and each vertex's predecessor in its cube. */
  private readonly last = new Map<number, number>();
  private readonly previous: number[] = [];

  add(point: Vector): number {
    const firstY = bucketOf(point[1] - WELD);
    const firstZ = bucketOf(point[2] - WELD);
    const lastX = bucketOf(point[0] + WELD);
    const lastY = bucketOf(point[1] + WELD);
    const lastZ = bucketOf(point[2] + WELD);
    for (let x = bucketOf(point[0] - WELD); x <= lastX; x++) {
      for (let y = firstY; y <= lastY; y++) {
        for (let z = firstZ; z <= lastZ; z++) {
          for (let vertex = this.last.get(keyOf(x, y, z)) ?? -1; vertex >= 0; vertex = this.previous[vertex]) {
            if (distance(this.vertices[vertex], point) <= WELD) return vertex;
          }
        }
      }
    }
    const key = keyOf(bucketOf(point[0]), bucketOf(point[1]), bucketOf(point[2]));
    this.previous.push(this.last.get(key) ?? -1);
    this.last.set(key, this.vertices.length);
    return this.vertices.push(point) - 1;
  }
}

function keyOf(x: number, y: number, z: number): number {
  return mixKey(mixKey(x, y), z);
}
