// Figures in the tree. A figure's box is pushed down the tree into every open leaf that it touches, and each cell
// keeps a list of the links in its leaves, so whoever visits a cell finds its figures without looking at any others.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { figureBounds } from "./figure-bounds.ts";
import type { Figure } from "./scene.ts";

const SLACK = 6;
/** Vast figures by the thousand would otherwise take a link in every leaf each. */
const MAX_LINKS = 1 << 21;

export class Links {
  /** The head of each cell's list. A figure is in it once for each of the cell's leaves that it touches. */
  readonly firstInCell: Int32Array;
  // By link.
  readonly nextInCell: number[] = [];
  readonly figure: number[] = [];
  readonly leaf: number[] = [];
  private readonly previousInCell: number[] = [];
  private readonly nextOfFigure: number[] = [];
  /** How many figures are linked. */
  figureCount = 0;

  /** By figure id: the head of its links, NONE if it touches no cell, undefined while unlinked. */
  private readonly firstOfFigure: (number | undefined)[] = [];
  /** By figure id: the box that it was linked with, then the least gap between that and a plane. */
  private readonly settled: Float64Array[] = [];
  private firstFree = NONE;
  private readonly box = new Float64Array(6);
  private readonly stack: Int32Array;

  constructor(private readonly level: Level) {
    this.firstInCell = new Int32Array(level.cells.count).fill(NONE);
    this.stack = new Int32Array(level.nodes.count + 1);
  }

  /** Call after a figure has moved, turned or changed size. */
  link(figure: Figure): void {
    const { id } = figure;
    figureBounds(this.box, this.level, figure);
    if (this.isLinked(figure) && this.isSettled(id)) return;
    this.unlink(figure);
    while (this.firstOfFigure.length <= id) {
      this.firstOfFigure.push(undefined);
      this.settled.push(new Float64Array(7));
    }
    this.firstOfFigure[id] = NONE;
    this.figureCount++;
    this.pushDown(id);
  }

  /** Whether no corner of the box has moved far enough to change its side of any plane that it was tested against. */
  private isSettled(id: number): boolean {
    const { box } = this;
    const settled = this.settled[id];
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      squared += Math.max(Math.abs(box[axis] - settled[axis]), Math.abs(box[axis + 3] - settled[axis + 3])) ** 2;
    }
    return squared < settled[SLACK] ** 2;
  }

  private pushDown(id: number): void {
    const { box, stack } = this;
    const { plane, children } = this.level.nodes;
    const { equation } = this.level.planes;
    const halfX = (box[3] - box[0]) / 2;
    const halfY = (box[4] - box[1]) / 2;
    const halfZ = (box[5] - box[2]) / 2;
    let slack = Number.POSITIVE_INFINITY;
    stack[0] = 0;
    for (let size = 1; size > 0; ) {
      let node = stack[--size];
      while (node >= 0) {
        const at = 4 * plane[node];
        const x = equation[at];
        const y = equation[at + 1];
        const z = equation[at + 2];
        const distance = x * (box[0] + halfX) + y * (box[1] + halfY) + z * (box[2] + halfZ) - equation[at + 3];
        const gap = Math.abs(distance) - (Math.abs(x) * halfX + Math.abs(y) * halfY + Math.abs(z) * halfZ);
        const side = Number(distance < 0);
        slack = Math.min(slack, Math.abs(gap));
        if (gap <= 0) stack[size++] = children[2 * node + 1 - side];
        node = children[2 * node + side];
      }
      this.addLink(id, ~node);
    }
    this.settled[id].set(box);
    this.settled[id][SLACK] = slack;
  }

  unlink(figure: Figure): void {
    let link = this.firstOfFigure[figure.id];
    if (link === undefined) return;
    this.firstOfFigure[figure.id] = undefined;
    this.figureCount--;
    while (link !== NONE) {
      const previous = this.previousInCell[link];
      const next = this.nextInCell[link];
      if (previous === NONE) this.firstInCell[this.level.leaves.cell[this.leaf[link]]] = next;
      else this.nextInCell[previous] = next;
      if (next !== NONE) this.previousInCell[next] = previous;

      const following: number = this.nextOfFigure[link];
      this.nextOfFigure[link] = this.firstFree;
      this.firstFree = link;
      link = following;
    }
  }

  isLinked(figure: Figure): boolean {
    return this.firstOfFigure[figure.id] !== undefined;
  }

  private addLink(id: number, leaf: number): void {
    const cell = this.level.leaves.cell[leaf];
    if (cell === NONE || (this.firstFree === NONE && this.figure.length === MAX_LINKS)) return;
    let link = this.firstFree;
    if (link === NONE) link = this.figure.length;
    else this.firstFree = this.nextOfFigure[link];

    const next = this.firstInCell[cell];
    this.figure[link] = id;
    this.leaf[link] = leaf;
    this.nextInCell[link] = next;
    this.previousInCell[link] = NONE;
    if (next !== NONE) this.previousInCell[next] = link;
    this.firstInCell[cell] = link;
    this.nextOfFigure[link] = this.firstOfFigure[id] ?? NONE;
    this.firstOfFigure[id] = link;
  }
}
