// Welds vertices and fixes T-junctions. Corners that nearly coincide become one vertex, and a vertex that lies on
// another face's edge (a T-junction) becomes a corner of that face too. Both faces along an edge then name the same two
// vertices, so a rasteriser leaves no pixel between them.
import { WELD_EPSILON } from "../../../geometry/epsilons";
import { MAX_CORNERS } from "../../../level/constants";
import { NONE } from "./constants";
import { AabbTree, newAabbTree } from "./core/aabb-tree";
import { Bounds, emptyBounds } from "./core/bounds";
import { Buckets, bucketOf, mixKey, newBuckets } from "./core/buckets";
import { Groups, groupBy, List, newList, sortedBy } from "./core/list";
import { lasting, scratch } from "./core/memory";
import { Plane } from "./core/plane";
import { addScaled, distance, dot, Point, subtract } from "./core/point";
import { bulge } from "./core/winding";
import { Polygon } from "./polygon";

/** The numbers of a winding's vertices, in order. */
export type Ring = List<i32>;

@unmanaged
export class Mesh {
  vertices: List<Point>;
  /** For each polygon. Empty where a sliver has closed up. */
  rings: List<Ring>;
}

export function weld(polygons: List<Polygon>): Mesh {
  const mesh = scratch.make<Mesh>();
  mesh.vertices = newList<Point>(scratch, 2 * polygons.length);
  mesh.rings = newList<Ring>(scratch, polygons.length);
  const cubes = newBuckets(scratch, 2 * polygons.length);
  for (let index = 0; index < polygons.length; index++) {
    const winding = polygons[index].winding;
    const ring = newList<i32>(scratch, winding.count);
    for (let corner = 0; corner < winding.count; corner++) ring.push(vertexAt(winding[corner], mesh.vertices, cubes));
    mesh.rings.push(withoutDegenerateEdges(ring));
  }
  fixTJunctions(mesh);
  return mesh;
}

/** Adds one if there is none. Vertices are hashed by the unit cube that they are in. */
function vertexAt(point: Point, vertices: List<Point>, cubes: Buckets): i32 {
  const firstY = bucketOf(point.y - WELD_EPSILON);
  const firstZ = bucketOf(point.z - WELD_EPSILON);
  const lastX = bucketOf(point.x + WELD_EPSILON);
  const lastY = bucketOf(point.y + WELD_EPSILON);
  const lastZ = bucketOf(point.z + WELD_EPSILON);
  for (let x = bucketOf(point.x - WELD_EPSILON); x <= lastX; x++) {
    for (let y = firstY; y <= lastY; y++) {
      for (let z = firstZ; z <= lastZ; z++) {
        for (let vertex = cubes.first(keyOf(x, y, z)); vertex !== NONE; vertex = cubes.next(vertex)) {
          if (distance(vertices[vertex], point) <= WELD_EPSILON) return vertex;
        }
      }
    }
  }
  cubes.add(keyOf(bucketOf(point.x), bucketOf(point.y), bucketOf(point.z)));
  vertices.push(point);
  return vertices.length - 1;
}

function keyOf(x: i32, y: i32, z: i32): i32 {
  return mixKey(mixKey(x, y), z);
}

function after(ring: Ring, at: i32): i32 {
  return ring[at + 1 < ring.length ? at + 1 : 0];
}

@unmanaged
class LooseEnd {
  vertex: i32;
  bounds: Bounds;
}

/** An edge that another face runs along the other way is sealed already. Only the rest, the loose edges, are searched. */
function fixTJunctions(mesh: Mesh): void {
  const edges = edgesByStart(mesh);
  const ends = newAabbTree(scratch, looseEnds(edges, mesh.vertices));
  const fixed = newList<i32>(lasting);
  for (let index = 0; index < mesh.rings.length; index++) {
    const ring = mesh.rings[index];
    fixed.length = 0;
    for (let at = 0; at < ring.length; at++) {
      fixed.push(ring[at]);
      if (isLoose(edges, ring[at], after(ring, at))) addBetween(fixed, ring[at], after(ring, at), ends, mesh.vertices);
    }
    if (fixed.length > ring.length) mesh.rings[index] = withoutDegenerateEdges(fixed.copy(scratch));
  }
}

/** For each vertex, where the edges that leave it end. */
function edgesByStart(mesh: Mesh): Groups<i32> {
  let count = 0;
  for (let index = 0; index < mesh.rings.length; index++) count += mesh.rings[index].length;
  const starts = newList<i32>(scratch, count);
  const ends = newList<i32>(scratch, count);
  for (let index = 0; index < mesh.rings.length; index++) {
    const ring = mesh.rings[index];
    starts.pushAll(ring);
    for (let at = 0; at < ring.length; at++) ends.push(after(ring, at));
  }
  return groupBy(scratch, ends, starts, mesh.vertices.length);
}

function isLoose(edges: Groups<i32>, from: i32, to: i32): bool {
  return countEdges(edges, from, to) !== countEdges(edges, to, from);
}

function countEdges(edges: Groups<i32>, from: i32, to: i32): i32 {
  let count = 0;
  for (let at = edges.starts[from], end = edges.starts[from + 1]; at < end; at++) count += i32(edges.values[at] === to);
  return count;
}

/** As many loose edges leave a vertex as reach it, so their starts are all their ends. */
function looseEnds(edges: Groups<i32>, vertices: List<Point>): List<LooseEnd> {
  const loose = newList<LooseEnd>(scratch, vertices.length);
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    let at = edges.starts[vertex];
    while (at < edges.starts[vertex + 1] && !isLoose(edges, vertex, edges.values[at])) at++;
    if (at === edges.starts[vertex + 1]) continue;
    const end = scratch.make<LooseEnd>();
    end.vertex = vertex;
    end.bounds = emptyBounds().addPoint(vertices[vertex]);
    loose.push(end);
  }
  return loose;
}

/** Adds the loose ends that lie along an edge, in order, to a lasting ring. */
function addBetween(ring: Ring, from: i32, to: i32, ends: AabbTree<LooseEnd>, vertices: List<Point>): void {
  const mark = scratch.mark();
  const start = vertices[from];
  const edge = subtract(vertices[to], start);
  const near = ends.near(emptyBounds().addPoint(start).addPoint(vertices[to]), WELD_EPSILON);
  const between = newList<i32>(scratch);
  const shares = newList<f64>(scratch);
  for (let index = 0; index < near.length; index++) {
    const vertex = near[index].vertex;
    if (vertex === from || vertex === to) continue;
    const share = dot(subtract(vertices[vertex], start), edge) / dot(edge, edge);
    if (share <= 0 || share >= 1 || distance(addScaled(start, edge, share), vertices[vertex]) > WELD_EPSILON) continue;
    between.push(vertex);
    shares.push(share);
  }
  ring.pushAll(between.length > 1 ? sortedBy(between, shares) : between);
  scratch.release(mark);
}

/** Drops repeated vertices, and spikes that go out and come back along one edge. */
function withoutDegenerateEdges(ring: Ring): Ring {
  for (let at = 0; ring.length >= 3 && at < ring.length; at++) {
    const next = after(ring, at);
    if (next !== ring[at] && next !== ring[at > 0 ? at - 1 : ring.length - 1]) continue;
    ring.removeAt(at);
    at = -1;
  }
  if (ring.length < 3) ring.length = 0;
  return ring;
}

/** Halves a ring that has too many corners, along a chord through its inside, until none has. */
export function limitCorners(whole: Ring, vertices: List<Point>, plane: Plane): List<Ring> {
  const rings = newList<Ring>(scratch, 1);
  const pending = newList<Ring>(scratch, 1);
  if (whole.length > 0) pending.push(whole);
  while (pending.length > 0) {
    const ring = pending.pop();
    const count = ring.length;
    if (count <= MAX_CORNERS) {
      rings.push(ring);
      continue;
    }
    const half = count >> 1;
    // Most of these corners are T-junctions in a row, and a chord along the row would cut off nothing.
    let start = 0;
    for (; start < count; start++) {
      const nearDepth = depthOf(ring, start, start + half, vertices, plane);
      if (min(nearDepth, depthOf(ring, start + half, start + count, vertices, plane)) > WELD_EPSILON) break;
    }
    pending.push(stretchOf(ring, start, start + half));
    pending.push(stretchOf(ring, start + half, start + count));
  }
  return rings;
}

/** From one corner to another, both included, counting on round the ring. */
function stretchOf(ring: Ring, first: i32, last: i32): Ring {
  const stretch = newList<i32>(scratch, last - first + 1);
  for (let at = first; at <= last; at++) stretch.push(ring[at % ring.length]);
  return stretch;
}

/** How far such a stretch reaches from the chord between its ends. */
function depthOf(ring: Ring, first: i32, last: i32, vertices: List<Point>, plane: Plane): f64 {
  const from = vertices[ring[first % ring.length]];
  const to = vertices[ring[last % ring.length]];
  let depth: f64 = -Infinity;
  for (let at = first; at < last; at++) depth = max(depth, bulge(from, vertices[ring[at % ring.length]], to, plane));
  return depth;
}
