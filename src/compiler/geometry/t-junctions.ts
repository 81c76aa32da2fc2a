// Welds vertices and fixes T-junctions. Corners that nearly coincide become one vertex, and a vertex that lies on
// another face's edge (a T-junction) becomes a corner of that face too. Both faces along an edge then name the same two
// vertices, so a rasteriser leaves no pixel between them.

import { AabbTree } from "../../geometry/aabb-tree.ts";
import { type Bounds, boundsOfSegment } from "../../geometry/bounds.ts";
import { bulge } from "../../geometry/convex-hull.ts";
import { WELD_EPSILON } from "../../geometry/epsilons.ts";
import type { Plane } from "../../geometry/plane.ts";
import { bucketOf, mixKey } from "../../geometry/spatial-hash.ts";
import { addScaled, distance, dot, subtract, type Vector } from "../../geometry/vector.ts";
import { cornerOf, type Winding } from "../../geometry/winding.ts";
import { MAX_CORNERS } from "../../level/constants.ts";

export interface Mesh {
  readonly vertices: Vector[];
  /** Each winding as a ring: the indices of its vertices, in order. Empty where a sliver has closed up. */
  readonly rings: number[][];
}

export function weld(windings: readonly Winding[]): Mesh {
  const set = new VertexSet();
  const rings = windings.map((winding) => {
    const ring: number[] = [];
    for (let corner = 0; corner < winding.length / 3; corner++) ring.push(set.add(cornerOf(winding, corner)));
    return withoutDegenerateEdges(ring);
  });
  return { vertices: set.vertices, rings: fixTJunctions(rings, set.vertices) };
}

class VertexSet {
  readonly vertices: Vector[] = [];
  /** Each unit cube's last vertex, and each vertex's predecessor in its cube. */
  private readonly last = new Map<number, number>();
  private readonly previous: number[] = [];

  add(point: Vector): number {
    const firstY = bucketOf(point[1] - WELD_EPSILON);
    const firstZ = bucketOf(point[2] - WELD_EPSILON);
    const lastX = bucketOf(point[0] + WELD_EPSILON);
    const lastY = bucketOf(point[1] + WELD_EPSILON);
    const lastZ = bucketOf(point[2] + WELD_EPSILON);
    for (let x = bucketOf(point[0] - WELD_EPSILON); x <= lastX; x++) {
      for (let y = firstY; y <= lastY; y++) {
        for (let z = firstZ; z <= lastZ; z++) {
          for (let vertex = this.last.get(keyOf(x, y, z)) ?? -1; vertex >= 0; vertex = this.previous[vertex]) {
            if (distance(this.vertices[vertex], point) <= WELD_EPSILON) return vertex;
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

interface LooseEnd {
  readonly vertex: number;
  readonly bounds: Bounds;
}

/** An edge that another face runs along the other way is sealed already. Only the rest, the loose edges, are searched. */
function fixTJunctions(rings: readonly number[][], vertices: readonly Vector[]): number[][] {
  const edges = new Edges(rings, vertices.length);
  const ends = new AabbTree(
    edges
      .looseEnds()
      .map((vertex): LooseEnd => ({ vertex, bounds: boundsOfSegment(vertices[vertex], vertices[vertex]) })),
  );
  return rings.map((ring) => {
    const fixed: number[] = [];
    for (let at = 0; at < ring.length; at++) {
      const from = ring[at];
      const to = ring[(at + 1) % ring.length];
      fixed.push(from);
      if (edges.isLoose(from, to)) addBetween(fixed, from, to, ends, vertices);
    }
    return fixed.length > ring.length ? withoutDegenerateEdges(fixed) : ring;
  });
}

/** Adds the loose ends that lie along an edge, in order. */
function addBetween(
  ring: number[],
  from: number,
  to: number,
  ends: AabbTree<LooseEnd>,
  vertices: readonly Vector[],
): void {
  const start = vertices[from];
  const near = ends.near(boundsOfSegment(start, vertices[to]), WELD_EPSILON);
  if (near.length <= 2) return;
  const edge = subtract(vertices[to], start);
  const between: { vertex: number; share: number }[] = [];
  near.forEach(({ vertex }) => {
    if (vertex === from || vertex === to) return;
    const share = dot(subtract(vertices[vertex], start), edge) / dot(edge, edge);
    if (share <= 0 || share >= 1 || distance(addScaled(start, edge, share), vertices[vertex]) > WELD_EPSILON) return;
    between.push({ vertex, share });
  });
  if (between.length > 1) between.sort((a, b) => a.share - b.share);
  for (let index = 0; index < between.length; index++) ring.push(between[index].vertex);
}

/** The edges that leave each vertex, as linked lists. */
class Edges {
  /** By vertex, its last edge. By edge, the vertex where it ends, and the edge before it from the same start. */
  private readonly last: Int32Array;
  private readonly ends: number[] = [];
  private readonly previous: number[] = [];

  constructor(rings: readonly number[][], vertexCount: number) {
    this.last = new Int32Array(vertexCount).fill(-1);
    rings.forEach((ring) => {
      for (let at = 0; at < ring.length; at++) {
        this.previous.push(this.last[ring[at]]);
        this.last[ring[at]] = this.ends.push(ring[(at + 1) % ring.length]) - 1;
      }
    });
  }

  isLoose(from: number, to: number): boolean {
    return this.count(from, to) !== this.count(to, from);
  }

  /** As many loose edges leave a vertex as reach it, so their starts are all their ends. */
  looseEnds(): number[] {
    const loose: number[] = [];
    this.last.forEach((last, from) => {
      let edge = last;
      while (edge >= 0 && !this.isLoose(from, this.ends[edge])) edge = this.previous[edge];
      if (edge >= 0) loose.push(from);
    });
    return loose;
  }

  private count(from: number, to: number): number {
    let count = 0;
    for (let edge = this.last[from]; edge >= 0; edge = this.previous[edge]) count += +(this.ends[edge] === to);
    return count;
  }
}

/** Drops repeated vertices, and spikes that go out and come back along one edge. */
function withoutDegenerateEdges(ring: number[]): number[] {
  for (let at = 0; ring.length >= 3 && at < ring.length; at++) {
    const next = ring[(at + 1) % ring.length];
    if (next !== ring[at] && next !== ring[(at + ring.length - 1) % ring.length]) continue;
    ring.splice(at, 1);
    at = -1;
  }
  return ring.length >= 3 ? ring : [];
}

/** Halves a ring that has too many corners, along a chord through its inside, until none has. */
export function limitCorners(
  whole: readonly number[],
  vertices: readonly Vector[],
  plane: Plane,
): (readonly number[])[] {
  if (whole.length <= MAX_CORNERS) return whole.length > 0 ? [whole] : [];
  const rings: (readonly number[])[] = [];
  const pending = [whole];
  for (let ring = pending.pop(); ring; ring = pending.pop()) {
    if (ring.length <= MAX_CORNERS) {
      rings.push(ring);
      continue;
    }
    const count = ring.length;
    const twice = ring.concat(ring);
    const half = count >> 1;
    // Most of these corners are T-junctions in a row, and a chord along the row would cut off nothing.
    const depthOf = (from: number, to: number) => {
      const depths = twice
        .slice(from, to)
        .map((at) => bulge(vertices[twice[from]], vertices[at], vertices[twice[to]], plane));
      return depths.reduce((a, b) => Math.max(a, b));
    };
    const isChord = (from: number) =>
      Math.min(depthOf(from, from + half), depthOf(from + half, from + count)) > WELD_EPSILON;
    const start = Math.max(
      0,
      ring.findIndex((_, from) => isChord(from)),
    );
    pending.push(twice.slice(start, start + half + 1), twice.slice(start + half, start + count + 1));
  }
  return rings;
}
