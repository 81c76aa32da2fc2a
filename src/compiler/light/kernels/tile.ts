// A tile is a handful of neighbouring samples of one sheet, laid out four to a group for SIMD.
import { Group, groupAt } from "./packet";
import { Samples } from "./samples";
import {
  add,
  floatAt,
  greatest,
  greatestLane,
  HUGE,
  integerAt,
  least,
  longestAxis,
  scale,
  setFloat,
  setInteger,
  splat,
  subtract,
  vectorAt,
  xOf,
  yOf,
  zOf,
} from "./vector";

export const TILE_GROUPS = 16;
export const TILE_SAMPLES = 4 * TILE_GROUPS;
/** Units across a tile, beyond which its shafts sweep up more quads than sharing them saves. */
const TILE_WIDTH: f32 = 200;

@unmanaged
export class Tile {
  centre: v128;
  half: v128;
  count: i32;
  groupCount: i32;
  /** The index of each sample. */
  members: usize;
}

export const tile = changetype<Tile>(memory.data(offsetof<Tile>(), 16));
/** Positions from the tile's centre. The last group is filled up with copies of the last sample. */
export const tilePositions = memory.data(TILE_GROUPS * 64, 16);
export const tileNormals = memory.data(TILE_GROUPS * 64, 16);

export function setLane(group: Group, lane: i32, vector: v128): void {
  setFloat(changetype<usize>(group), lane, xOf(vector));
  setFloat(changetype<usize>(group), lane + 4, yOf(vector));
  setFloat(changetype<usize>(group), lane + 8, zOf(vector));
}

/** Halves a list of samples across its longest side until the parts are tiles, and visits each as `tile`. */
export function forEachTile(samples: Samples, members: usize, count: i32, visit: () => void): void {
  if (count === 0) return;
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let i = 0; i < count; i++) {
    low = least(low, vectorAt(samples.positions, integerAt(members, i)));
    high = greatest(high, vectorAt(samples.positions, integerAt(members, i)));
  }
  const size = f32x4.replace_lane(subtract(high, low), 3, 0);
  const centre = scale(add(low, high), 0.5);
  if (count > TILE_SAMPLES || greatestLane(size) > TILE_WIDTH) {
    const axis = longestAxis(size);
    const middle = axis === 0 ? xOf(centre) : axis === 1 ? yOf(centre) : zOf(centre);
    let second = 0;
    for (let i = 0; i < count; i++) {
      const sample = integerAt(members, i);
      if (floatAt(samples.positions, 4 * sample + axis) >= middle) continue;
      setInteger(members, i, integerAt(members, second));
      setInteger(members, second++, sample);
    }
    if (second === 0 || second === count) second = count >> 1;
    forEachTile(samples, members, second, visit);
    forEachTile(samples, members + ((<usize>second) << 2), count - second, visit);
    return;
  }
  tile.centre = centre;
  tile.half = scale(size, 0.5);
  tile.count = count;
  tile.groupCount = (count + 3) >> 2;
  tile.members = members;
  for (let i = 0; i < 4 * tile.groupCount; i++) {
    const sample = integerAt(members, min(i, count - 1));
    setLane(groupAt(tilePositions, i >> 2), i & 3, subtract(vectorAt(samples.positions, sample), centre));
    setLane(groupAt(tileNormals, i >> 2), i & 3, vectorAt(samples.normals, sample));
  }
  visit();
}
