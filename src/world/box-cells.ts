// The cells that a box touches. The box is pushed down the tree into every leaf that it reaches.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";

export class BoxCells {
  /** The first `count` are those that the last push reached. */
  readonly cells: Int32Array;
  count = 0;
  /** The least gap between the box and a plane that it met. Until a corner has moved that far, the cells are the same. */
  slack = 0;
  private readonly stack: Int32Array;
  /** By cell: the last push that reached it. */
  private readonly reachedIn: Float64Array;
  private stamp = 0;

  constructor(private readonly level: Level) {
    this.stack = new Int32Array(level.nodes.count + 1);
    this.cells = new Int32Array(level.cells.count);
    this.reachedIn = new Float64Array(level.cells.count);
  }

  has(cell: number): boolean {
    return this.reachedIn[cell] === this.stamp;
  }

  /** `box` is an AABB: its mins, then its maxs. */
  push(box: Float64Array): void {
    const { stack, cells, reachedIn } = this;
    const { plane, children } = this.level.nodes;
    const leafCells = this.level.leaves.cell;
    const { equation } = this.level.planes;
    const halfX = (box[3] - box[0]) / 2;
    const halfY = (box[4] - box[1]) / 2;
    const halfZ = (box[5] - box[2]) / 2;
    const centerX = box[0] + halfX;
    const centerY = box[1] + halfY;
    const centerZ = box[2] + halfZ;
    const stamp = ++this.stamp;
    let slack = Number.POSITIVE_INFINITY;
    let count = 0;
    stack[0] = 0;
    for (let size = 1; size > 0; ) {
      let node = stack[--size];
      while (node >= 0) {
        const at = 4 * plane[node];
        const x = equation[at];
        const y = equation[at + 1];
        const z = equation[at + 2];
        const distance = x * centerX + y * centerY + z * centerZ - equation[at + 3];
        const gap = Math.abs(distance) - (Math.abs(x) * halfX + Math.abs(y) * halfY + Math.abs(z) * halfZ);
        const side = Number(distance < 0);
        slack = Math.min(slack, Math.abs(gap));
        // The far child is always written, and kept only if the box reaches it. A branch here could not be predicted.
        stack[size] = children[2 * node + 1 - side];
        size += Number(gap <= 0);
        node = children[2 * node + side];
      }
      const cell = leafCells[~node];
      if (cell === NONE || reachedIn[cell] === stamp) continue;
      reachedIn[cell] = stamp;
      cells[count++] = cell;
    }
    this.count = count;
    this.slack = slack;
  }
}
