// Figures in the tree. A figure's box is pushed down the tree into every open leaf that it touches, and each cell
// keeps a list of the links in its leaves, so whoever visits a cell finds its figures without looking at any others.
import type { Level } from "../level/level.ts";
import { NONE } from "../level/tables.ts";
import { figureBounds } from "./figure-bounds.ts";
import type { Figure } from "./scene.ts";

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
  private firstFree = NONE;
  private readonly box = new Float64Array(6);
  private readonly stack: Int32Array;

  constructor(private readonly level: Level) {
    this.firstInCell = new Int32Array(level.cells.count).fill(NONE);
    this.stack = new Int32Array(level.nodes.count + 1);
  }

  /** Call after a figure has moved, turned or changed size. */
  link(figure: Figure): void {
    const { box, stack } = this;
    const { nodes, planes } = this.level;
    this.unlink(figure);
    while (this.firstOfFigure.length <= figure.id) this.firstOfFigure.push(undefined);
    this.firstOfFigure[figure.id] = NONE;
    this.figureCount++;

    figureBounds(box, this.level, figure);
    stack[0] = 0;
    for (let size = 1; size > 0; ) {
      const node = stack[--size];
      if (node < 0) {
        this.addLink(figure.id, ~node);
        continue;
      }
      const at = 4 * nodes.plane[node];
      let least = -planes.equation[at + 3];
      let greatest = least;
      for (let axis = 0; axis < 3; axis++) {
        const slope = planes.equation[at + axis];
        least += slope * box[slope < 0 ? axis + 3 : axis];
        greatest += slope * box[slope < 0 ? axis : axis + 3];
      }
      if (greatest >= 0) stack[size++] = nodes.children[2 * node];
      if (least <= 0) stack[size++] = nodes.children[2 * node + 1];
    }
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
    if (cell === NONE) return;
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
