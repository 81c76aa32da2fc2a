// Cells seen from above. A cell is the part of space on one side of each of its ancestors' planes, so its outline is
// its box, cut horizontally at half its height and then clipped by those planes.
import type { Level } from "../../level/level.ts";
import { NONE } from "../../level/tables.ts";

/** A convex outline as x, y pairs, with room to be clipped in place. */
export class ConvexPolygon {
  points = new Float64Array(512);
  count = 0;
  private spare = new Float64Array(512);

  set(points: ArrayLike<number>): void {
    this.points.set(points);
    this.count = points.length / 2;
  }

  /** Keeps the part where `a * x + b * y >= c`. */
  clip(a: number, b: number, c: number): void {
    const { points, spare } = this;
    let size = 0;
    for (let i = 0, j = this.count - 1; i < this.count; j = i++) {
      const from = a * points[2 * j] + b * points[2 * j + 1] - c;
      const to = a * points[2 * i] + b * points[2 * i + 1] - c;
      if (from < 0 !== to < 0) {
        const share = from / (from - to);
        spare[size++] = points[2 * j] + share * (points[2 * i] - points[2 * j]);
        spare[size++] = points[2 * j + 1] + share * (points[2 * i + 1] - points[2 * j + 1]);
      }
      if (to >= 0) {
        spare[size++] = points[2 * i];
        spare[size++] = points[2 * i + 1];
      }
    }
    this.points = spare;
    this.spare = points;
    this.count = Math.min(size, points.length) / 2;
  }
}

/** For each node, its place in `nodes.children`; the leaves follow the nodes. */
function findParents({ nodes, leaves }: Level): Int32Array {
  const parents = new Int32Array(nodes.count + leaves.count).fill(NONE);
  nodes.children.forEach((child, slot) => {
    parents[child < 0 ? nodes.count + ~child : child] = slot;
  });
  return parents;
}

export function cellOutlines(level: Level): Float32Array[] {
  const { cells, nodes, planes } = level;
  const parents = findParents(level);
  const outline = new ConvexPolygon();
  return Array.from(cells.root, (root, cell) => {
    const [left, near, bottom, right, far, top] = cells.bounds.subarray(6 * cell, 6 * cell + 6);
    outline.set([left, near, right, near, right, far, left, far]);
    for (let slot = parents[root < 0 ? nodes.count + ~root : root]; slot !== NONE; slot = parents[slot >> 1]) {
      const at = 4 * (nodes.plane[slot >> 1] ^ (slot & 1));
      const { equation } = planes;
      outline.clip(equation[at], equation[at + 1], equation[at + 3] - (equation[at + 2] * (bottom + top)) / 2);
    }
    return Float32Array.from(outline.points.subarray(0, 2 * outline.count));
  });
}
