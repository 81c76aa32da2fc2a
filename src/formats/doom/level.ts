// A Doom level is a plan: lines between points, with a side for the sector on each hand. A sector gives the heights
// of its floor and ceiling. The WAD's own nodes are not read, so a level needs none.
import type { Chunk } from "../binary.ts";
import { InputError } from "../diagnostics.ts";
import { quote } from "../text.ts";
import { byName, type DoomWad, nameAt } from "./wad.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Sector {
  readonly number: number;
  readonly floor: number;
  readonly ceiling: number;
  readonly floorFlat: string;
  readonly ceilingFlat: string;
  readonly light: number;
  readonly type: number;
  readonly tag: number;
}

export interface LineSide {
  readonly offsetX: number;
  readonly offsetY: number;
  readonly upper: string;
  readonly lower: string;
  readonly middle: string;
  readonly sector: Sector;
}

export interface Line {
  readonly number: number;
  readonly from: Point;
  readonly to: Point;
  readonly flags: number;
  readonly type: number;
  readonly tag: number;
  /** On the right hand, going from `from` to `to`. */
  readonly front?: LineSide;
  readonly back?: LineSide;
}

export interface Thing extends Point {
  readonly angle: number;
  readonly type: number;
  readonly flags: number;
}

export interface DoomLevel {
  readonly file: string;
  readonly name: string;
  /** Without those that have no length or no side. */
  readonly lines: readonly Line[];
  readonly sectors: readonly Sector[];
  readonly things: readonly Thing[];
}

export const LineFlag = { Impassable: 1, UpperUnpegged: 8, LowerUnpegged: 16, Secret: 32 } as const;
export const ThingFlag = { Easy: 1, Normal: 2, Hard: 4, Deaf: 8, MultiplayerOnly: 16 } as const;
export const SKY_FLAT = "F_SKY1";

const LEVEL_LUMP = /^(THINGS|LINEDEFS|SIDEDEFS|VERTEXES|SEGS|SSECTORS|NODES|SECTORS|REJECT|BLOCKMAP|BEHAVIOR|TEXTMAP)$/;
const NO_SIDE = 0xffff;
/** Records refer to each other by 16-bit numbers. */
const MAX_RECORDS = 1 << 16;
/** Node builders add points of their own. */
const MAX_POINTS = 1 << 18;

/** The lumps of each level, by the level's name. */
export function findLevels({ lumps }: DoomWad): Map<string, Map<string, Chunk>> {
  const levels = new Map<string, Map<string, Chunk>>();
  for (let marker = 0; marker < lumps.length; ) {
    let end = marker + 1;
    while (end < lumps.length && LEVEL_LUMP.test(lumps[end].name)) end++;
    if (end > marker + 1) levels.set(lumps[marker].name, byName(lumps.slice(marker + 1, end)));
    marker = end;
  }
  return levels;
}

export function parseDoomLevel(lumps: ReadonlyMap<string, Chunk>, name: string, file: string): DoomLevel {
  const refuse = (fault: string) => new InputError({ file }, `the level ${quote(name)} ${fault}`);
  const format = lumps.has("TEXTMAP") ? "UDMF" : lumps.has("BEHAVIOR") ? "Hexen" : undefined;
  if (format)
    throw refuse(`is in the ${format} format, which cannot be read; convert it to the Doom format in an editor`);
  const [thingLump, lineLump, sideLump, pointLump, sectorLump] = [
    "THINGS",
    "LINEDEFS",
    "SIDEDEFS",
    "VERTEXES",
    "SECTORS",
  ].map((title) => {
    const lump = lumps.get(title);
    if (!lump) throw refuse(`has no ${title} lump`);
    return lump;
  });

  const sectors = readSectors(sectorLump);
  const lines = readLines(lineLump, pointLump, sideLump, sectors).filter(
    ({ from, to, front, back }) => (front || back) && (from.x !== to.x || from.y !== to.y),
  );
  if (lines.length === 0) throw refuse("has no walls");
  return { file, name, lines, sectors, things: readThings(thingLump) };
}

function readSectors(lump: Chunk): Sector[] {
  const read = (at: number, number: number): Sector => ({
    number,
    floor: lump.int16(at),
    ceiling: lump.int16(at + 2),
    floorFlat: nameAt(lump, at + 4),
    ceilingFlat: nameAt(lump, at + 12),
    light: lump.int16(at + 20),
    type: lump.uint16(at + 22),
    tag: lump.uint16(at + 24),
  });
  return lump.records(26, read, MAX_RECORDS);
}

function readLines(lump: Chunk, pointLump: Chunk, sideLump: Chunk, sectors: readonly Sector[]): Line[] {
  const points = pointLump.records(4, (at) => ({ x: pointLump.int16(at), y: pointLump.int16(at + 2) }), MAX_POINTS);
  // Editors leave unused sides that name no sector, so a side is read only when a line has it.
  const sideStarts = sideLump.records(30, (at) => at, MAX_RECORDS);
  const readSide = (index: number): LineSide | undefined => {
    if (index === NO_SIDE) return undefined;
    const at = lump.refer(sideStarts, index, "side");
    return {
      offsetX: sideLump.int16(at),
      offsetY: sideLump.int16(at + 2),
      upper: nameAt(sideLump, at + 4),
      lower: nameAt(sideLump, at + 12),
      middle: nameAt(sideLump, at + 20),
      sector: sideLump.refer(sectors, sideLump.uint16(at + 28), "sector"),
    };
  };
  const read = (at: number, number: number): Line => ({
    number,
    from: lump.refer(points, lump.uint16(at), "vertex"),
    to: lump.refer(points, lump.uint16(at + 2), "vertex"),
    flags: lump.uint16(at + 4),
    type: lump.uint16(at + 6),
    tag: lump.uint16(at + 8),
    front: readSide(lump.uint16(at + 10)),
    back: readSide(lump.uint16(at + 12)),
  });
  return lump.records(14, read, MAX_RECORDS);
}

function readThings(lump: Chunk): Thing[] {
  const read = (at: number): Thing => {
    const [x, y, angle, type, flags] = [0, 2, 4, 6, 8].map((offset) => lump.int16(at + offset));
    return { x, y, angle, type, flags };
  };
  return lump.records(10, read, MAX_RECORDS);
}
