// Joins polygons that share a plane, a texinfo and a whole edge, wherever the result is convex.
import { SNAP_EPSILON, WELD_EPSILON } from "../../../geometry/epsilons";
import { exists, none } from "../../../geometry/kernels/references";
import { NONE } from "./constants";
import { Buckets, bucketOf, mixKey, newBuckets } from "./core/buckets";
import { List, newList } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { dot, Point, subtract } from "./core/point";
import { bulge, newWinding, reverseWinding } from "./core/winding";
import { makePolygon, Polygon, withTraits, withWinding } from "./polygon";
import { isSameTexinfo } from "./texinfo";

/** The polygons must be lasting ones. The list that it returns is scratch. */
export function mergePolygons(polygons: List<Polygon>): List<Polygon> {
  let edgeCount = 0;
  for (let index = 0; index < polygons.length; index++) edgeCount += polygons[index].winding.count;
  const merged = newList<Polygon>(scratch, polygons.length);
  const mark = scratch.mark();
  const merger = scratch.make<Merger>();
  merger.polygons = merged;
  merger.edges = newBuckets(scratch, 2 * edgeCount);
  merger.owners = newList<i32>(scratch, 2 * edgeCount);
  for (let index = 0; index < polygons.length; index++) merger.add(polygons[index]);
  scratch.release(mark);

  let count = 0;
  for (let index = 0; index < merged.length; index++) if (exists(merged[index])) merged[count++] = merged[index];
  merged.length = count;
  return merged;
}

@unmanaged
class Merger {
  /** None where one has since been merged into a later one. */
  polygons: List<Polygon>;
  /** Hashed by their midpoints, each with the place of its polygon in `owners`. */
  edges: Buckets;
  owners: List<i32>;

  add(given: Polygon): void {
    let polygon = given;
    for (let union = this.joinNeighbour(polygon); exists(union); union = this.joinNeighbour(polygon)) polygon = union;
    for (let edge = 0; edge < polygon.winding.count; edge++) {
      this.edges.add(edgeKey(polygon, edge));
      this.owners.push(this.polygons.length);
    }
    this.polygons.push(polygon);
  }

  private joinNeighbour(polygon: Polygon): Polygon {
    for (let edge = 0; edge < polygon.winding.count; edge++) {
      for (let twin = this.edges.first(edgeKey(polygon, edge)); twin !== NONE; twin = this.edges.next(twin)) {
        const other = this.polygons[this.owners[twin]];
        const union = exists(other) ? join(polygon, edge, other) : other;
        if (!exists(union)) continue;
        this.polygons[this.owners[twin]] = none<Polygon>();
        return union;
      }
    }
    return none<Polygon>();
  }
}

function edgeKey(polygon: Polygon, edge: i32): i32 {
  const from = polygon.winding[edge];
  const to = polygon.winding[edge + 1 < polygon.winding.count ? edge + 1 : 0];
  const key = mixKey(polygon.plane.number, bucketOf(from.x + to.x));
  return mixKey(mixKey(key, bucketOf(from.y + to.y)), bucketOf(from.z + to.z));
}

enum Turn {
  Corner,
  Straight,
  Dent,
}

/** None unless `second` shares this edge of `first`, and their union is convex. */
function join(first: Polygon, edge: i32, second: Polygon): Polygon {
  if (first.plane !== second.plane || first.structural !== second.structural) return none<Polygon>();
  if (!isSameTexinfo(first.texinfo, second.texinfo)) return none<Polygon>();
  const a = first.winding;
  const b = second.winding;
  let twin = 0;
  while (twin < b.count && !(isAt(b[twin], a.around(edge + 1)) && isAt(b.around(twin + 1), a[edge]))) twin++;
  if (twin === b.count) return none<Polygon>();

  // The union runs round each winding in turn, from the end of the shared edge to its start.
  const startA = edge + 1;
  const startB = twin + 1;
  const turnA = turnAt(b.around(startB + b.count - 2), a.around(startA), a.around(startA + 1), first.plane);
  const turnB = turnAt(a.around(startA + a.count - 2), b.around(startB), b.around(startB + 1), first.plane);
  if (turnA === Turn.Dent || turnB === Turn.Dent) return none<Polygon>();
  const union = newWinding(a.count + b.count - 2 - i32(turnA !== Turn.Corner) - i32(turnB !== Turn.Corner), lasting);
  for (let step = turnA === Turn.Corner ? 0 : 1; step < a.count - 1; step++) union.add(a.around(startA + step));
  for (let step = turnB === Turn.Corner ? 0 : 1; step < b.count - 1; step++) union.add(b.around(startB + step));
  return union.count >= 3 ? withWinding(lasting, first, union) : none<Polygon>();
}

/** The tip of a needle is as near the line through its neighbours as a point on a straight edge is, but is a corner. */
function turnAt(before: Point, at: Point, after: Point, plane: Plane): Turn {
  const height = bulge(before, at, after, plane);
  if (abs(height) <= SNAP_EPSILON && dot(subtract(at, before), subtract(after, at)) > 0) return Turn.Straight;
  return height > 0 ? Turn.Corner : Turn.Dent;
}

function isAt(a: Point, b: Point): bool {
  const reach = WELD_EPSILON / 2;
  return abs(a.x - b.x) <= reach && abs(a.y - b.y) <= reach && abs(a.z - b.z) <= reach;
}

/** The textured polygons, merged, and with a second polygon for the back of each that is two-sided. It is all lasting. */
export function facesOf(polygons: List<Polygon>): List<Polygon> {
  if (polygons.length === 0) return polygons;
  const mark = scratch.mark();
  const textured = newList<Polygon>(scratch, polygons.length);
  for (let index = 0; index < polygons.length; index++) {
    const polygon = polygons[index];
    if (exists(polygon.texinfo)) textured.push(withTraits(lasting, polygon, polygon.texinfo, false));
  }
  const faces = (textured.length > 1 ? mergePolygons(textured) : textured).copy(lasting);
  for (let index = 0, count = faces.length; index < count; index++) {
    const face = faces[index];
    if (!face.texinfo.twoSided) continue;
    faces.push(makePolygon(lasting, face.plane.reverse, reverseWinding(face.winding), face.texinfo, false));
  }
  scratch.release(mark);
  return faces;
}
