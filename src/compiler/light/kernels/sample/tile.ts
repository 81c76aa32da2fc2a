// A tile is a handful of neighbouring samples of one sheet, laid out four to a group for SIMD.

import { greater, lesser, maxLane, minus, plus, scaled, splat, withW } from "../../../../geometry/kernels/vector";
import { List, newList, newRecords, Records } from "../core/arrays";
import { HUGE, laneOf, longestAxis, PointGroup } from "../core/lanes";
import { Sheet } from "../scene/jobs";
import { Samples } from "./samples";

export const TILE_GROUPS = 16;
export const TILE_SAMPLES = 4 * TILE_GROUPS;
/** Units across a tile, beyond which its shafts sweep up more quads than sharing them saves. */
const TILE_WIDTH: f32 = 200;

@unmanaged
export class Tile {
  /** Of the box round it. */
  center: v128;
  halfSize: v128;
  sheet: Sheet;
  samples: Samples;
  /** Those of the samples that are in it. */
  members: List<i32>;
  count: i32;
  groupCount: i32;
  /** Relative to the centre. The last group is filled up with copies of the last member. */
  positions: Records<PointGroup>;
  normals: Records<PointGroup>;
  /** For each member, from 0 in the open to 1. It is set only on a sheet that takes dirt. */
  occlusion: TileValues;
}

/** A number for each member of the tile, to be read one at a time or a group at a time. */
@unmanaged
export class TileValues extends List<f32> {
  get groups(): List<v128> {
    return changetype<List<v128>>(this);
  }
}

function loadTile(tile: Tile, members: List<i32>, count: i32, center: v128, halfSize: v128): void {
  tile.center = center;
  tile.halfSize = halfSize;
  tile.members = members;
  tile.count = count;
  tile.groupCount = (count + 3) >> 2;
  for (let i = 0; i < 4 * tile.groupCount; i++) {
    const sample = members[min(i, count - 1)];
    tile.positions[i >> 2].setPoint(i & 3, minus(tile.samples.positions[sample], center));
    tile.normals[i >> 2].setPoint(i & 3, tile.samples.normals[sample]);
  }
}

/** Puts the members that lie below `middle` first, and returns how many are in the first part. Neither is empty. */
function partition(tile: Tile, members: List<i32>, count: i32, axis: i32, middle: f32): i32 {
  const coordinates = changetype<List<f32>>(tile.samples.positions).from(axis);
  let below = 0;
  for (let i = 0; i < count; i++) {
    const sample = members[i];
    if (coordinates[4 * sample] >= middle) continue;
    members[i] = members[below];
    members[below++] = sample;
  }
  return below === 0 || below === count ? count >> 1 : below;
}

/** Halves a list of samples across its longest side until the parts are tiles. */
function divide(tile: Tile, members: List<i32>, count: i32, visit: (tile: Tile) => void): void {
  const positions = tile.samples.positions;
  let mins = splat(HUGE);
  let maxs = splat(-HUGE);
  for (let i = 0; i < count; i++) {
    mins = lesser(mins, positions[members[i]]);
    maxs = greater(maxs, positions[members[i]]);
  }
  const size = withW(minus(maxs, mins), 0);
  const center = withW(scaled(plus(mins, maxs), 0.5), 0);
  if (count <= TILE_SAMPLES && maxLane(size) <= TILE_WIDTH) {
    loadTile(tile, members, count, center, scaled(size, 0.5));
    visit(tile);
  } else {
    const axis = longestAxis(size);
    const firstCount = partition(tile, members, count, axis, laneOf(center, axis));
    divide(tile, members, firstCount, visit);
    divide(tile, members.from(firstCount), count - firstCount, visit);
  }
}

/** Visits each tile of each sheet. The same record is used for all of them. */
export function forEachTile(sheets: Records<Sheet>, samples: Samples, visit: (tile: Tile) => void): void {
  const members = newList<i32>(samples.count);
  for (let i = 0; i < samples.count; i++) members[i] = i;
  const tile = newRecords<Tile>(1)[0];
  tile.positions = newRecords<PointGroup>(TILE_GROUPS);
  tile.normals = newRecords<PointGroup>(TILE_GROUPS);
  tile.occlusion = changetype<TileValues>(newList<f32>(TILE_SAMPLES));
  tile.samples = samples;
  for (let i = 0; i < samples.sheetCount; i++) {
    const first = samples.sheetStarts[i];
    const count = samples.sheetStarts[i + 1] - first;
    tile.sheet = sheets[i];
    if (count > 0) divide(tile, members.from(first), count, visit);
  }
}
