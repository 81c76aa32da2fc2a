// The places at which one job measures light. Within a sheet, a place that two faces ask for is measured once.
import { allocate, allocateZeroed } from "./arena";
import { integerAt, scale, setInteger, setVector, subtract, vectorAt } from "./vector";

/** Units within which two places are the same. */
const SAME_PLACE: f32 = 0.05;

@unmanaged
export class Samples {
  count: i32;
  positions: usize;
  normals: usize;
  /** The chart that first asked for each. */
  owners: usize;
  /** Open addressing. An entry is a sample plus 1; those below `firstShared` belong to past sheets and count as free. */
  private table: usize;
  private mask: i32;
  firstShared: i32;

  static create(capacity: i32): Samples {
    const samples = changetype<Samples>(allocateZeroed(offsetof<Samples>()));
    samples.positions = allocate((<usize>capacity) << 4);
    samples.normals = allocate((<usize>capacity) << 4);
    samples.owners = allocate((<usize>capacity) << 2);
    samples.mask = (4 << (31 - clz(capacity | 1))) - 1;
    samples.table = allocateZeroed((<usize>(samples.mask + 1)) << 2);
    return samples;
  }

  add(position: v128, normal: v128, owner: i32): i32 {
    setVector(this.positions, this.count, f32x4.replace_lane(position, 3, 0));
    setVector(this.normals, this.count, normal);
    setInteger(this.owners, this.count, owner);
    return this.count++;
  }

  share(position: v128, normal: v128, owner: i32): i32 {
    // Adding 1.5 * 2^23 leaves a float's whole part in its low bits. The odd scale keeps round numbers off the steps.
    const whole = f32x4.add(scale(position, 0.9371), f32x4.splat(12582912));
    const mixed = i32x4.mul(whole, i32x4(0x2545f491, 0x61c88647, 0x45d9f3b1, 0));
    const hash = (i32x4.extract_lane(mixed, 0) + i32x4.extract_lane(mixed, 1) + i32x4.extract_lane(mixed, 2)) >>> 8;
    let slot = hash & this.mask;
    while (true) {
      const sample = integerAt(this.table, slot) - 1;
      if (sample < this.firstShared) {
        setInteger(this.table, slot, this.count + 1);
        return this.add(position, normal, owner);
      }
      const apart = f32x4.abs(subtract(vectorAt(this.positions, sample), position));
      if ((i32x4.bitmask(f32x4.gt(apart, f32x4.splat(SAME_PLACE))) & 7) === 0) return sample;
      slot = (slot + 1) & this.mask;
    }
  }
}
