// Which solid entities a sweep may meet. A crowd makes hundreds of sweeps in a step, and trying every solid for each took
// half of that step. So the plan is cut into strips along each axis, and each strip has a bit for every solid in it. A
// sweep's candidates are those that are in one of its strips on both axes. The strips repeat, so they cover any level.
//
// The bits are set anew before the entities are stepped, and added to after each one's step. A margin covers its being
// pushed in between. At other times sweeps are few, and try every solid.
import type { Entity } from "../entity.ts";

const STRIP_WIDTH = 256;
/** On each axis. A power of two. */
const STRIPS = 64;
const MARGIN = 64;
/** With fewer, trying them all is quicker than setting their bits. */
const MIN_SOLIDS = 48;

const stripOf = (place: number) => Math.floor(place / STRIP_WIDTH) | 0;

export class BroadPhase {
  /** What `find` found, as ascending places in `solid`. */
  found = new Int32Array(0);
  /** By word, then axis, then strip. */
  private bits = new Int32Array(0);
  private isInUse = false;

  constructor(private readonly solid: readonly Entity[]) {}

  begin(): void {
    if (this.solid.length < MIN_SOLIDS) return;
    const length = 2 * STRIPS * Math.ceil(this.solid.length / 32);
    if (this.bits.length < length) this.bits = new Int32Array(2 * length);
    this.bits.fill(0, 0, length);
    this.isInUse = true;
    for (let row = 0; row < this.solid.length; row++) this.add(row);
  }

  end(): void {
    this.isInUse = false;
  }

  add(row: number): void {
    if (!this.isInUse) return;
    const { origin, box } = this.solid[row];
    for (let axis = 0; axis < 2; axis++) {
      const start = (2 * (row >> 5) + axis) * STRIPS;
      const first = stripOf(origin[axis] + box[axis] - MARGIN);
      const last = Math.min(stripOf(origin[axis] + box[axis + 3] + MARGIN), first + STRIPS - 1);
      for (let strip = first; strip <= last; strip++) this.bits[start + (strip & (STRIPS - 1))] |= 1 << (row & 31);
    }
  }

  /** For an entity that has been put somewhere else. */
  follow(entity: Entity): void {
    const row = this.isInUse ? this.solid.indexOf(entity) : -1;
    if (row >= 0) this.add(row);
  }

  /** Returns how many solids may overlap the rectangle. */
  find(west: number, east: number, south: number, north: number): number {
    const { length } = this.solid;
    if (this.found.length < length) this.found = new Int32Array(2 * length);
    const { found, isInUse } = this;
    let count = 0;
    for (; !isInUse && count < length; count++) found[count] = count;
    const firstX = stripOf(west);
    const lastX = stripOf(east);
    const firstY = stripOf(south);
    const lastY = stripOf(north);
    for (let word = 0; isInUse && 32 * word < length; word++) {
      let rows = this.inStrips(2 * word, firstX, lastX) & this.inStrips(2 * word + 1, firstY, lastY);
      for (; rows !== 0; rows &= rows - 1) found[count++] = 32 * word + 31 - Math.clz32(rows & -rows);
    }
    return count;
  }

  private inStrips(set: number, first: number, last: number): number {
    let rows = 0;
    for (let strip = first; strip <= last && strip < first + STRIPS; strip++) {
      rows |= this.bits[set * STRIPS + (strip & (STRIPS - 1))];
    }
    return rows;
  }
}
