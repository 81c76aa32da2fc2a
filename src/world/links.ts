// Instances in the tree. An instance's box is pushed down the tree into every open leaf that it touches, and each cell
// keeps a list of the instances in its leaves, so whoever visits a cell finds them without looking at any others.
//
// Most moves are too short to matter. A push notes its slack, the least gap between the box and a plane that it met.
// Until a corner has moved that far, another push would take the very same turns, and none is made.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import type { Instance } from "./instance.ts";
import { instanceBounds } from "./instance-bounds.ts";

/** Vast instances by the thousand would otherwise take a link in every cell each. */
const MAX_LINKS = 1 << 21;
/** In place of the head of an instance's links. */
const UNLINKED = -2;
/** An instance's last push is its box, and then the square of its slack. */
const PUSH_SIZE = 7;

export class Links {
  /** The head of each cell's list. */
  readonly firstInCell: Int32Array;
  // By link.
  readonly nextInCell: number[] = [];
  readonly instance: number[] = [];
  private readonly cell: number[] = [];
  private readonly previousInCell: number[] = [];
  private readonly nextOfInstance: number[] = [];
  private firstFree = NONE;
  /** How many instances are linked. */
  instanceCount = 0;

  // By instance id.
  /** NONE if it touches no cell. */
  private readonly firstOfInstance: number[] = [];
  private readonly lastPush: number[] = [];

  // Of the present push.
  private readonly box = new Float64Array(6);
  private readonly stack: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** By cell: the last push that reached it. */
  private readonly reachedIn: Float64Array;
  private stamp = 0;

  constructor(private readonly level: Level) {
    this.firstInCell = new Int32Array(level.cells.count).fill(NONE);
    this.stack = new Int32Array(level.nodes.count + 1);
    this.reached = new Int32Array(level.cells.count);
    this.reachedIn = new Float64Array(level.cells.count);
  }

  /** Call after an instance has moved, turned or changed size. */
  link(instance: Instance): void {
    const { id } = instance;
    const wasLinked = this.isLinked(instance);
    instanceBounds(this.box, this.level, instance);
    if (wasLinked && this.isWithinSlack(id)) return;
    while (this.firstOfInstance.length <= id) {
      this.firstOfInstance.push(UNLINKED);
      for (let i = 0; i < PUSH_SIZE; i++) this.lastPush.push(0);
    }
    this.pushDown(id);
    if (wasLinked && this.isInReachedCells(id)) return;
    this.unlink(instance);
    this.firstOfInstance[id] = NONE;
    this.instanceCount++;
    for (let i = 0; i < this.reachedCount; i++) this.addLink(id, this.reached[i]);
  }

  unlink(instance: Instance): void {
    if (!this.isLinked(instance)) return;
    let link = this.firstOfInstance[instance.id];
    this.firstOfInstance[instance.id] = UNLINKED;
    this.instanceCount--;
    while (link !== NONE) {
      const previous = this.previousInCell[link];
      const next = this.nextInCell[link];
      if (previous === NONE) this.firstInCell[this.cell[link]] = next;
      else this.nextInCell[previous] = next;
      if (next !== NONE) this.previousInCell[next] = previous;

      const following = this.nextOfInstance[link];
      this.nextOfInstance[link] = this.firstFree;
      this.firstFree = link;
      link = following;
    }
  }

  isLinked({ id }: Instance): boolean {
    return id < this.firstOfInstance.length && this.firstOfInstance[id] !== UNLINKED;
  }

  private isWithinSlack(id: number): boolean {
    const { box, lastPush } = this;
    const at = PUSH_SIZE * id;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const low = box[axis] - lastPush[at + axis];
      const high = box[axis + 3] - lastPush[at + axis + 3];
      squared += Math.max(low * low, high * high);
    }
    return squared < lastPush[at + 6];
  }

  /** Finds the cells of the leaves that the box touches. */
  private pushDown(id: number): void {
    const { box, stack, reached, reachedIn, lastPush } = this;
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
      reached[count++] = cell;
    }
    this.reachedCount = count;
    for (let i = 0; i < 6; i++) lastPush[PUSH_SIZE * id + i] = box[i];
    lastPush[PUSH_SIZE * id + 6] = slack * slack;
  }

  /** Whether the instance's links are to just those cells that the push reached. */
  private isInReachedCells(id: number): boolean {
    let count = 0;
    for (let link = this.firstOfInstance[id]; link !== NONE; link = this.nextOfInstance[link], count++) {
      if (this.reachedIn[this.cell[link]] !== this.stamp) return false;
    }
    return count === this.reachedCount;
  }

  private addLink(id: number, cell: number): void {
    if (this.firstFree === NONE && this.instance.length === MAX_LINKS) return;
    let link = this.firstFree;
    if (link === NONE) link = this.instance.length;
    else this.firstFree = this.nextOfInstance[link];

    const next = this.firstInCell[cell];
    this.instance[link] = id;
    this.cell[link] = cell;
    this.nextInCell[link] = next;
    this.previousInCell[link] = NONE;
    if (next !== NONE) this.previousInCell[next] = link;
    this.firstInCell[cell] = link;
    this.nextOfInstance[link] = this.firstOfInstance[id];
    this.firstOfInstance[id] = link;
  }
}
