// Instances in the tree. An instance's box is pushed down the tree into every open leaf that it touches, and each cell
// keeps a list of the instances in its leaves, so whoever visits a cell finds them without looking at any others.
//
// Most moves are too short to matter. A push notes its slack, the least gap between the box and a plane that it met.
// Until a corner has moved that far, another push would take the very same turns, and none is made.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { BoxCells } from "./box-cells.ts";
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
  private readonly reached: BoxCells;

  constructor(private readonly level: Level) {
    this.firstInCell = new Int32Array(level.cells.count).fill(NONE);
    this.reached = new BoxCells(level);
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
    for (let i = 0; i < this.reached.count; i++) this.addLink(id, this.reached.cells[i]);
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

  private pushDown(id: number): void {
    const { box, reached, lastPush } = this;
    reached.push(box);
    for (let i = 0; i < 6; i++) lastPush[PUSH_SIZE * id + i] = box[i];
    lastPush[PUSH_SIZE * id + 6] = reached.slack * reached.slack;
  }

  /** Whether the instance's links are to just those cells that the push reached. */
  private isInReachedCells(id: number): boolean {
    let count = 0;
    for (let link = this.firstOfInstance[id]; link !== NONE; link = this.nextOfInstance[link], count++) {
      if (!this.reached.has(this.cell[link])) return false;
    }
    return count === this.reached.count;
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
