import type { Chunk } from "../binary.ts";

/** The sizes in bytes of a number that refers to a record, and of a coordinate of a node's box. */
export interface Widths {
  readonly index: 2 | 4;
  readonly bound: 2 | 4;
}

export const LUMP_NAMES = [
  "entities",
  "planes",
  "textures",
  "vertices",
  "visibility",
  "nodes",
  "texinfo",
  "faces",
  "lighting",
  "clipnodes",
  "leaves",
  "marksurfaces",
  "edges",
  "surfedges",
  "models",
] as const;

export type Lumps = Readonly<Record<(typeof LUMP_NAMES)[number], Chunk>>;

/** As far as the compiler lets a brush be from the origin. */
export const MAX_COORDINATE = 131072;

/** Where a record starts. */
export function recordAt(lump: Chunk, size: number, index: number): number {
  const count = Math.floor(lump.length / size);
  if (index < 0 || index >= count) throw lump.damaged(`has ${count} records, but number ${index} is asked for`);
  return size * index;
}

export function indexAt(lump: Chunk, at: number, { index }: Widths): number {
  return index === 2 ? lump.uint16(at) : lump.int32(at);
}

export function coordinateAt(lump: Chunk, at: number): number {
  const value = lump.float32(at);
  if (Math.abs(value) > MAX_COORDINATE) throw lump.damaged(`has a point beyond the limit of ±${MAX_COORDINATE} units`);
  return value;
}
