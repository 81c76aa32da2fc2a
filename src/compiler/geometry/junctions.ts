// Makes each vertex that lies on another face's edge (a T-junction) a corner of that face too. An edge that some face
// runs along the other way is sealed already, so only the rest, the loose edges, and their ends are looked at.
import { type Bounds, boundsOfSegment } from "../../geometry/bounds.ts";
import { BoxTree } from "../../geometry/box-tree.ts";
import { WELD } from "../../geometry/tolerances.ts";
import { addScaled, distance, dot, subtract, type Vector } from "../../geometry/vector.ts";
import { withoutFolds } from "./rings.ts";

interface LooseEnd {
  readonly vertex: number;
  readonly bounds: Bounds;
}

export function fixJunctions(rings: readonly number[][], vertices: readonly Vector[]): number[][] {
  const edges = new Edges(rings, vertices.length);
  const ends = new BoxTree(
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
    return fixed.length > ring.length ? withoutFolds(fixed) : ring;
  });
}

/** Adds the loose ends that lie along an edge, in order. */
function addBetween(
  ring: number[],
  from: number,
  to: number,
  ends: BoxTree<LooseEnd>,
  vertices: readonly Vector[],
): void {
  const start = vertices[from];
  const near = ends.near(boundsOfSegment(start, vertices[to]), WELD);
  if (near.length <= 2) return;
  const edge = subtract(vertices[to], start);
  const between: { vertex: number; share: number }[] = [];
  near.forEach(({ vertex }) => {
    if (vertex === from || vertex === to) return;
    const share = dot(subtract(vertices[vertex], start), edge) / dot(edge, edge);
    if (share <= 0 || share >= 1 || distance(addScaled(start, edge, share), vertices[vertex]) > WELD) return;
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
