// Makes faces meet exactly. Corners that nearly coincide become one vertex, and a vertex that lies on another
// face's edge (a T-junction) becomes a corner of that face too. Both faces along an edge then name the same two
// vertices, so a rasteriser leaves no pixel between them.
import { boundsOfSegment } from "../../geometry/bounds.ts";
import { BoxTree } from "../../geometry/box-tree.ts";
import { bulge } from "../../geometry/hull.ts";
import type { Plane } from "../../geometry/plane.ts";
import { WELD } from "../../geometry/tolerances.ts";
import { addScaled, distance, dot, subtract, type Vector } from "../../geometry/vector.ts";
import { cornerOf, type Winding } from "../../geometry/winding.ts";
import { MAX_CORNERS } from "../../level/level.ts";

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
    for (let x = cubeOf(point[0] - WELD); x <= cubeOf(point[0] + WELD); x++) {
      for (let y = cubeOf(point[1] - WELD); y <= cubeOf(point[1] + WELD); y++) {
        for (let z = cubeOf(point[2] - WELD); z <= cubeOf(point[2] + WELD); z++) {
          for (let vertex = this.last.get(keyOf(x, y, z)) ?? -1; vertex >= 0; vertex = this.previous[vertex]) {
            if (distance(this.vertices[vertex], point) <= WELD) return vertex;
          }
        }
      }
    }
    const key = keyOf(cubeOf(point[0]), cubeOf(point[1]), cubeOf(point[2]));
    this.previous.push(this.last.get(key) ?? -1);
    this.last.set(key, this.vertices.length);
    return this.vertices.push(point) - 1;
  }
}

/** The offset keeps points of the editor's grid off the cubes' borders. */
function cubeOf(coordinate: number): number {
  return Math.floor(coordinate + 0.43);
}

function keyOf(x: number, y: number, z: number): number {
  return (Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791)) & 0x3fffffff;
}

/** Drops repeated vertices, and spikes that go out and come back along one edge. */
function withoutFolds(ring: number[]): number[] {
  for (let at = 0; ring.length >= 3 && at < ring.length; at++) {
    const next = ring[(at + 1) % ring.length];
    if (next !== ring[at] && next !== ring[(at + ring.length - 1) % ring.length]) continue;
    ring.splice(at, 1);
    at = -1;
  }
  return ring.length >= 3 ? ring : [];
}

/** An edge that some face also runs along the other way is sealed already, so only the rest are looked at. */
function fixJunctions(rings: readonly number[][], vertices: readonly Vector[]): number[][] {
  const successors = vertices.map((): number[] => []);
  for (const ring of rings) {
    for (let at = 0; at < ring.length; at++) successors[ring[at]].push(ring[(at + 1) % ring.length]);
  }
  const balance = (from: number, to: number) => countOf(successors[from], to) - countOf(successors[to], from);
  const loose = new Set<number>();
  successors.forEach((ends, from) => {
    for (const to of ends) if (balance(from, to) !== 0) loose.add(from).add(to);
  });
  const corners = new BoxTree(
    Array.from(loose, (vertex) => ({ vertex, bounds: boundsOfSegment(vertices[vertex], vertices[vertex]) })),
  );

  return rings.map((ring) => {
    const fixed: number[] = [];
    ring.forEach((from, at) => {
      const to = ring[(at + 1) % ring.length];
      fixed.push(from);
      if (balance(from, to) === 0) return;
      const start = vertices[from];
      const edge = subtract(vertices[to], start);
      const between: { vertex: number; share: number }[] = [];
      for (const { vertex } of corners.near(boundsOfSegment(start, vertices[to]), WELD)) {
        if (vertex === from || vertex === to) continue;
        const share = dot(subtract(vertices[vertex], start), edge) / dot(edge, edge);
        if (share <= 0 || share >= 1 || distance(addScaled(start, edge, share), vertices[vertex]) > WELD) continue;
        between.push({ vertex, share });
      }
      for (const { vertex } of between.sort((a, b) => a.share - b.share)) fixed.push(vertex);
    });
    return withoutFolds(fixed);
  });
}

function countOf(list: readonly number[], wanted: number): number {
  let count = 0;
  for (let at = 0; at < list.length; at++) if (list[at] === wanted) count++;
  return count;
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
    const isChord = (from: number) => Math.min(depthOf(from, from + half), depthOf(from + half, from + count)) > WELD;
    const start = Math.max(
      0,
      ring.findIndex((_, from) => isChord(from)),
    );
    pending.push(twice.slice(start, start + half + 1), twice.slice(start + half, start + count + 1));
  }
  return rings;
}
