// The positions at which one job samples light. Within a sheet, faces that ask for the same position share one sample.

import { minus, scaled, splat, withW } from "../../../../geometry/kernels/vector";
import { List, newList, zeroedList, zeroedRecords } from "../core/arrays";
import { onAnyAxis, roundIntoLowBits } from "../core/lanes";

/** Units within which two places are the same. */
const POSITION_EPSILON: f32 = 0.05;

function hashOf(position: v128): i32 {
  // The odd scale keeps round numbers off the steps, where rounding could part two places that are the same.
  const whole = roundIntoLowBits(scaled(position, 0.9371));
  const mixed = i32x4.mul(whole, i32x4(0x2545f491, 0x61c88647, 0x45d9f3b1, 0));
  return (i32x4.extract_lane(mixed, 0) + i32x4.extract_lane(mixed, 1) + i32x4.extract_lane(mixed, 2)) >>> 8;
}

@unmanaged
export class Samples {
  count: i32;
  /** The fourth lane is left for the occlusion. */
  positions: List<v128>;
  normals: List<v128>;
  /** The surface that first asked for each. */
  owners: List<i32>;
  /** For each point of the job's lattices, its sample or NOWHERE. */
  ofPoints: List<i32>;
  pointCount: i32;
  /** The first sample of each sheet, and then the end of the last. */
  sheetStarts: List<i32>;
  sheetCount: i32;
  /** Open addressing. An entry is a sample plus 1, and one from an earlier sheet counts as free. */
  private table: List<i32>;
  private mask: i32;

  static create(pointCount: i32, maxSheets: i32): Samples {
    const samples = zeroedRecords<Samples>(1)[0];
    samples.positions = newList<v128>(pointCount);
    samples.normals = newList<v128>(pointCount);
    samples.owners = newList<i32>(pointCount);
    samples.ofPoints = newList<i32>(pointCount);
    samples.pointCount = pointCount;
    samples.sheetStarts = zeroedList<i32>(maxSheets + 1);
    // A power of two that leaves the table at least half empty.
    const slots = 4 << (31 - clz(pointCount | 1));
    samples.table = zeroedList<i32>(slots);
    samples.mask = slots - 1;
    return samples;
  }

  add(position: v128, normal: v128, owner: i32): i32 {
    this.positions[this.count] = withW(position, 0);
    this.normals[this.count] = normal;
    this.owners[this.count] = owner;
    return this.count++;
  }

  /** The sample that this sheet has at a place, or else a new one. */
  share(position: v128, normal: v128, owner: i32): i32 {
    const sheetStart = this.sheetStarts[this.sheetCount];
    let slot = hashOf(position) & this.mask;
    for (; this.table[slot] > sheetStart; slot = (slot + 1) & this.mask) {
      const sample = this.table[slot] - 1;
      if (!onAnyAxis(f32x4.gt(f32x4.abs(minus(this.positions[sample], position)), splat(POSITION_EPSILON))))
        return sample;
    }
    this.table[slot] = this.count + 1;
    return this.add(position, normal, owner);
  }

  endSheet(): void {
    this.sheetCount++;
    this.sheetStarts[this.sheetCount] = this.count;
  }
}
