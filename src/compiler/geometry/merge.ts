// Joins polygons that share a plane, a texinfo and a whole edge, wherever the result is convex.

import { bulge } from "../../geometry/convex-hull.ts";
import { SNAP_EPSILON, WELD_EPSILON } from "../../geometry/epsilons.ts";
import type { Plane } from "../../geometry/plane.ts";
import { bucketOf, mixKey } from "../../geometry/spatial-hash.ts";
import { dot, subtract, type Vector } from "../../geometry/vector.ts";
import { cornerOf, joinPoints, reverseWinding, type Winding } from "../../geometry/winding.ts";
import { makePolygon, type Polygon, withTraits, withWinding } from "./polygon.ts";
import { isSameTexinfo } from "./texinfo.ts";

export function mergePolygons(polygons: readonly Polygon[]): Polygon[] {
  const merger = new Merger();
  for (const polygon of polygons) merger.add(polygon);
  return merger.polygons.filter((polygon) => polygon !== null);
}

class Merger {
  /** Null where one has since been merged into a later one. */
  readonly polygons: (Polygon | null)[] = [];
  /** Edges in linked lists, hashed by their midpoints: each key's first edge, and each edge's polygon and successor. */
  private readonly first = new Map<number, number>();
  private readonly owners: number[] = [];
  private readonly next: number[] = [];

  add(given: Polygon): void {
    let polygon = given;
    for (let union = this.joinNeighbour(polygon); union; union = this.joinNeighbour(polygon)) polygon = union;
    const owner = this.polygons.push(polygon) - 1;
    for (let edge = 0; edge < polygon.winding.length / 3; edge++) {
      const key = edgeKey(polygon, edge);
      this.next.push(this.first.get(key) ?? -1);
      this.first.set(key, this.owners.push(owner) - 1);
    }
  }

  private joinNeighbour(polygon: Polygon): Polygon | null {
    for (let edge = 0; edge < polygon.winding.length / 3; edge++) {
      for (let twin = this.first.get(edgeKey(polygon, edge)) ?? -1; twin >= 0; twin = this.next[twin]) {
        const other = this.polygons[this.owners[twin]];
        const union = other && join(polygon, edge, other);
        if (!union) continue;
        this.polygons[this.owners[twin]] = null;
        return union;
      }
    }
    return null;
  }
}

function edgeKey({ plane, winding }: Polygon, edge: number): number {
  const from = 3 * edge;
  const to = (from + 3) % winding.length;
  let key = plane.number;
  for (let axis = 0; axis < 3; axis++) key = mixKey(key, bucketOf(winding[from + axis] + winding[to + axis]));
  return key;
}

function join(a: Polygon, edge: number, b: Polygon): Polygon | null {
  if (a.plane !== b.plane || a.structural !== b.structural || !isSameTexinfo(a.texinfo, b.texinfo)) return null;
  const countA = a.winding.length / 3;
  const countB = b.winding.length / 3;
  const next = (edge + 1) % countA;
  let twin = 0;
  while (
    twin < countB &&
    !(isAt(b.winding, twin, a.winding, next) && isAt(b.winding, (twin + 1) % countB, a.winding, edge))
  )
    twin++;
  if (twin === countB) return null;

  const cornerA = (step: number) => cornerOf(a.winding, (next + step) % countA);
  const cornerB = (step: number) => cornerOf(b.winding, (twin + 1 + step) % countB);
  const turnA = turnAt(cornerB(countB - 2), cornerA(0), cornerA(1), a.plane);
  const turnB = turnAt(cornerA(countA - 2), cornerB(0), cornerB(1), a.plane);
  if (turnA === "dent" || turnB === "dent") return null;
  const corners: Vector[] = [];
  for (let step = turnA === "corner" ? 0 : 1; step < countA - 1; step++) corners.push(cornerA(step));
  for (let step = turnB === "corner" ? 0 : 1; step < countB - 1; step++) corners.push(cornerB(step));
  return corners.length >= 3 ? withWinding(a, joinPoints(corners)) : null;
}

/** The tip of a needle is as near the line through its neighbours as a point on a straight edge is, but is a corner. */
function turnAt(before: Vector, at: Vector, after: Vector, plane: Plane): "corner" | "straight" | "dent" {
  const height = bulge(before, at, after, plane);
  if (Math.abs(height) <= SNAP_EPSILON && dot(subtract(at, before), subtract(after, at)) > 0) return "straight";
  return height > 0 ? "corner" : "dent";
}

function isAt(a: Winding, cornerA: number, b: Winding, cornerB: number): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (Math.abs(a[3 * cornerA + axis] - b[3 * cornerB + axis]) > WELD_EPSILON / 2) return false;
  return true;
}

/** The textured polygons, merged, and with a second polygon for the back of each that is two-sided. */
export function facesOf(polygons: readonly Polygon[]): readonly Polygon[] {
  if (polygons.length === 0) return polygons;
  const textured = polygons
    .filter(({ texinfo }) => texinfo)
    .map((polygon) => withTraits(polygon, polygon.texinfo, false));
  const faces = textured.length > 1 ? mergePolygons(textured) : textured;
  if (!faces.some(({ texinfo }) => texinfo?.twoSided)) return faces;
  const backs = faces.filter(({ texinfo }) => texinfo?.twoSided);
  return faces.concat(
    backs.map(({ plane, winding, texinfo }) => makePolygon(plane.reverse, reverseWinding(winding), texinfo, false)),
  );
}
